-- the progressive party: a timetable of crews visiting host boats
--
-- In each period every guest crew visits a host with room for it. No crew visits a host twice, and no two crews meet twice.
local param = require "lslua.param"
param.file(0)
local fleet = require "lslua.fleet" (ls.params { hosts = "1-12,16" }.hosts)
local periods = param.int("periods", 6, 1, 42)
local guests = fleet.guests

local m = ls.model()
local boat = m:matrix("boat", #guests, periods, fleet.hosts)
for g, guest in ipairs(guests) do
  m:require((2 * boat[g]:all_different()):named(("crew %d visits no host twice"):format(guest)))
end
for p = 1, periods do
  m:require((2 * boat:column(p):knapsack(fleet.crew, fleet.hosts, fleet.spare)):named("room in period " .. p))
end
for g, guest in ipairs(guests) do
  for h = g + 1, #guests do
    m:require(boat[g]:eq(boat[h]):at_most(1):named(("crews %d and %d meet at most once"):format(guest, guests[h])))
  end
end

---Gives the most violated visit its best host that is not tabu, which may be the one it has.
---The tenure shrinks while steps improve and grows while they do not.
---@param walk ls.Walk
local function search(walk)
  local SHORTEST_TENURE, LONGEST_TENURE, RETURN_AFTER, RESTART_EVERY = 2, 10, 2000, 100000
  walk:start(function() boat:randomize() end)
  local rules, tabu, saved = m:required(), ls.tabu_list(), m:save()
  local step, most_violated, best_value, set = walk.next, ls.most_violated, ls.best_value, tabu.set -- looked up once
  local now, best, tenure, stale = rules:violations(), math.huge, SHORTEST_TENURE, 0
  repeat
    for _ = 1, RESTART_EVERY do
      local x = step(walk) and most_violated(rules)
      if not x then return end
      local host, delta = best_value(rules, x, tabu, best - now)
      if host then
        set(tabu, x, host, tenure)
        now = now + delta
      else
        tabu:tick()
      end
      if host and delta < 0 then
        if tenure > SHORTEST_TENURE then tenure = tenure - 1 end
      elseif tenure < LONGEST_TENURE then
        tenure = tenure + 1
      end
      stale = stale + 1
      if now < best then
        best, stale = now, 0
        m:save(saved)
      elseif stale == RETURN_AFTER then
        m:restore(saved)
        now, stale = best, 0
      end
    end
    if now > 0 then boat:randomize() end
    now, best = rules:violations(), math.huge
  until now == 0
end
ls.search(m, search)

---@param label string
---@param cell fun(period: integer): integer
local function print_row(label, cell)
  for p = 1, periods do label = label .. ("%3d"):format(cell(p)) end
  print(label)
end
print("The host of each crew in each period")
print_row("period  ", function(p) return p end)
for g, guest in ipairs(guests) do
  print_row(("crew %2d:"):format(guest), function(p) return boat[g][p]:value() end)
end
