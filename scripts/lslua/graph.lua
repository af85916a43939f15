-- Graphs to colour: read from a DIMACS file, or generated.
local dice = require "lslua.dice"

local MOST_VERTICES = 5000000
local HEADER = 'expected the header "p edge VERTICES EDGES", found '
local IGNORED = { n = true, d = true, v = true, x = true } -- weights, geometry and notes on the generator

---@class Graph
---@field vertices integer
---@field edges { [1]: integer, [2]: integer }[] Each edge once, the lower vertex first.

---Drops repeated edges, self-loops and weights.
---@param path string
---@return Graph
local function read(path)
  local file, graph, seen, listed = ls.read_words(path), { edges = {} }, {}, 0
  local stated
  for line in file:lines() do
    local kind = line:word():lower()
    if kind == "e" and stated then
      local u, v = line:int("a vertex", 1, graph.vertices), line:int("a vertex", 1, graph.vertices)
      if u > v then u, v = v, u end
      if u < v and not seen[u .. " " .. v] then
        seen[u .. " " .. v], graph.edges[#graph.edges + 1] = true, { u, v }
      end
      listed = listed + 1
      if line:peek() then line:number("the edge's weight") end
      line:finish()
    elseif kind == "p" and not stated then
      line:word('the format, such as "edge"')
      graph.vertices, stated = line:int("the number of vertices", 1, MOST_VERTICES), line:int("the number of edges", 0)
      line:finish()
    elseif kind:sub(1, 1) ~= "c" and not (stated and IGNORED[kind]) then
      line:fail(stated and 'expected an edge "e VERTEX VERTEX", found ' or HEADER, kind)
    end
  end
  if not stated then file:fail(HEADER .. "the end of the file") end
  -- Published headers count the lines, the distinct edges, or both directions of each.
  if stated ~= listed and stated ~= #graph.edges and stated ~= 2 * listed then
    file:fail(("expected %d edges, as the header says, found %d"):format(stated, listed))
  end
  return graph
end

---Joins each pair of 40 vertices with a chance of 3 in 10.
---@return Graph
local function generate()
  local graph, roll = { vertices = 40, edges = {} }, dice.new(1)
  for u = 1, graph.vertices do
    for v = u + 1, graph.vertices do
      if roll(1, 10) <= 3 then table.insert(graph.edges, { u, v }) end
    end
  end
  return graph
end

---@param path? string
---@return Graph
return function(path) return path and read(path) or generate() end
