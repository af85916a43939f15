-- choose k sites that are nearest to everyone
--
-- It takes an OR-Library p-median file: a graph whose shortest paths are the distances.
local param, show = require "lslua.param", require "lslua.show"
local problem = require "lslua.medians" (param.file(1))

local m = ls.model()
local site = m:bool("open", #problem.distance)
local exactly_k = m:require(site:sum():eq(problem.k):named("k sites are open"))
local cost = site:min_assignment(problem.distance)
m:minimize(cost)

local LONGEST_TENURE, PATIENCE, LONGEST_KICK = 5, 20, 5

---Opens or closes sites in a random order until k are open.
local function make_feasible()
  local order = ls.range(1, #site):values()
  for i = #order, 2, -1 do
    local j = ls.random(i)
    order[i], order[j] = order[j], order[i]
  end
  for _, i in ipairs(order) do
    local x = site[i]
    if exactly_k:assign_delta(x, 1 - x:value()) < 0 then x:set(1 - x:value()) end
  end
end

---Swaps an open site with a closed one, of those that are not tabu.
---@param tabu ls.TabuList
---@param choose fun(open: ls.Expr[], closed: ls.Expr[]): ls.Expr, ls.Expr
local function swap(tabu, choose)
  local open, closed = {}, {}
  for _, x in ipairs(site) do
    if x:movable() and not tabu:forbids(x) then table.insert(x:value() == 1 and open or closed, x) end
  end
  if #open == 0 or #closed == 0 then return end
  local x, y = choose(open, closed)
  x:swap(y)
  tabu:forbid(x, nil, 1 + ls.random(LONGEST_TENURE))
  tabu:forbid(y, nil, ls.random(1 + math.min(LONGEST_TENURE, math.floor(#open / 2))))
end

local function best_pair(open, closed)
  local x = ls.select_min(open, function(x) return (select(2, ls.best_swap(cost, x, closed))) end)
  return x, (ls.best_swap(cost, x, closed))
end

local function any_pair(open, closed) return open[ls.random(#open)], closed[ls.random(#closed)] end

---Makes the best swap. When that stops paying, it goes back to the best plan and makes a few random ones.
---@param walk ls.Walk
local function search(walk)
  local tabu, stale = ls.tabu_list(), 0
  walk:start()
  make_feasible()
  while walk:next() do
    swap(tabu, best_pair)
    stale = walk:record() and 0 or stale + 1
    if stale == PATIENCE then
      stale = 0
      walk:restore_best()
      for _ = 1, ls.random(LONGEST_KICK) do swap(tabu, any_pair) end
    end
    tabu:tick()
  end
end
ls.search(m, search)

show.sites(site:values(), problem.distance)
