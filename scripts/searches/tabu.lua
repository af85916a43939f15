-- tabu search: make the best move that does not undo a recent one
local generic = require "lslua.generic"

local SHORTEST_TENURE, LONGEST_TENURE = 2, 10
local PATIENCE = 500 -- steps without a new best between random kicks
local FEW = 64 -- a step looks at all its candidate variables if there are no more than this, and else at one

---@param walk ls.Walk
return function(walk)
  local m = walk:model()
  walk:start(function() m:randomize() end)
  local S, cost, tabu, blamed = m:required(), generic.cost(m), ls.tabu_list(), {}
  local best, tenure, stale = math.huge, SHORTEST_TENURE, 0
  while walk:next() do
    local now = cost:cost()
    best, stale = math.min(best, now), now < best and 0 or stale + 1
    local suspect = ls.random_blamed(S) or generic.any_variable(m)
    if not suspect then return end
    local candidates = S:holds() and m:variables() or ls.blamed(S, blamed)
    local few = #candidates <= FEW
    -- A tabu move is still allowed if it leads to a new best.
    local x, v, delta = ls.best_move_among(cost, few and candidates or { suspect }, tabu, best - now)
    if stale % PATIENCE == PATIENCE - 1 then
      generic.shake(generic.any_variable(m) or suspect)
    elseif x and (few or delta <= 0) then
      tabu:set(x, v, tenure + ls.random(tenure))
    else
      tabu:tick()
    end
    tenure = x and delta < 0 and math.max(tenure - 1, SHORTEST_TENURE) or math.min(tenure + 1, LONGEST_TENURE)
  end
end
