-- The global constraints, on the values 2 3 1 3.
local m = ls.model()
local a, b = m:int("a", 4, 1, 4), m:int("b", 4, 1, 4)
m:close()
a:set { 2, 3, 1, 3 }
b:set { 3, 1, 2, 4 }

local function holds(yes, no) assert(yes:holds() and not no:holds()) end

assert(a:count(3):value() == 2 and a:count(b[2]):value() == 1)
assert(a:count_in(1, 2):value() == 2 and a:n_value():value() == 3)
holds(a:count_between({ 3 }, 2, 3), a:count_between(1, 2, 3, 4))
holds(a:global_cardinality({ 1, 3 }, { 1, 2 }, { 1, 4 }), a:global_cardinality({ 4 }, { 1 }, { 1 }))
assert(a:priced_cardinality({ 3, 4 }, { 0, 2 }, { 1, 2 }, { 1, 10 }, { 7, 1 }):violations() == 27)
holds(a:runs({ 2, 3 }, 1, 2), a:runs({ 2, 3 }, 2, 2))
holds(a:open_runs({ 2, 3 }, 2, 2), a:open_runs(1, 1, 2, 2))
local weights = { { 1, 2, 3 }, { 4, 5, 6 } }
local two = m:array(a[1]:min(3), a[2]:min(3))
assert(table.concat(two:loads_by_bin(weights, 1, 3):values(), " ") == "0 2 6")
holds(two:knapsack_by_bin(weights, 1, 3, { 0, 2, 6 }), two:knapsack_by_bin(weights, 1, 3, { 9, 9, 5 }))
holds(a[1]:between(2, b[1]), a[1]:between(3, 4))
holds(a:between(1, { 2, 3, 1, 4 }):and_(), a:between(b, 4):and_())
assert(table.concat(a:pick { 3, 1, 1 }:values(), " ") == "1 2 2")
holds(a:all_different_except { 3 }, a:all_different_except { 1 })
holds(a:sequence({ 3 }, 2, 1, 1), a:sequence({ 3 }, 3, 0, 1))
assert(table.concat(a:loads({ 5, 1, 2, 3 }, 1, 4):values(), " ") == "2 5 4 0")
holds(a:bin_packing({ 5, 1, 2, 3 }, 1, 4, 5), a:bin_packing({ 5, 1, 2, 3 }, 1, 4, b))
holds(a:bin_packing_loads({ 5, 1, 2, 3 }, 1, 4, { 2, 5, 4, 0 }), a:bin_packing_loads({ 5, 1, 2, 3 }, 1, 4, b))
holds(a:table { { 1, 1, 1, 1 }, { 2, 3, 1, 3 } }, a:table { { 2, 3, 1, 4 } })
local ends_in_3 = { { 1, 1, 1 }, { 1, 2, 1 }, { 1, 3, 1 }, { 1, 4, 1 }, { 1, 3, 2 } }
holds(a:regular(1, { 2 }, ends_in_3), b:regular(1, { 2 }, ends_in_3))
holds(a:slice(1, 3):inverse(b:slice(1, 3)), a:inverse(b))
holds(a:slice(1, 3):circuit(), a:slice(1, 3):circuit(0))
holds(b:subcircuit(), b:circuit())
holds(a:cumulative(1, { 1, 1, 2, 1 }, 2), a:cumulative({ 2, 1, 1, 1 }, 1, 2))
holds(b:disjunctive(1), b:disjunctive { 2, 1, 1, 1 })
holds(a:no_overlap_2d(b, 1, 1), a:no_overlap_2d(b, 2, 2))
holds(a:lex_less(b), a:lex_less(a))
holds(a:lex_less_eq(a), b:lex_less_eq(a))
holds(m:array(a[1], a[2], a[4]):increasing(), a:increasing())
holds(a:slice(1, 2):strictly_increasing(), m:array(a[2], a[4]):strictly_increasing())
