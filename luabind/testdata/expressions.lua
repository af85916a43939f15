-- Expressions, arrays and matrices.
local m = ls.model()
local x, y = m:var("x", -9, 9), m:var("y", { 2, 4, 8 })
local a = m:int("a", 4, ls.range(0, 9))
local each = m:int_each("each", { ls.values { 5, 7 }, { 1, 2, 3 } })
local grid = m:matrix("grid", 2, 3, 1, 6)
local i = m:var("i", 1, 2)
m:close()
x:set(-7)
y:set(2)
a:set { 3, 1, 4, 1 }
grid:set { 1, 2, 3, 4, 5, 6 }
i:set(2)

local function is(e, want) assert(e:value() == want, e:value() .. " is not " .. want) end
local function are(array, want) assert(table.concat(array:values(), " ") == want, table.concat(array:values(), " ")) end

is(x + y, -5)
is(1 - x, 8)
is(2 * x * y, -28)
is(x / y, -3)
is(x % y, -1)
is(16 / y, 8)
is(x ^ 2, 49)
is(-x, 7)
is(x:add(1):sub(y):mul(3):neg():div(5):mod(3):pow(3), 1)
is(x:abs(), 7)
is(x:min(y, 0), -7)
is(x:max { y, 0 }, 2)
is(m:const(5), 5)
is(m:if_(x:lt(0), y, 100), 2)

assert(#a == 4 and a:len() == 4 and a:at(3) == a[3])
is(a:sum(), 9)
is(a:weighted_sum { 1, 10, 100, 1000 }, 1413)
is(a:min(), 1)
is(a:max(), 4)
is(a:element(i + 1), 4)
is(m:array({ 10, 20 }):element(i), 20)
are(a:slice(2, 3), "1 4")
are(a:map(function(k, e) return k * e end), "3 2 12 4")
are(a:plus_index(10), "13 21 34 41")
are(m:array(x, { 1, { y } }, a:slice(1, 1)), "-7 1 2 3")
are(m:array_of(3, function(k) return k == 2 and 0 or a[k] end), "3 0 4")
are(each, "5 1")

assert(#grid == 2 and grid:rows() == 2 and grid:columns() == 3 and grid:at(2, 1) == grid[2][1])
are(grid:row(2), "4 5 6")
are(grid:column(2), "2 5")
are(grid:flat(), "1 2 3 4 5 6")
are(a:reshape(2, 2)[2], "4 1")
is(grid:element(i, 3), 6)
is(m:const_matrix({ { 0, 7 }, { 8, 0 } }):element(i, 1), 8)
assert(grid:values()[2][3] == 6)

local names = {}
for k, e in ipairs(a) do names[k] = e:name() end
assert(table.concat(names, " ") == "a[1] a[2] a[3] a[4]")
for k, e in pairs(a) do assert(names[k] == e:name()) end
assert(tostring(a) == "{3, 1, 4, 1}" and tostring(grid[2][1]) == "grid[2][1] = 4" and x:index() == 1)

local d = y:domain()
assert(d:min() == 2 and d:max() == 8 and d:size() == 3 and #d == 3 and d[2] == 4 and d == y:domain())
assert(d:contains(4) and not d:contains(3) and d:index(8) == 3 and d:index(3) == nil)
assert(table.concat(d:values(), " ") == "2 4 8")
