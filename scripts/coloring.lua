-- colour a graph so that neighbours differ
--
-- It takes a DIMACS file. With -p k=17 it uses 17 colours, and without as few as it can.
local param, show = require "lslua.param", require "lslua.show"
local graph = require "lslua.graph" (param.file(1))
local MOST_CHOICES = 200000000 -- vertices times colours, the size of the search's tables

---Gives each vertex in turn the least colour that its earlier neighbours lack.
---@return integer[] colors
---@return integer most
local function greedy()
  local earlier, colors, taken_for, most = {}, {}, {}, 1
  for v = 1, graph.vertices do earlier[v] = {} end
  for _, edge in ipairs(graph.edges) do table.insert(earlier[edge[2]], edge[1]) end
  for v = 1, graph.vertices do
    for _, u in ipairs(earlier[v]) do taken_for[colors[u]] = v end
    colors[v] = 1
    while taken_for[colors[v]] == v do colors[v] = colors[v] + 1 end
    most = math.max(most, colors[v])
  end
  return colors, most
end

local k, start = param.int("k", nil, 1, 5000000), nil
if not k then start, k = greedy() end
if graph.vertices * k > MOST_CHOICES then
  error(("%d vertices times %d colours is past the limit of %d; give a smaller -p k"):format(graph.vertices, k, MOST_CHOICES), 0)
end

local m = ls.model()
local color = m:int("color", graph.vertices, 1, k)
for _, edge in ipairs(graph.edges) do
  m:require(color[edge[1]]:ne(color[edge[2]]):named("edge " .. edge[1] .. "-" .. edge[2]))
end
local edges, colors_used = m:required(), color:min_nb_distinct()
if start then m:minimize(colors_used) end

---Hertz and de Werra's tabu search, with Galinier and Hao's tenure: it makes the best change to any vertex in conflict.
---@param walk ls.Walk
---@param usable? table<integer, boolean> The colours that it may take; by default all.
---@return boolean solved
local function repair(walk, usable)
  local tabu, conflicted, now = ls.tabu_list(), {}, edges:violations()
  local best = now
  local function allowed(x, c, delta) return usable[c] and (now + delta < best or not tabu:forbids(x, c)) end
  while now > 0 and walk:next() and #ls.blamed(edges, conflicted) > 0 do
    local x, c, delta = ls.best_move(edges, usable and allowed or tabu, not usable and best - now or nil)
    if x then
      tabu:set(x, c, ls.random(10) + math.floor(#conflicted * 6 / 10))
      now = now + delta
      if now < best then best = now end
    else
      tabu:tick()
    end
  end
  return now == 0
end

---@param walk ls.Walk
local function search_fixed(walk)
  walk:start(function() color:randomize() end)
  repair(walk)
end

---Starts from a colouring and, each time it has no conflict, gives up the colour of the smallest class.
---@param walk ls.Walk
local function search_fewest(walk)
  local usable
  walk:start(function() color:set(start) end)
  while repair(walk, usable) and walk:next() do
    local lonely = ls.most_violated(colors_used)
    if not lonely or colors_used:value() == 1 then break end
    usable = {}
    for _, c in ipairs(color:values()) do usable[c] = c ~= lonely:value() end
    for _, x in ipairs(color) do
      local c = not usable[x:value()] and ls.best_value(edges, x, function(_, c) return usable[c] end)
      if c then x:set(c) end
    end
  end
end
ls.search(m, start and search_fewest or search_fixed)

show.groups("colour %d", color:values())
