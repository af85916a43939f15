-- pick a violated constraint, and move one of its variables to ease it
local generic = require "lslua.generic"

local CAUTION = 30 -- of the moves that make the whole model worse, one in so many is made

---@param walk ls.Walk
return function(walk)
  local m = walk:model()
  generic.need_constraints(m, "constraint-directed")
  walk:start(function() m:randomize() end)
  local S, cost = m:required(), generic.cost(m)
  while walk:next() do
    local i = S:random_violated()
    local c = i and S:constraint(i)
    local x = c and ls.random_blamed(c)
    if x then
      -- Of the values that ease the constraint, the best for the whole model.
      local v, delta = ls.best_value(cost, x, function(_, v) return c:assign_delta(x, v) < 0 end)
      if v and (delta <= 0 or ls.random(CAUTION) == 1) then
        x:set(v)
      elseif ls.random(CAUTION) == 1 then
        generic.shake(x)
      end
    elseif not generic.wander(m, cost) then
      return
    end
  end
end
