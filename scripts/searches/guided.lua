-- guided local search: at each local minimum, make the violated constraints weigh more
local generic = require "lslua.generic"

local HEAVIEST = 1000
local MEMORY = 200 -- local minima after which the weights are halved

---@param walk ls.Walk
return function(walk)
  local m = walk:model()
  walk:start(function() m:randomize() end)
  local S, goal, weighted = m:required(), m:goals()[1], m:system()
  local weight = m:new_parameters(S:len(), 1, HEAVIEST)
  for i = 1, S:len() do weighted:post_weighted(weight[i], S:constraint(i)) end
  local cost = weighted
  if goal then -- a violation starts out worth a tenth of one variable's share of the goal
    cost = math.min(math.ceil((1 + math.abs(goal.guide:cost())) / (1 + 10 * #m:variables())), 2 ^ 30) * weighted + goal.guide
  end

  local violated, minima = {}, 0
  while walk:next() do
    local suspects = S:holds() and m:variables() or ls.blamed(S)
    local x, v, delta = ls.best_move_among(cost, suspects)
    if x and (delta < 0 or delta == 0 and ls.random(4) > 1) then
      x:set(v)
    else
      minima = minima + 1
      for _, i in ipairs(S:violated(violated)) do weight[i]:set(math.min(weight[i]:value() + 1, HEAVIEST)) end
      if minima % MEMORY == 0 then
        for _, w in ipairs(weight) do w:set(math.ceil(w:value() / 2)) end
      end
      -- Weights cannot help where nothing is violated, or where all constraints are violated alike.
      if #violated == 0 or minima % 10 == 0 then
        x = ls.random_blamed(S) or generic.any_variable(m)
        if not x then return end
        generic.shake(x)
      end
    end
  end
end
