-- give a variable that is in conflict its best value
local generic = require "lslua.generic"

local CALM = 50 -- one step in so many takes a random value instead, to get out of a local minimum

---@param walk ls.Walk
return function(walk)
  local m = walk:model()
  generic.need_constraints(m, "min-conflict")
  walk:start(function() m:randomize() end)
  local S, cost = m:required(), generic.cost(m)
  while walk:next() do
    local x = ls.random_blamed(S)
    if not x then
      if not generic.wander(m, cost) then return end
    elseif ls.random(CALM) == 1 then
      generic.shake(x)
    else
      x:set((ls.best_value(cost, x)))
    end
  end
end
