package luavm_test

import (
	"errors"
	"io/fs"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/lua/luavm"
)

func TestErrorsNameThePlaceAndTheMend(t *testing.T) {
	for source, want := range map[string]string{
		"\nprnit(1)":                          `s.lua:2: attempt to call global 'prnit' (a nil value); did you mean "print"?`,
		"local total = 1 x = totl + 1":        `s.lua:1: attempt to perform arithmetic on global 'totl' (a nil value); did you mean "total"?`,
		"math.flor(1)":                        `s.lua:1: attempt to call field 'flor' (a nil value); did you mean "floor"?`,
		"local s = 'a' return s:uper()":       `s.lua:1: attempt to call method 'uper' (a nil value); did you mean "upper"?`,
		"local t = {a = {}} t.a.zzz.c = 1":    `s.lua:1: attempt to index field 'zzz' (a nil value)`,
		"local u (function() u[1] = 1 end)()": `s.lua:1: attempt to index upvalue 'u' (a nil value)`,
		"local b = true x = 'a' .. b .. 'c'":  `s.lua:1: attempt to concatenate local 'b' (a boolean value)`,
		"local n = 1 x = #n":                  `s.lua:1: attempt to get length of local 'n' (a number value)`,
		"local a, b = 1, {} x = (a or b)()":   `s.lua:1: attempt to call a number value`,
		"x = 'a' + 'b'":                       `s.lua:1: attempt to perform arithmetic on a string value; join strings with ..`,
		"for i = 1, n do end":                 `s.lua:1: 'for' limit must be a number`,
		"for i = 'one', 2 do end":             `s.lua:1: 'for' initial value must be a number`,
		"for v in {1} do end":                 `s.lua:1: attempt to iterate over a table value; write ipairs(list) or pairs(table)`,
		"x = {} < {}":                         `s.lua:1: attempt to compare two table values`,
		"x = math.floor()":                    `s.lua:1: bad argument #1 to 'floor' (number expected, got no value)`,
		"error({})":                           `s.lua:1: the script raised an error that is a table value`,
		"error(setmetatable({}, {__tostring = function() return 'own' end}))": `own`,
		"local function f() return f() + 1 end f()":                           `s.lua:1: stack overflow: calls nest too deeply, or pass too many values`,
		"coroutine.wrap(function() local function f() f() end f() end)()":     `s.lua:1: stack overflow: calls nest too deeply, or pass too many values`,
		"x = ('x'):rep(2^40)":               `s.lua:1: the string would be longer than the limit of 1024 MiB`,
		"unpack({}, 1, 1e9)":                `s.lua:1: too many results to unpack`,
		"for i = 1, 2 do\nif i then\nend\n": `s.lua:3: 'end' expected (to close 'for' at line 1) near the end of the script`,
		"t = {1,\n2\n3}":                    `s.lua:3: '}' expected (to close '{' at line 1) near '3'`,
		"if x print(1) end":                 `s.lua:1: 'then' expected near 'print'`,
		"if x = 1 then end":                 `s.lua:1: 'then' expected near '=': compare with ==`,
		"while x\nprint(1) end":             `s.lua:2: 'do' expected near 'print'`,
		"\nx = 'abc\ny = 1":                 `s.lua:2: this string has no closing quote`,
		"x = 1e+":                           `s.lua:1: malformed number "1e+"`,
		"\nbreak":                           `s.lua:2: no loop to break`,
		"goto on local x ::on:: print(x)":   `s.lua:1: goto on jumps into the scope of local 'x'`,
		"function f() return ... end":       `s.lua:1: cannot use '...' outside a vararg function`,
	} {
		_, err := run(t, luavm.Options{}, source)
		assert.EqualError(t, err, want, source)
	}
}

