package luavm

import (
	"maps"
	"math"
	"slices"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/lua/numeral"
)

// ToString is Lua's tostring.
func ToString(l *lua.LState, v lua.LValue) string {
	if text, isText := asText(v); isText {
		return text
	}
	if method := l.GetMetaField(v, "__tostring"); method != lua.LNil {
		text, isText := asText(callOnce(l, method, v))
		if !isText {
			l.RaiseError("'__tostring' must return a string")
		}
		return text
	}
	return v.String()
}

// SetFunctions stores functions in the order of their names, so that pairs gives the same order in every run.
func SetFunctions(l *lua.LState, in *lua.LTable, functions map[string]lua.LGFunction) {
	for _, name := range slices.Sorted(maps.Keys(functions)) {
		in.RawSetString(name, l.NewFunction(functions[name]))
	}
}

// callOnce calls a function for its first result.
func callOnce(l *lua.LState, fn lua.LValue, args ...lua.LValue) lua.LValue {
	l.Push(fn)
	l.Call(push(l, args...), 1)
	result := l.Get(-1)
	l.Pop(1)
	return result
}

func push(l *lua.LState, values ...lua.LValue) int {
	for _, v := range values {
		l.Push(v)
	}
	return len(values)
}

func pushNumber[N int | float64](l *lua.LState, v N) int {
	l.Push(number(float64(v)))
	return 1
}

// smallNumbers spare the allocation that putting a number in an interface takes.
var smallNumbers = func() (numbers [1024]lua.LValue) {
	for i := range numbers {
		numbers[i] = lua.LNumber(i)
	}
	return numbers
}()

func number(v float64) lua.LValue {
	if i := int(v); 0 <= i && i < len(smallNumbers) && float64(i) == v {
		return smallNumbers[i]
	}
	return lua.LNumber(v)
}

func pushText(l *lua.LState, text string) int {
	l.Push(lua.LString(text))
	return 1
}

func asText(v lua.LValue) (string, bool) {
	switch v := v.(type) {
	case lua.LString:
		return string(v), true
	case lua.LNumber:
		return numeral.Format(float64(v)), true
	}
	return "", false
}

func asNumber(v lua.LValue) (float64, bool) {
	switch v := v.(type) {
	case lua.LNumber:
		return float64(v), true
	case lua.LString:
		return numeral.Parse(string(v))
	}
	return 0, false
}

func wrongArgument(l *lua.LState, n int, expected string) {
	found := "no value"
	if n <= l.GetTop() {
		found = typeName(l, l.Get(n))
	}
	if found == expression {
		found += "; use its own methods, such as :abs() or :max(y) in a model, and :value() for a number"
	}
	l.ArgError(n, expected+" expected, got "+found+CellNote(l, l.Get(n)))
}

func checkText(l *lua.LState, n int) string {
	text, ok := asText(l.Get(n))
	if !ok {
		wrongArgument(l, n, "string")
	}
	return text
}

func optText(l *lua.LState, n int, absent string) string {
	if l.Get(n) == lua.LNil {
		return absent
	}
	return checkText(l, n)
}

func checkNumber(l *lua.LState, n int) float64 {
	v, ok := asOperand(l, l.Get(n))
	if !ok {
		wrongArgument(l, n, "number")
	}
	return v
}

// checkInt drops a fraction, as Lua 5.1's own functions do.
func checkInt(l *lua.LState, n int) int {
	v := checkNumber(l, n)
	if math.IsNaN(v) {
		l.ArgError(n, "number expected, got nan")
	}
	return int(min(max(v, -1<<53), 1<<53))
}

func optInt(l *lua.LState, n, absent int) int {
	if l.Get(n) == lua.LNil {
		return absent
	}
	return checkInt(l, n)
}

func checkLength(l *lua.LState, length int) {
	if length > maxString {
		l.RaiseError("the string would be longer than the limit of %d MiB", maxString>>20)
	}
}
