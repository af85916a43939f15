-- Neighbourhoods and strategies, on a list that is to be sorted.
local n = 8
local m = ls.model()
local a = m:int("a", n, 1, n)
m:require(a:all_different(), a:increasing())

local draws = 0
local adjacent = ls.custom_moves(function(move)
  local i = ls.random(n - 1)
  local u, v = move:value(a[i]), move:value(a[i + 1])
  move:set(a[i], v)
  move:set(a[i + 1], u)
  draws = draws + 1
end)

local function from_reversed(walk)
  a:set { 8, 7, 6, 5, 4, 3, 2, 1 }
  walk:within(100000, ls.from_here(ls.annealing(ls.union(adjacent, ls.swap(a)))))
end

for _, search in ipairs {
  ls.annealing(ls.union(ls.swap(a), ls.insert(a), ls.reverse(a))),
  ls.late_acceptance(ls.compound(ls.assign(a), ls.assign(a)), ls.swap(a)),
  ls.restarts(ls.tabu(ls.ruin_recreate(a, 3), ls.swap(a)), 500),
  ls.restarts(from_reversed),
  ls.annealing(),
} do
  a:fill(1)
  assert(ls.search(m, search, { iterations = 1000000 }).feasible)
end
assert(draws > 0)
