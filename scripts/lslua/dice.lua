-- The random numbers behind generated instances, which are the same whatever the seed, and the same as in Go.
local dice = {}

---@alias Roll fun(lo: integer, hi: integer): integer
---@alias Point { x: integer, y: integer }

---Lehmer's generator.
---@param state integer From 1 to 2^31 - 2.
---@return Roll
function dice.new(state)
  return function(lo, hi)
    state = state * 48271 % 2147483647
    return lo + state % (hi - lo + 1)
  end
end

---Crossings in a grid of 100 by 100 streets.
---@param roll Roll
---@param n integer
---@return Point[]
function dice.points(roll, n)
  local points = {}
  for i = 1, n do points[i] = { x = roll(0, 99), y = roll(0, 99) } end
  return points
end

---@param from Point[]
---@param to Point[]
---@return integer[][]
function dice.distances(from, to)
  local distance = {}
  for i, p in ipairs(from) do
    distance[i] = {}
    for j, q in ipairs(to) do distance[i][j] = math.abs(p.x - q.x) + math.abs(p.y - q.y) end
  end
  return distance
end

return dice
