-- tabu search: make the best move that does not undo a recent one
local generic = require "lslua.generic"

local SHORTEST_TENURE, LONGEST_TENURE = 2, 10
local PATIENCE = 1000 -- steps without a new best before a random kick
local SMALL = 2000 -- with no more moves than this, a step looks at them all

---@param walk ls.Walk
return function(walk)
  local m = walk:model()
  walk:start(function() m:randomize() end)
  local S, cost, variables, tabu = m:required(), generic.cost(m), m:variables(), ls.tabu_list()
  local moves, best, tenure, stale = 0, math.huge, SHORTEST_TENURE, 0
  for _, x in ipairs(variables) do moves = moves + #x:domain() - 1 end

  while walk:next() do
    local now = cost:cost()
    best, stale = math.min(best, now), now < best and 0 or stale + 1
    local x = ls.random_blamed(S) or generic.any_variable(m)
    if not x then return end
    local among = moves <= SMALL and variables or { x }
    -- A tabu move is still allowed if it leads to a new best.
    local y, v, delta = ls.best_move_among(cost, among, tabu, best - now)
    if stale % PATIENCE == PATIENCE - 1 then
      generic.shake(x)
    elseif y and (delta <= 0 or among == variables) then
      tabu:set(y, v, tenure + ls.random(tenure))
    else
      tabu:tick()
    end
    tenure = y and delta < 0 and math.max(tenure - 1, SHORTEST_TENURE) or math.min(tenure + 1, LONGEST_TENURE)
  end
end
