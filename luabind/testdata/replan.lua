-- Keys, plans that outlive their model, and decimal data.
local function fails(text, f, ...)
  local ok, message = pcall(f, ...)
  assert(not ok and message:find(text, 1, true), message)
end

local function ward(nurses, plan)
  local m = ls.model()
  local shift = m:matrix("shift", #nurses, 2, 0, 1):keyed(nurses, { "Mon", "Tue" }):keyed_values(0, { "off", "on" })
  local boss = m:int("boss", 2, 1, #nurses):keyed { 1017, 1018 }:keyed_values(1, nurses)
  local moved = shift:changes(plan) + boss:changes(plan)
  m:minimize(moved)
  return m, shift, boss, moved
end

local old, old_shift = ward { "Ann", "Bob", "Cy" }
old:close()
local plan = old:solution { shift = { { 1, 0 }, { 0, 1 }, { 1, 1 } }, boss = { 3, 1 } }
assert(plan:value(old_shift:flat():sum()) == 4 and plan:value(old_shift[1][1]:eq(0)) == 1)
assert(plan:holds(old_shift[2][2]:eq(1)) and not plan:holds(old_shift[2][1]:eq(1)))
assert(old:solution():value(old_shift:flat():sum()) == nil)
fails("give a constraint", plan.holds, plan, old_shift[1][1])

-- Ann leaves, and Di joins at the front. The table is what ls.read_json makes of a saved file.
local file = {
  format = 2, status = "feasible", objective = 1.5,
  solution = {
    shift = { Ann = { Mon = "on", Tue = "off" }, Bob = { Mon = "off", Tue = "on" }, Cy = { Mon = "on", Tue = "on" } },
    boss = { ["1017"] = "Cy", ["1018"] = "Ann" },
  },
}
for _, earlier in ipairs { plan, file } do
  local m, shift, boss, moved = ward({ "Di", "Cy", "Bob" }, earlier)
  local start, fit = m:adapt(earlier)
  assert(fit.kept == 5 and fit.missing == 3 and #fit.dropped == 2, fit.text)
  assert(start:value(boss[1]) == 2 and start:value(shift[3][1]) == 0 and start:value(shift[1][1]) == nil)
  shift[2][2]:pin(0)
  local result = ls.solve(m, { start = start, iterations = 1000, threads = 1 })
  assert(result.objective == 1 and result.solution:value(moved) == 1)
  local changes = m:changes(earlier, result.solution)
  assert(#changes == 1 and changes[1].variable == shift[2][2] and changes[1].text == "shift[Cy][Tue]: on -> off")

  m:restore { shift = { Di = { Tue = "on" } } }
  assert(shift[1][2]:value() == 1)
  fails('shift has no "Ann" here', m.restore, m, { shift = { Ann = { Tue = "on" } } })
  m:restore(plan)
  assert(boss[1]:value() == 2)
end

local m = ls.model()
local x = m:int("x", 2, 0, 9)
fails('the key "a" twice', x.keyed, x, { "a", "a" })
fails("1 keys for 2 places", x.keyed, x, { "a" })
fails("a string or a whole number", x.keyed, x, { "a", 1.5 })
local endless = {}
endless.x = endless
fails("too deeply nested", x.changes, x, endless)
fails("expected a whole number", x.changes, x, { x = { 1.5, 2 } })
m:require(x:sum():ge(5))
m:close()
local share = m:explain { x = { 1, 2 } }.violated[1]
assert(share.kind == "Ge" and share.detail == "has 3, at least 5")

local cents = ls.scale({ { 0.1 + 0.2, 19.99 }, { -4 } }, 2)
assert(cents[1][1] == 30 and cents[1][2] == 1999 and cents[2][1] == -400 and ls.scale(1.5, 1) == 15)
fails("element 2 of argument 1 (values): 1.255 would lose digits", ls.scale, { 1, 1.255 }, 2)
