-- Gives a variable that is in conflict its best value.
---@param walk ls.Walk
return function(walk)
  local m = walk:model()
  local S = m:required()
  walk:start(function() m:randomize() end)
  while walk:next() do
    local x = ls.random_blamed(S)
    x:set((ls.best_value(S, x)))
  end
end