func TestHabitsOfOtherLanguagesGetHints(t *testing.T) {
	for source, want := range map[string]string{
		"x = a // 2":                "math.floor(a / b)",
		"print(7//2)":               "math.floor(a / b)",
		"// note":                   "comments start with --",
		"x = 1\n  // note":          "comments start with --",
		"x = 1 /* note */":          "comments start with --",
		"if a != b then end":        "a ~= b",
		"a += 1":                    "a = a + b",
		"t.a[1] -= 1":               "a = a + b",
		"s ..= 'x'":                 "a = a + b",
		"i++":                       "a = a + b",
		"x = a ** 2":                "a ^ b",
		"if a && b then end":        "a and b",
		"if a || b then end":        "a or b",
		"if !a then end":            "not a",
		"x = a << 1":                "no bitwise operators",
		"local n <const> = 1":       "no attributes",
		"x = c:or(d)":               "c:or_(d)",
		"x = [1, 2]":                "in braces",
		"x = “a”":                   "plain quotes",
		"while a do continue end":   "no continue",
		"if a then elif b then end": "elseif",
		"x = newproxy(true) getmetatable(x).__metatable = 'Expr' y = 3 < x": "compare number with Expr;",
		"x = newproxy() <= 3":                                        "x:le(y)",
		"x = newproxy() > newproxy()":                                "x:gt(y)",
		"x = " + strings.Repeat("{", 1e3) + strings.Repeat("}", 1e3): "nests too deeply",
		strings.Repeat("do ", 1e3) + strings.Repeat("end ", 1e3):     "nests too deeply",
		"x = " + strings.Repeat("not ", 1e5+1) + "x":                 "nests too deeply",
	} {
		_, err := run(t, luavm.Options{}, source)
		assert.ErrorContains(t, err, want, "%.40s", source)
	}
	_, err := run(t, luavm.Options{}, `x = "http://a" y`+"\n"+`z = = "a != b"`)
	assert.EqualError(t, err, "s.lua:2: syntax error near 'z'", "a string is no reason for a hint")
}

func TestIncompleteInputIsRecognised(t *testing.T) {
	for source, incomplete := range map[string]bool{
		"for i = 1, 2 do": true, "x = {1,": true, "x = 1 +": true, "x = [[a": true, "--[[ a": true, "f(\n": true,
		"x = 'a": false, "x = )": false, "end": false, "x = a //": false,
	} {
		_, err := luavm.Compile("s.lua", source)
		require.Error(t, err, source)
		assert.Equal(t, incomplete, errors.Is(err, luavm.ErrIncomplete), source)
	}
}

func TestGoFunctionsFailCleanly(t *testing.T) {
	s := newState(t, luavm.Options{})
	s.Register("missing", func(l *lua.LState) int { luavm.Raise(l, fs.ErrNotExist); return 0 })
	s.Register("faulty", func(l *lua.LState) int { return []int{}[l.GetTop()] })
	s.Register("foreign", func(*lua.LState) int { panic(42) })

	err := runIn(s, "\nmissing()")
	require.ErrorIs(t, err, fs.ErrNotExist)
	require.EqualError(t, err, "s.lua:2: file does not exist")
	require.EqualError(t, runIn(s, "faulty()"), "s.lua:1: internal error: runtime error: index out of range [0] with length 0")
	assert.EqualError(t, runIn(s, "assert(not pcall(foreign)) coroutine.wrap(foreign)()"), "internal error: 42")
	assert.Zero(t, s.GetTop())
}

// FuzzScript holds any text to this: it fails with its place or it runs, and the machine never trips.
func FuzzScript(f *testing.F) {
	for _, source := range []string{"x = a // 2", "goto a do local b ::a:: end", "x = ('a'):gsub('(%a-)%f[%z]', '%1')", "x = ('%5.2f'):format(1)", "--[==[", "x = 1e"} {
		f.Add(source)
	}
	f.Add(randomProgram(1))
	f.Fuzz(func(t *testing.T, source string) {
		proto, err := luavm.Compile("s.lua", source)
		if err != nil {
			require.Regexp(t, `^s\.lua:\d+: `, err.Error())
			return
		}
		s := newState(t, luavm.Options{})
		defer time.AfterFunc(10*time.Millisecond, func() { s.Stop(os.ErrDeadlineExceeded) }).Stop()
		if _, err := luavm.Call(s.LState, s.Function(proto)); err != nil {
			require.NotContains(t, err.Error(), "runtime error")
		}
	})
}
