-- start another search afresh again and again, each time for longer
local search = require "searches.tabu" -- or a function of your own, or the name of a built-in search

local GROWTH = 1.5

---@param walk ls.Walk
return function(walk)
  local steps = math.max(100, 10 * #walk:model():variables())
  repeat
    local before = walk:iteration()
    walk:within(steps, search)
    steps = math.floor(steps * GROWTH)
  until walk:stopped() or walk:iteration() == before
end
