package luavm

import (
	"math"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/lua/compiler"
	"github.com/lslua/lslua/internal/lua/numeral"
)

// helpers hold no state, so every compiled chunk shares them.
func helpers() compiler.Helpers {
	return compiler.Helpers{
		Concat: &lua.LFunction{IsG: true, GFunction: concat},
		Length: &lua.LFunction{IsG: true, GFunction: lengthOperator},
	}
}

// isHelper knows one by its lack of an environment.
func isHelper(fn *lua.LFunction) bool { return fn.IsG && fn.Env == nil }

// concat works from the right: runs of strings and numbers are joined at once, and other pairs by __concat.
func concat(l *lua.LState) int {
	for last := l.GetTop(); last > 1; last = l.GetTop() {
		first := last + 1
		for first > 1 && lua.LVCanConvToString(l.Get(first-1)) {
			first--
		}
		var result lua.LValue
		if first < last {
			result = join(l, first, last)
		} else {
			first = last - 1
			result = concatObjects(l, first)
		}
		l.SetTop(first - 1)
		l.Push(result)
	}
	return 1
}

func join(l *lua.LState, first, last int) lua.LString {
	length := 0
	for i := first; i <= last; i++ {
		text, _ := l.Get(i).(lua.LString)
		length += len(text)
	}
	checkLength(l, length)
	var small [128]byte
	joined := small[:0]
	if length > len(small) {
		joined = make([]byte, 0, length+32)
	}
	for i := first; i <= last; i++ {
		joined = appendText(joined, l.Get(i))
	}
	return lua.LString(joined)
}

// appendText appends a string or a number.
func appendText(to []byte, v lua.LValue) []byte {
	if text, ok := v.(lua.LString); ok {
		return append(to, text...)
	}
	return numeral.Append(to, float64(v.(lua.LNumber)))
}

func concatObjects(l *lua.LState, left int) lua.LValue {
	for _, operand := range []int{left, left + 1} {
		if method := l.GetMetaField(l.Get(operand), "__concat"); method != lua.LNil {
			return callOnce(l, method, l.Get(left), l.Get(left+1))
		}
	}
	faulty := left
	if lua.LVCanConvToString(l.Get(left)) {
		faulty++
	}
	rejectOperand(l, "concatenate", faulty)
	return nil
}

// rejectOperand blames an argument of a helper, by the name that it has in the script.
func rejectOperand(l *lua.LState, verb string, argument int) {
	caller := running(l).Parent
	call := compiler.OperationAt(caller.Fn.Proto, caller.pc())
	l.RaiseError("%s", registerFault(l, caller, verb, call.Registers[0]+argument))
}

func lengthOperator(l *lua.LState) int {
	v := l.Get(1)
	table, isTable := v.(*lua.LTable)
	if text, isText := v.(lua.LString); isText {
		return pushNumber(l, len(text))
	}
	if !isTable || table.Metatable != lua.LNil {
		if method := l.GetMetaField(v, "__len"); method != lua.LNil {
			return push(l, callOnce(l, method, v))
		}
	}
	if !isTable {
		rejectOperand(l, "get length of", 1)
	}
	return pushNumber(l, lengthOf(table))
}

// stringArithmetic returns metamethods for strings, without which the machine would read "010" as octal.
func stringArithmetic() functions {
	methods := functions{}
	for event, operate := range map[string]func(a, b float64) float64{
		"__add": func(a, b float64) float64 { return a + b },
		"__sub": func(a, b float64) float64 { return a - b },
		"__mul": func(a, b float64) float64 { return a * b },
		"__div": func(a, b float64) float64 { return a / b },
		"__mod": func(a, b float64) float64 { return a - float64(math.Floor(a/b)*b) },
		"__pow": math.Pow,
		"__unm": func(a, _ float64) float64 { return -a },
	} {
		methods[event] = func(l *lua.LState) int {
			left, right := l.Get(1), l.Get(l.GetTop())
			a, leftOK := asOperand(l, left)
			b, rightOK := asOperand(l, right)
			if leftOK && rightOK {
				return pushNumber(l, operate(a, b))
			}
			if method := l.GetMetaField(right, event); right.Type() != lua.LTString && method != lua.LNil {
				return push(l, callOnce(l, method, left, right))
			}
			message := "attempt to perform arithmetic on a string value"
			if caller := running(l).Parent; caller != nil && !caller.Fn.IsG {
				message = operandFault(l, caller, message)
			}
			if event == "__add" && left.Type() == right.Type() && CellNote(l, left)+CellNote(l, right) == "" {
				message += "; join strings with .."
			}
			l.RaiseError("%s", message)
			return 0
		}
	}
	return methods
}
