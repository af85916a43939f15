-- List variables: sites 1 and 2 are depots, and 3 to 7 stand on a line at 10, 20, ... 50.
local function fails(pattern, f, ...)
  local ok, message = pcall(f, ...)
  assert(not ok and tostring(message):find(pattern, 1, true), message)
end
local function same(list, text) assert(table.concat(list, " ") == text, table.concat(list, " ")) end

local m = ls.model()
local route = m:optional_partition("route", 2, 3, 7):from(1):to(1, 2):keyed({ "van", "bike" }, { "a", "b", "c", "d", "e" })
local far = m:euclidean({ 0, 60, 10, 20, 30, 40, 50 }, { 0, 0, 0, 0, 0, 0, 0 }, 1, "up")
local weight = { 0, 0, 1, 2, 3, -4, 5 }
local length = route:length(far)
local times = route:timetable(far, { service = { 0, 0, 1, 1, 1, 1, 1 }, earliest = { 0, 0, 15, 0, 0, 0, 0 }, close = 50 })
local calls = 0
local first = route:custom("first", function(items, list)
  calls = calls + 1
  return 10 * (items[1] or 0) + list
end)
local short = route:custom_constraint("short", function(items) return math.max(0, #items - 2) end)
local order = m:ordering("order", 1, 3)
local steps = order:length(m:distances({ { 0, 1, 9 }, { 9, 0, 1 }, { 9, 9, 0 } }))[1]
m:require(short, route:includes(7))
m:minimize(length:sum() + route:missed({ 0, 0, 99, 99, 99, 1, 99 }) + steps)
m:close()
assert(route:name() == "route" and route:len() == 2)

m:restore({ route = { { 3, 4 }, { 6, 5 } }, order = { 3, 2, 1 } })
same(route:items(2), "6 5")
assert(select(2, route:find(5)) == 2 and route:find(7) == nil and steps:value() == 18)
assert(length[1]:value() == 40 and length[2]:value() == 80)
assert(route:size()[1]:value() == 2 and route:used():sum():value() == 2)
assert(route:sum(weight)[2]:value() == -1 and route:peak(weight)[2]:value() == 0)
assert(route:owner(6):value() == 2 and route:owners()[5]:value() == 0 and route:place(4):value() == 2 and route:place(7):value() == 0)
assert(route:next(5):value() == 2 and route:previous(3):value() == 1 and route:next(7):value() == 7)
assert(route:before(6, 5):holds() and not route:before(4, 3):holds())
assert(times:arrival(4):value() == 26 and times:finish()[1]:value() == 47 and times:duration()[1]:value() == 42)
assert(times:lateness()[2]:value() == 32 and times:on_time()[1]:holds())
assert(first[1]:value() == 31 and first[2]:value() == 62)
same(route:nearest(3, 2), "4 5")

local total = length:sum()
assert(route:delta(total, "reverse", 2, 1, 2) == -20 and route:delta(total, "remove", 4) == -20)
assert(route:delta(total, "exchange", 4, 7) == 60 and route:delta(total, "exchange_tails", 1, 1, 2, 1) == 20)
assert(route:delta(total, "cross_exchange", 1, 1, 2, 2, 1, 0) == -40 and route:delta(total, "relocate", 7, 1, 4) == math.huge)
same(route:insert_deltas(total, 7, 2), "20 20 0")
assert(route:blame(total, 4) == 20)
calls = 0
route:apply("reverse", 2, 1, 2)
assert(calls == 1 and first[2]:value() == 52)
fails("give item, list, place", route.apply, route, "relocate", 3, 1)
fails("has no item 2", route.find, route, 2)
fails('"relocate"', route.apply, route, "turn", 1)

route:pin_start(1, { 4 })
route:pin_owner(6, 0)
assert(route:delta(total, "relocate", 3, 1, 1) == math.huge and route:insert_deltas(total, 7, 1)[1] == math.huge)
fails("breaks a pin", route.apply, route, "remove", 4)
local best = ls.solve(m, { iterations = 3000, threads = 2 }).solution:values()
same(best.route[1], "4 3")
same(best.route[2], "5 7")
same(best.order[1], "1 2 3")
route:unpin()
assert(route:delta(total, "remove", 4) == -20 and m:named("route"):items(1)[1] == 4)
m:restore({ route = { bike = { "e", "a" } } })
same(m:save():values(route)[2], "7 3")

local other = ls.model()
local shared = other:partition("shared", 2, ls.values({ 2, 4, 5 }))
other:require(shared:size():le(2))
assert(ls.solve(other, { iterations = 100 }).feasible)
fails("there are only 2 weights", shared.sum, shared, { 1, 2 })
