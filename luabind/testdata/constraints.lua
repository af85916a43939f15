-- Constraints, their combinators and systems.
local m = ls.model()
local a, weight = m:int("a", 4, 0, 9), m:param("weight", 0, 9)
local weights = m:params("weights", 2, 1, 9)
local x, y = a[1], a[2]
local S = m:require(x:le(y):named("order"), { a:all_different(), { y:ne(5) } })
assert(m:require(a:slice(3, 4):ge(1)) == S and m:required() == S)
local soft = m:satisfaction_system():post(x:eq(0)):post_weighted(weights[2], y:eq(9), y:eq(1))
local plain = m:system():post(x:eq(0), y:eq(9))
m:close()
a:set { 3, 1, 4, 1 }
weights:set { 1, 5 }

local function degree(c, want) assert(c:violations() == want, c:violations() .. " is not " .. want) end

degree(x:eq(7), 4)
degree(x:ne(3), 1)
degree(x:le(y), 2)
degree(x:lt(y), 3)
degree(y:ge(x), 2)
degree(y:gt(x), 3)
degree(a:all_different(), 1)
degree(a:all_present(1, 5), 2)
degree(a:knapsack({ 1, 5, 1, 4 }, 0, 9, { 6, 6, 6, 6, 6, 6, 6, 6, 6, 6 }), 3)

local far = x:eq(7)
degree(2 * far, 8)
degree(far * y, 4)
degree(far:weight(weight), 0)
assert(not far:weight(weight):holds())
degree(far:satisfaction(), 1)
degree(far:and_(x:le(y)), 6)
degree(far:or_(x:le(y)), 2)
degree(far:not_(), 0)
degree(x:eq(3):implies(far), 1)
assert(far:truth():value() == 0 and (far:violations_expr() + 1):value() == 5)

local ones = a:eq(1)
assert(#ones == 4 and ones:len() == 4 and ones[2]:holds() and not ones:at(1):holds())
assert(ones:truths():sum():value() == 2)
degree(ones:exactly(x), 1)
degree(ones:at_most(1), 1)
degree(ones:at_least(4), 2)
degree(ones:and_(), 5)
degree(ones:or_(), 0)
degree(a:ne(1):and_(), 2)
degree(a:le({ 3, 3, 3, 0 }):and_(), 2)
degree(a:lt(4):and_(), 1)
degree(a:gt(1):and_(), 2)
degree(m:constraints(far, { ones }):at_least(5), 3)
degree(m:constraints_of(3, function(i) return a[i]:lt(a[i + 1]) end):and_(), 7)
assert(ones:named("one"):and_():label(2) == "one")

degree(soft, 6)
degree(plain, 11)
degree(2 * plain, 22)
degree(plain:satisfaction(), 1)

assert(#S == 5 and S:len() == 5 and m:violations() == 3 and S:cost() == 3 and S:value() == 3)
local name, place = S:label(1)
assert(name == "order" and place:match("constraints.lua:6$"))
local violated = S:violated { 9, 9, 9, 9 }
table.sort(violated)
assert(table.concat(violated, " ") == "1 2" and S:random_violated() <= 2 and S:constraint(3):random_violated() == nil)
assert(S:blame(y) == 3 and S:blame(a[3]) == 0 and #S:constraint(1):variables() == 2)
assert(S:assign_delta(y, 6) == -3 and S:assign_delta(y, 10) == math.huge)
assert(S:swap_delta(x, y) == -2 and S:multi_delta({ x, y }, { 0, 2 }) == -3)
assert(table.concat(S:assign_deltas(y), " ") == "0 0 -2 -2 -2 -2 -3 -3 -3 -3")
assert(table.concat(S:swap_deltas(x, a), " ") == "0 -2 1 -2")

local why = m:explain()
assert(why.violations == 3 and why.violated[1].name == "order" and why.violated[1].amount == 2)
assert(why.violated[2].blamed[1].variable == y and tostring(why):find("order"))
assert(m:explain({ a = { 1, 2, 3, 4 } }).violations == 0 and #m:explain(nil, 1).violated == 1)

-- A constraint of one's own nests like any other.
local even = a:custom_constraint("even", function(v) return (v[1] + v[2] + v[3] + v[4]) % 2 end)
degree((3 * even):or_(far), 3)
local odd = a:custom_constraint("none odd", function(v) return v[1] % 2 + v[2] % 2 + v[3] % 2 + v[4] % 2 end,
  { max = 4, blame = function(v, i) return v[i] % 2 end })
assert(odd:assign_delta(x, 2) == -1 and odd:blame(x) == 1 and odd:blame(a[3]) == 0)
