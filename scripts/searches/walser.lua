-- Walser's integer search: of the moves that ease a violated constraint, make the best that is not tabu
local generic = require "lslua.generic"

local LONGEST_REST = 8 -- a variable that has moved rests for up to so many steps
local CALM = 100 -- where no move gains, one step in so many is a random one

---@param walk ls.Walk
return function(walk)
  local m = walk:model()
  generic.need_constraints(m, "walser")
  walk:start(function() m:randomize() end)
  local S, cost, tabu = m:required(), generic.cost(m), ls.tabu_list()
  local c
  local function allowed(x, v) return not tabu:forbids(x) and c:assign_delta(x, v) < 0 end
  while walk:next() do
    local i = S:random_violated()
    c = i and S:constraint(i)
    local suspect = c and ls.random_blamed(c)
    if suspect then
      local x, v, delta = ls.best_move_among(cost, c:variables(), allowed)
      if x and (delta < 0 or ls.random(CALM) > 1) then
        x:set(v)
        tabu:forbid(x, nil, 1 + ls.random(LONGEST_REST))
      else
        generic.shake(suspect)
      end
    elseif not generic.wander(m, cost) then
      return
    end
    tabu:tick()
  end
end
