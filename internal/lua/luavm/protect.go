package luavm

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	lua "github.com/yuin/gopher-lua"
)

// Error is an error that a script raised or met.
type Error struct {
	// Message reads "script.lua:12: what went wrong".
	Message string
	// Value is what pcall would return for it.
	Value  lua.LValue
	cause  error
	isStop bool
}

func (e *Error) Error() string { return e.Message }

// Unwrap returns the error given to Raise or Stop, if any.
func (e *Error) Unwrap() error { return e.cause }

// Raise raises a Go error in a script, and puts the script's line before it unless it is an *Error already.
func Raise(l *lua.LState, err error) {
	var raised *Error
	if !errors.As(err, &raised) || raised.Message != err.Error() {
		raised = located(l, err)
	}
	panic(raised)
}

func located(l *lua.LState, cause error) *Error {
	message := place(l) + cause.Error()
	return &Error{Message: message, Value: lua.LString(message), cause: cause}
}

// Where returns the line that the innermost Lua function has reached, or "" and 0 if there is none.
func Where(l *lua.LState) (file string, line int) {
	for f := running(l); f != nil; f = f.Parent {
		if !f.Fn.IsG {
			return f.where()
		}
	}
	return "", 0
}

func (f *frame) where() (file string, line int) {
	proto := f.Fn.Proto
	return proto.SourceName, proto.DbgSourcePositions[f.pc()]
}

func place(l *lua.LState) string { return prefix(Where(l)) }

func prefix(file string, line int) string {
	if line == 0 {
		return ""
	}
	return file + ":" + strconv.Itoa(line) + ": "
}

// Call calls a function, and returns its results or an *Error.
func Call(l *lua.LState, fn lua.LValue, args ...lua.LValue) (results []lua.LValue, err error) {
	top := l.GetTop()
	err = Protect(l, func() {
		l.Push(fn)
		for _, arg := range args {
			l.Push(arg)
		}
		l.Call(len(args), lua.MultRet)
		results = valuesFrom(l, top+1)
		l.SetTop(top)
	})
	return results, err
}

func valuesFrom(l *lua.LState, first int) []lua.LValue {
	values := make([]lua.LValue, max(l.GetTop()-first+1, 0))
	for i := range values {
		values[i] = l.Get(first + i)
	}
	return values
}

// Protect runs body, and returns an *Error if Lua raises one in it. The stack is then as it was before.
func Protect(l *lua.LState, body func()) error {
	if err := protect(l, l.GetTop(), nil, body); err != nil {
		if err.Message == "" {
			err.Message = describeThrown(l, err.Value)
		}
		return err
	}
	return nil
}

// protect keeps top values after an error. It first shows the error to inspect, while the failed calls still stand.
func protect(l *lua.LState, top int, inspect func(*Error), body func()) (err *Error) {
	threadOf(l).hasErrorFunc = true
	from := running(l)
	defer func() {
		thrown := recover()
		if thrown == nil {
			return
		}
		defer unwind(l, from, top)
		if _, isAbandoned := thrown.(abandoned); isAbandoned {
			panic(thrown)
		}
		err = asError(l, thrown)
		if inspect != nil && !err.isStop {
			inspect(err)
		}
	}()
	body()
	return nil
}

const stackOverflow = "stack overflow: calls nest too deeply, or pass too many values"

// Panicked returns the value of a Go panic as an error, which wraps it if it is one.
func Panicked(thrown any) error {
	if err, isError := thrown.(error); isError {
		return fmt.Errorf("internal error: %w", err)
	}
	return fmt.Errorf("internal error: %v", thrown)
}

// asError takes any panic, so that none under a script ends the host.
func asError(l *lua.LState, thrown any) *Error {
	var message string
	switch thrown := thrown.(type) {
	case *Error:
		return thrown
	case *lua.ApiError:
		text, isText := thrown.Object.(lua.LString)
		if !isText {
			return &Error{Value: thrown.Object, cause: thrown.Cause}
		}
		message = reword(l, string(text))
	default:
		if text, _ := thrown.(string); !strings.Contains(text, "callstack overflow") {
			return located(l, Panicked(thrown))
		}
		message = place(l) + stackOverflow
	}
	return &Error{Message: message, Value: lua.LString(message)}
}

func describeThrown(l *lua.LState, v lua.LValue) string {
	message := fmt.Sprintf("the script raised an error that is a %s value", v.Type())
	if _, isText := asText(v); isText || l.GetMetaField(v, "__tostring") != lua.LNil {
		_ = protect(l, l.GetTop(), nil, func() { message = ToString(l, v) })
	}
	return message
}

func baseError(l *lua.LState) int {
	value, level := l.Get(1), optInt(l, 2, 1)
	text, isText := asText(value)
	if !isText {
		err := &Error{Value: value}
		if l.GetMetaField(value, "__tostring") == lua.LNil {
			err.Message = place(l) + describeThrown(l, value)
		}
		panic(err)
	}
	if level > 0 {
		if f, _ := levelAt(l, level); f != nil && !f.Fn.IsG {
			text = prefix(f.where()) + text
		}
		value = lua.LString(text)
	}
	panic(&Error{Message: text, Value: value})
}

func basePCall(l *lua.LState) int {
	l.CheckAny(1)
	return finishProtected(l, protect(l, 0, nil, func() { callFirst(l) }))
}

// callFirst calls the first argument with the others.
func callFirst(l *lua.LState) {
	if fn := l.Get(1); fn.Type() != lua.LTFunction && l.GetMetaField(fn, "__call") == lua.LNil {
		l.RaiseError("attempt to call a %s value", fn.Type())
	}
	l.Call(l.GetTop()-1, lua.MultRet)
}

// baseXPCall passes further arguments to the function, as later versions of Lua do.
func baseXPCall(l *lua.LState) int {
	handler := l.CheckAny(2)
	l.Remove(2)
	handled := false
	handle := func(err *Error) {
		failure := protect(l, l.GetTop(), nil, func() {
			l.Push(handler)
			l.Push(err.Value)
			l.Call(1, 1)
			err.Value = l.Get(-1)
		})
		handled = failure == nil
		if !handled && !strings.HasSuffix(err.Message, stackOverflow) {
			err.Value, handled = lua.LString("error in error handling"), true
		}
	}
	err := protect(l, 0, handle, func() { callFirst(l) })
	if err != nil && !err.isStop && !handled {
		// There was no room for the handler until the stack was unwound.
		handle(err)
	}
	return finishProtected(l, err)
}

func finishProtected(l *lua.LState, err *Error) int {
	if err == nil {
		l.Insert(lua.LTrue, 1)
		return l.GetTop()
	}
	if err.isStop {
		panic(err)
	}
	Of(l).Poll()
	return push(l, lua.LFalse, err.Value)
}
