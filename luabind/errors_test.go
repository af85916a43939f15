package luabind_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lslua/lslua/luabind"
)

const (
	open    = `local m = ls.model() local x, a, g = m:var("x", 1, 9), m:int("a", 3, 1, 3), m:matrix("g", 2, 2, 0, 1) local S = m:require(a:all_different())` + "\n"
	closed  = `m:close() `
	foreign = `ls.model():var("y", 1, 2)`
)

var mistakes = [][2]string{
	// Numbers.
	{`x:eq(2.7)`, `eq: argument 1 (other) is 2.7; give a whole number or an expression: round it with math.floor, or scale the data`},
	{`x:eq(0/0)`, `eq: argument 1 (other) is NaN; give a whole number or an expression`},
	{`x:eq(2^53)`, `eq: argument 1 (other) is 9007199254740992; Lua's numbers are exact only below 2^53; scale the numbers down`},
	{`m:var("y", 1, math.huge)`, `var: argument 3 (domain) is +Inf; give a whole number`},
	{`m:int("y", "8", 1, 2)`, `int: argument 2 (n) is the string "8"; give a whole number: convert it with tonumber`},
	{`m:int("y", 1e12, 1, 2)`, `int: argument 2 (n) is 1000000000000; give a whole number from 0 to 67108864`},
	{`m:int("y", 3, 1)`, `int: argument 4 (domain) is nil; give the upper end of the range`},
	{`local _ = 0.5 * x`, `operator *: the left side is 0.5; give a whole number or an expression: round it with math.floor, or scale the data`},
	{`a:weighted_sum{1, 2.5, 3}`, `weighted_sum: element 2 of argument 1 (coefs) is 2.5; give a whole number: round it with math.floor, or scale the data`},
	{`a:table{{1, 2, 3}, {1, nil, 3}}`, `table: element 2 of element 2 of argument 1 (rows) is nil; give a whole number`},
	{`a:weighted_sum{[0] = 1, 2, 3, 4}`, `weighted_sum: argument 1 (coefs) has a key that is 0; give a plain list, with keys from 1`},
	{closed + `x:set(1.5)`, `set: argument 1 (v) is 1.5; give a whole number: round it with math.floor, or scale the data`},
	{closed + `x:set(a[1])`, `set: argument 1 (v) is an expression; give a whole number, such as its :value()`},
	{closed + `x:set(9) print((x * 2^52):value())`, `value: the result, 40532396646334464, is past 2^53, where Lua's numbers are no longer exact; scale the model's numbers down`},

	// Lua's own operators.
	{`m:require(x == 3)`, `require: argument 1 is false; Lua works out x == 3 and x ~= 3 at once, to plain true or false; use x:eq(3) or x:ne(3)`},
	{`m:require{x:eq(1), x ~= a[1]}`, `require: element 2 of argument 1 is true; Lua works out x == 3 and x ~= 3 at once, to plain true or false; use x:eq(3) or x:ne(3)`},
	{`local _ = 2 * (x == 3)`, `attempt to perform arithmetic on a boolean value`},
	{`m:require(x <= 3)`, `x:le(`},
	{`m:require(x < a[1])`, `Lua's <, <=, > and >= cannot make a constraint; use x:lt(y), x:le(y), x:gt(y) or x:ge(y), or compare x:value()`},
	{`local _ = a + 1`, `operator +: the left side is an array; give a whole number or an expression; on a whole array, use :sum() or :map(function(i, e) ... end)`},
	{`local _ = 2 ^ x`, `operator ^: the right side is an expression; give a whole number`},
	{`local _ = S / 2`, `operator /: it applies to expressions only; use an objective's :value_expr() or a constraint's :violations_expr()`},
	{`a[1] = 2`, `an array cannot be assigned to; give a variable a value with x:set(v)`},

	// Names and calls.
	{`m:solve()`, `a model has no method "solve"; write ls.solve(m, ...)`},
	{`local _ = (S + S):le(1)`, `an objective has no method "le"; its :value_expr() is an expression, which has one`},
	{closed + `print(m:save().x)`, `a solution has no method "x"; for the values of a declaration, use :values("x")`},
	{`math.abs(x)`, `(number expected, got ls.Expr; use its own methods, such as :abs() or :max(y) in a model, and :value() for a number)`},
	{`print("x is " .. x)`, `(a ls.Expr value); use tostring, or its :value()`},
	{`a:alldifferent()`, `an array has no method "alldifferent"; did you mean "all_different"?`},
	{`S:violation()`, `a system has no method "violation"; did you mean "violations"?`},
	{`g:all_different()`, `a matrix has no method "all_different"; an array has one`},
	{`ls.mdel()`, `ls has no function "mdel"; did you mean "model"?`},
	{`m.int("y", 3, 1, 2)`, `int: it is a method of a model but was called on the string "y"; write a colon, as in x:int(...)`},
	{`a:all_different(x)`, `all_different: there are too many arguments; it is called as all_different()`},
	{`local _ = a[0]`, `an array is indexed with 0; give a whole number from 1 to 3`},
	{`for i = 1, 100 do assert(a[i % 3 + 1] == a:at(i % 3 + 1) and #a == 3) end local _ = a[4]`, `an array is indexed with 4; give a whole number from 1 to 3`},
	{`local _ = a[x]`, `an array is indexed with an expression; for an index that the search may change, use :element(index)`},
	{`local _ = x[1]`, `an expression has no elements, so it cannot be indexed with 1`},
	{`g:row(3)`, `row: row 3 is out of range; there are 2, counted from 1`},
	{`a:slice(2, 4)`, `slice: the elements from 2 to 4 do not lie in an array of 3; give indexes from 1, the lower first`},

	// The model.
	{`m:var("y", 2, 1)`, `var: y has an empty domain; give it at least one value, and a range its lower end first`},
	{`m:require(x)`, `require: argument 1 is an expression; give a constraint: compare it to something, as with :eq(1) or :le(limit)`},
	{`x:eq(S)`, `eq: a constraint stands where a number belongs; use its truth or its violations_expr`},
	{`x:eq(` + foreign + `)`, `eq: argument 1 (other) belongs to another model; make every part from the same ls.model()`},
	{`m:array_of(2, function() end)`, `array_of: a result of argument 2 (element) is nil; give a whole number or an expression`},
	{`local t = {} t[1] = t m:require(t)`, `require: argument 1 is nested more than 8 deep; a list cannot contain itself`},
	{`S:violations()`, `violations: the model has no values yet; call m:close() first, or use :violations_expr() for an expression`},
	{closed + `m:require(x:eq(1))`, `require: cannot require a constraint: the model is closed; move this before m:close()`},
	{closed + `x:set(10)`, `set: x cannot take 10; choose a value from its domain, 1..9`},
	{closed + `x:pin(2) x:set(3)`, `set: x cannot take 3: it is pinned to 2; unpin it first`},
	{closed + `local y = x + 1 y:set(2)`, `set: this is an expression, not a variable; use a variable as it was declared`},
	{closed + `a:set{1, 2}`, `set: there are 3 variables but 2 values; give one value for each`},
	{closed + `S:assign_delta(nil, 1)`, `assign_delta: argument 1 (x) is nil; give a variable, and check for the nil of a selector that had nothing to choose from`},
	{closed + `ls.select_min(a, function() end)`, `ls.select_min: a result of argument 2 (score) is nil; give a number`},

	// Searches.
	{`ls.solve(m, {tme = 1})`, `ls.solve: argument 2 (options) has no field "tme"; did you mean "time"?`},
	{`ls.solve(m, {time = -1})`, `ls.solve: time of argument 2 (options) is -1; give a number of seconds, or a string such as "500ms"`},
	{`ls.solve(m, {target = 1})`, `ls.solve: there is a target but the model has no objective`},
	{`ls.solve(m, {start = {a = {1, 7}}})`, `ls.solve: a[2] cannot take 7; choose a value from its domain, 1..3`},
	{`ls.search(m, "minconflicts")`, `ls.search: there is no search "minconflicts"; did you mean "min-conflict"?`},
	{`ls.search(m, function() ls.solve(m) end)`, `ls.solve: a search is running already; inside one, use walk:within(steps, search) or walk:run(search)`},
	{`ls.solve(m, {on_improve = function() x:value() end})`, `value: the model is in the middle of a move here; a callback gets the values from its argument`},
	{`ls.search(m, ls.swap(a))`, `ls.search: argument 2 (search) is a neighbourhood; give a function of a walk, the name of a search, or a strategy`},
	{`m:require(x:eq(0)) ls.search(m, ls.annealing(ls.custom_moves(function() x:value() end)))`, `value: the model is in the middle of a move here`},

	// A script's own objects.
	{`m:require(a:custom_constraint("c", function(v) return v[1] == 1 end)) m:close()`,
		`the function of "c" returned true; give a whole number: 0 where a constraint holds, and more where it does not`},
	{`m:require(a:custom_constraint("c", function() return -1 end)) m:close()`, `close: c returned the degree -1`},
	{`m:require(a:custom_constraint("c", function() return x:value() end)) m:close()`, `value: the model is in the middle of a move here`},
	{`local n = 0 m:require(a:custom_constraint("drifting", function() n = n + 1 return n end)) m:check() m:close() a[1]:set(2)`, `drifting`},
}

