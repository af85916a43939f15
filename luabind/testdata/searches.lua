-- The ways to search.
local n = 30
local m = ls.model()
local queen = m:int("queen", n, 1, n)
local S = m:require(queen:all_different(), queen:plus_index(1):all_different(), queen:plus_index(-1):all_different())

assert(ls.solve(m, { iterations = 100000, threads = 1 }).feasible and S:holds())
assert(ls.searches()[1] == "auto")

local function descend(walk)
  walk:start(function() queen:randomize() end)
  while walk:next() do
    local q = ls.most_violated(S)
    q:set(ls.best_value(S, q))
  end
end

local result = ls.search(m, function(walk)
  assert(walk:model() == m and walk:index() == 1 and ls.walk() == walk)
  walk:within(5, descend)
  local best = S:violations()
  queen:fill(1)
  assert(walk:iteration() == 5 and not walk:record() and not walk:stopped())
  walk:restore_best()
  assert(S:violations() <= best)
  walk:run(function()
    while not walk:stopped() do walk:within(10 * n, descend) end
  end)
end, { iterations = 100000 })
assert(result.stop_reason == "solved" and #result.solution:values("queen") == n)

-- A search's own weights on the constraints.
local weight = m:new_parameters(#S, 1, 100)
local weighted = m:constraints_of(#S, function(i) return weight[i] * S:constraint(i) end):and_()
queen:fill(1)
weight[1]:set(3)
assert(weighted:violations() == 3 * (n - 1))
