-- choose warehouses at the least cost of opening and transport
--
-- It takes an OR-Library warehouse file. Each customer is served from the cheapest open site.
local param, show = require "lslua.param", require "lslua.show"
local sites = require "lslua.sites" (param.file(1))

local m = ls.model()
local open = m:bool("open", #sites.fixed)
local some_open = m:require(open:sum():ge(1):named("some site is open"))
local cost = open:cond_sum(sites.fixed) + open:min_assignment(sites.serve)
m:minimize(cost):decimals(sites.decimals)

---Opens or closes the best site that is not tabu. When that stops paying, it goes back to the best plan
---and closes about half of its sites.
---@param walk ls.Walk
local function search(walk)
  local LONGEST_TENURE, PATIENCE = math.min(10, #open), 30
  local tabu, stale = ls.tabu_list(), 0
  local function allowed(x, v) return not tabu:forbids(x) and some_open:assign_delta(x, v) <= 0 end
  local function flip(x)
    x:set(1 - x:value())
    tabu:forbid(x, nil, 1 + ls.random(LONGEST_TENURE))
  end
  walk:start(function() open:randomize() end)
  while walk:next() do
    local best = ls.best_move_among(cost, open, allowed)
    if best then flip(best) end
    stale = walk:record() and 0 or stale + 1
    if stale == PATIENCE then
      stale = 0
      walk:restore_best()
      for _, x in ipairs(open) do
        if x:value() == 1 and x:movable() and ls.random(2) == 1 then flip(x) end
      end
    end
    tabu:tick()
  end
end
ls.search(m, search)

show.sites(open:values(), sites.serve)