func TestMistakesNameTheirLineAndMend(t *testing.T) {
	for _, mistake := range mistakes {
		_, _, err := tryRun(t, open+mistake[0], luabind.Host{Iterations: 10})
		if assert.Error(t, err, mistake[0]) {
			assert.Regexp(t, `^test.lua:2: [^\n]*$`, err.Error(), mistake[0])
			assert.Equal(t, 1, strings.Count(err.Error(), "test.lua"), err)
			assert.Contains(t, err.Error(), mistake[1], mistake[0])
		}
	}
}

func TestScriptGoesOnAfterACaughtMistake(t *testing.T) {
	outcome, _ := run(t, open+`
assert(not pcall(m.var, m, "y", 2, 1) and not pcall(m.require, m, a:eq(1), x == 3))
m:close()
assert(#S == 1 and not pcall(x.set, x, 10) and not pcall(function() return x / (x - 2) end))
assert(ls.solve(m).feasible)`, luabind.Host{Iterations: 1000})
	assert.True(t, outcome.Result.Feasible)
}

func TestPlacesAreThoseOfTheCoroutineThatPosts(t *testing.T) {
	_, printed := run(t, open+"coroutine.wrap(function()\nm:require(x:eq(2))\nend)() m:close() print(S:label(2))", luabind.Host{Iterations: 1})
	assert.Equal(t, "\ttest.lua:3\n", printed)
}

func TestSearchScriptCannotRunAlone(t *testing.T) {
	_, _, err := tryRun(t, `return function(walk) end`, luabind.Host{})
	assert.EqualError(t, err, "test.lua is a search and has no model; give it to --search")
}

func TestPrintedNamesHaveNoControlCharacters(t *testing.T) {
	_, printed, err := tryRun(t, `local m = ls.model() local x = m:var("a\n\27", 1, 2) m:close() print(x, #x:name()) x:set(3)`, luabind.Host{})
	assert.Equal(t, "a�� = 1\t3\n", printed)
	assert.ErrorContains(t, err, "set: a�� cannot take 3")
}
