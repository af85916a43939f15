package luavm

import (
	"bufio"
	"reflect"
	"strings"

	lua "github.com/yuin/gopher-lua"
)

// replaceRead mends the format "*n", whose original fails at the end of a line.
func (s *State) replaceRead(library, methods *lua.LTable) {
	original, input := methods.RawGetString("read"), library.RawGetString("input")
	fileType := reflect.TypeOf(library.RawGetString("stdin").(*lua.LUserData).Value)
	read := func(l *lua.LState) int {
		file, last := l.CheckUserData(1), l.GetTop()
		if reflect.TypeOf(file.Value) != fileType {
			l.ArgError(1, "file expected")
		}
		reader := readerOf(file)
		if reader == nil || last == 1 {
			return original.(*lua.LFunction).GFunction(l)
		}
		for i := 2; i <= last; i++ {
			if format, _ := l.Get(i).(lua.LString); strings.HasPrefix(string(format), "*n") {
				l.Push(readNumber(reader))
			} else {
				l.Push(callOnce(l, original, file, l.Get(i)))
			}
			if l.Get(-1) == lua.LNil {
				break
			}
		}
		return l.GetTop() - last
	}
	methods.RawSetString("read", s.NewFunction(read))
	library.RawSetString("read", s.NewFunction(func(l *lua.LState) int {
		l.Insert(callOnce(l, input), 1)
		return read(l)
	}))
}

// readNumber skips white space, and takes as much as could belong to a numeral.
func readNumber(r *bufio.Reader) lua.LValue {
	const longest = 200
	var text []byte
	accept := func(set string) bool {
		next, _ := r.Peek(1)
		if len(next) == 0 || len(text) >= longest || strings.IndexByte(set, next[0]) < 0 {
			return false
		}
		text = append(text, next[0])
		_, _ = r.Discard(1) // it has just been peeked at
		return true
	}
	acceptAll := func(set string) {
		for more := true; more; {
			more = accept(set)
		}
	}
	for accept(" \t\n\v\f\r") {
		text = text[:0]
	}
	const digits = "0123456789"
	if accept("+-"); accept("0") && accept("xX") {
		acceptAll(digits + "abcdefABCDEF")
	} else {
		if acceptAll(digits); accept(".") {
			acceptAll(digits)
		}
		if accept("eE") {
			accept("+-")
			acceptAll(digits)
		}
	}
	if v, ok := asNumber(lua.LString(text)); ok && len(text) < longest {
		return number(v)
	}
	return lua.LNil
}
