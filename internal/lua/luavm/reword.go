package luavm

import (
	"fmt"
	"regexp"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/lua/compiler"
	"github.com/lslua/lslua/internal/suggest"
)

var (
	wrongType    = regexp.MustCompile(`^(attempt to (index|call) a non-|cannot perform \w+ operation|__(unm|len) undefined)`)
	badArgument  = regexp.MustCompile(`^bad argument #(\d+) to (\w+) `)
	incomparable = regexp.MustCompile(`^attempt to compare (\w+) with (\w+)$`)
)

// reword gives the virtual machine's messages the wording of Lua, which names the variable at fault, and a mend.
func reword(l *lua.LState, message string) string {
	at := place(l)
	text, found := strings.CutPrefix(message, at)
	if !found {
		return message
	}
	text = strings.TrimLeft(text, " ")
	switch f := running(l); {
	case text == "stack overflow" || text == "registry overflow":
		text = stackOverflow
	case wrongType.MatchString(text) && f != nil && !f.Fn.IsG:
		text = operandFault(l, f, text)
	case strings.HasPrefix(text, "attempt to call a non-") && l.GetTop() > 0:
		text = "attempt to call a value that is not a function"
	case strings.HasPrefix(text, "for statement"):
		text = "'for' bounds must be numbers"
	case incomparable.MatchString(text):
		text = comparisonFault(l, f, text)
	default:
		text = badArgument.ReplaceAllString(text, "bad argument #$1 to '$2' ")
	}
	return at + text
}

func comparisonFault(l *lua.LState, f *frame, text string) string {
	types := incomparable.FindStringSubmatch(text)
	if types[1] == types[2] {
		text = "attempt to compare two " + types[1] + " values"
	}
	var operands []int
	if f != nil && !f.Fn.IsG {
		operands = compiler.OperationAt(f.Fn.Proto, f.pc()).Registers
	}
	if !strings.Contains(text, "userdata") {
		return text + cellAmong(l, f, operands)
	}
	for _, register := range operands {
		if v := f.register(l, register); v.Type() == lua.LTUserData {
			text = strings.Replace(text, "userdata", typeName(l, v), 1)
		}
	}
	return text + "; for a constraint use x:le(y), x:lt(y), x:ge(y) or x:gt(y), and for the present value x:value()"
}

// cellAmong names the first of some registers that holds a cell of a CSV file.
func cellAmong(l *lua.LState, f *frame, registers []int) string {
	for _, register := range registers {
		if note := CellNote(l, f.register(l, register)); note != "" {
			return note
		}
	}
	return ""
}

// expression is the type name of the one object that users take for a number.
const expression = "ls.Expr"

// typeName gives a host's object the name that stands in for its metatable, if it has one.
func typeName(l *lua.LState, v lua.LValue) string {
	if name, named := l.GetMetatable(v).(lua.LString); named && v.Type() == lua.LTUserData {
		return string(name)
	}
	return v.Type().String()
}

// operandFault explains why the present instruction of a frame failed, or returns fallback.
func operandFault(l *lua.LState, f *frame, fallback string) string {
	operation := compiler.OperationAt(f.Fn.Proto, f.pc())
	if operation.Bound != "" {
		return fmt.Sprintf("'for' %s must be a number", operation.Bound) + cellAmong(l, f, operation.Registers)
	}
	for _, register := range operation.Registers {
		if _, isNumber := asOperand(l, f.register(l, register)); !isNumber || !strings.Contains(operation.Verb, "arithmetic") {
			return registerFault(l, f, operation.Verb, register) + CellNote(l, f.register(l, register))
		}
	}
	return fallback
}

func registerFault(l *lua.LState, f *frame, verb string, register int) string {
	value := f.register(l, register)
	origin := compiler.OriginOf(f.Fn, f.pc(), register)
	if origin == nil {
		text := fmt.Sprintf("attempt to %s a %s value", verb, typeName(l, value))
		if verb == "iterate over" && value != lua.LNil {
			text += "; write ipairs(list) or pairs(table)"
		}
		return text
	}
	text := fmt.Sprintf("attempt to %s %s '%s' (a %s value)", verb, origin.Kind, origin.Name, typeName(l, value))
	if verb == "concatenate" && typeName(l, value) == expression {
		return text + "; use tostring, or its :value()"
	}
	if value != lua.LNil || origin.Name == "?" {
		return text
	}
	if origin.Kind == compiler.Global && !Of(l).options.Trusted && withheld[origin.Name] {
		return text + "; this program gives scripts no access to files or the system"
	}
	return text + suggest.Hint(origin.Name, alternatives(l, f, origin, register))
}

// alternatives lists the names that would have had a value in the place of one that had none.
func alternatives(l *lua.LState, f *frame, origin *compiler.Origin, register int) []string {
	switch origin.Kind {
	case compiler.Method:
		return keysOf(l, f.register(l, register+1))
	case compiler.Field:
		return keysOf(l, valueAt(l, f, origin.Table))
	case compiler.Global:
		names := append(keysOf(l, f.Fn.Env), f.Fn.Proto.DbgUpvalues...)
		for i := 1; ; i++ {
			name, found := f.Fn.LocalName(i, f.pc())
			if !found {
				return names
			}
			names = append(names, name)
		}
	}
	return nil
}

// valueAt reads a variable again, without running any metamethod.
func valueAt(l *lua.LState, f *frame, origin *compiler.Origin) lua.LValue {
	if origin == nil {
		return lua.LNil
	}
	switch origin.Kind {
	case compiler.Local:
		return f.register(l, origin.Index)
	case compiler.Upvalue:
		return f.Fn.Upvalues[origin.Index].Value()
	case compiler.Global:
		return f.Fn.Env.RawGetString(origin.Name)
	}
	if table, ok := valueAt(l, f, origin.Table).(*lua.LTable); ok {
		return table.RawGetString(origin.Name)
	}
	return lua.LNil
}

// keysOf lists the string keys of a value and of the tables that it inherits from.
func keysOf(l *lua.LState, v lua.LValue) (keys []string) {
	for range lua.MaxTableGetLoop {
		if table, ok := v.(*lua.LTable); ok {
			table.ForEach(func(key, _ lua.LValue) {
				if name, ok := key.(lua.LString); ok {
					keys = append(keys, string(name))
				}
			})
		}
		v = l.GetMetaField(v, "__index")
		if v.Type() != lua.LTTable {
			break
		}
	}
	return keys
}
