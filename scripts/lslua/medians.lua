-- k-median problems: read from an OR-Library file, or generated.
local dice = require "lslua.dice"

local MOST_VERTICES, LONGEST_EDGE = 10000, 1000000000

---@class Medians
---@field k integer
---@field distance integer[][]

---@alias Arcs { to: integer[], length: integer[] }

---Shortest paths: a vertex whose distance has fallen waits in a queue to pass that on.
---@param source integer
---@param arcs Arcs[] By vertex.
---@return number[]
local function distances_from(source, arcs)
  local distance, waiting, queue, first, last = {}, {}, { source }, 1, 1
  for v = 1, #arcs do distance[v], waiting[v] = math.huge, false end
  distance[source] = 0
  while first <= last do
    local u = queue[first]
    local to, length, so_far = arcs[u].to, arcs[u].length, distance[u]
    first, waiting[u] = first + 1, false
    for i = 1, #to do
      local v, through_u = to[i], so_far + length[i]
      if through_u < distance[v] then
        distance[v] = through_u
        if not waiting[v] then waiting[v], queue[last + 1], last = true, v, last + 1 end
      end
    end
  end
  return distance
end

---Of a repeated edge, the last counts.
---@param file ls.Words
---@param n integer
---@param edges integer
---@return Arcs[]
local function read_arcs(file, n, edges)
  local arcs, place = {}, {}
  for v = 1, n do arcs[v] = { to = {}, length = {} } end
  local function add(u, v, length)
    local i = place[u .. " " .. v] or #arcs[u].to + 1
    place[u .. " " .. v], arcs[u].to[i], arcs[u].length[i] = i, v, length
  end
  for _ = 1, edges do
    local u, v, length = file:int("a vertex", 1, n), file:int("a vertex", 1, n), file:int("the length of an edge", 0, LONGEST_EDGE)
    add(u, v, length)
    add(v, u, length)
  end
  return arcs
end

---@param path string
---@return Medians
local function read(path)
  local file = ls.read_words(path)
  local n = file:int("the number of vertices", 1, MOST_VERTICES)
  local edges, k = file:int("the number of edges", n - 1), file:int("the number of medians", 1, n)
  file:holds(edges, 3, "edges")
  local arcs, distance = read_arcs(file, n, edges), {}
  file:finish()
  for v, d in ipairs(distances_from(1, arcs)) do
    if d == math.huge then file:fail("expected a connected graph, but no path joins vertices 1 and " .. v) end
  end
  for u = 1, n do distance[u] = distances_from(u, arcs) end
  return { k = k, distance = distance }
end

---Asks for 5 medians among 40 points.
---@return Medians
local function generate()
  local points = dice.points(dice.new(3), 40)
  return { k = 5, distance = dice.distances(points, points) }
end

---@param path? string
---@return Medians
return function(path) return path and read(path) or generate() end
