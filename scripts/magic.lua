-- a magic series: the number at place v says how often v occurs
local param, show = require "lslua.param", require "lslua.show"
param.file(0)
local n = param.int("n", 20, 1, 2000)

local m = ls.model()
local magic = m:int("magic", n, 0, n - 1)
for v = 0, n - 1 do
  m:require(magic:eq(v):exactly(magic[v + 1]):named("count of " .. v))
end
local rules = m:require(magic:weighted_sum(ls.range(0, n - 1):values()):eq(n):named("total"))

local function zeros()
  for _, x in ipairs(magic) do
    if x:movable() then x:set(0) end
  end
end

---Gives the most violated number that is not tabu its best other value, and restarts from zeros after 10n moves.
---@param walk ls.Walk
local function search(walk)
  local TENURE, tabu = 3, ls.tabu_list()
  walk:start(zeros)
  while walk:next() do
    local x = ls.most_violated(rules, magic, tabu)
    if x then
      tabu:forbid(x, x:value(), 1)
      x:set((ls.best_value(rules, x, tabu)))
      tabu:forbid(x, nil, TENURE + 1)
    end
    tabu:tick()
    if walk:iteration() % (10 * n) == 0 and not rules:holds() then zeros() end
  end
end
ls.search(m, search)

show.list("series", magic:values())
