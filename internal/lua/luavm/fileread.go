package luavm

import (
	"bufio"
	"errors"
	"io"
	"strings"
	"syscall"

	lua "github.com/yuin/gopher-lua"
)

func fileRead(l *lua.LState) int {
	values, err := checkFile(l).read(l, valuesFrom(l, 2))
	if err != nil {
		return pushOutcome(l, "", err)
	}
	return push(l, values...)
}

// pushLines gives an iterator that reads by the formats after the first argument. An owned file is closed at its end.
func pushLines(l *lua.LState, f *file, owned bool) int {
	formats := valuesFrom(l, 2)
	return push(l, l.NewFunction(func(l *lua.LState) int {
		if f.closed {
			l.RaiseError("file is already closed")
		}
		values, err := f.read(l, formats)
		if err == nil && values[0] == lua.LNil && owned {
			err = f.close()
		}
		raiseIf(l, err)
		return push(l, values...)
	}))
}

var oneLine = []lua.LValue{lua.LString("*l")}

// read returns a value for each format, up to the first that is nil.
func (f *file) read(l *lua.LState, formats []lua.LValue) ([]lua.LValue, error) {
	if !f.readable {
		return nil, syscall.EBADF
	}
	if len(formats) == 0 {
		formats = oneLine
	}
	var values []lua.LValue
	for i, format := range formats {
		v, err := f.readOne(l, format, i+1)
		if errors.Is(err, io.EOF) || v == lua.LNil {
			return append(values, lua.LNil), nil
		}
		if err != nil {
			return nil, err
		}
		values = append(values, v)
	}
	return values, nil
}

// readOne also takes formats without their star, and "*L", as later versions of Lua do.
func (f *file) readOne(l *lua.LState, format lua.LValue, argument int) (lua.LValue, error) {
	r := f.reader()
	if count, isCount := format.(lua.LNumber); isCount {
		if _, err := r.Peek(1); err != nil {
			return nil, err
		}
		return readUpTo(l, r, int64(min(count, maxString+1)))
	}
	switch letters := strings.TrimPrefix(lua.LVAsString(format), "*"); letters[:min(len(letters), 1)] {
	case "n":
		return readNumber(r), nil
	case "a":
		return readUpTo(l, r, maxString+1)
	case "l":
		line, err := f.readLine()
		return lua.LString(strings.TrimSuffix(line, "\n")), err
	case "L":
		line, err := f.readLine()
		return lua.LString(line), err
	}
	l.ArgError(argument, "invalid format")
	return nil, nil
}

func readUpTo(l *lua.LState, r io.Reader, count int64) (lua.LValue, error) {
	text, err := io.ReadAll(io.LimitReader(r, count))
	checkLength(l, len(text))
	return lua.LString(text), err
}

// readLine returns a line with its end. Unless the file is binary, that is \n for \r\n too, on every system.
func (f *file) readLine() (string, error) {
	line, err := f.reader().ReadString('\n')
	if errors.Is(err, io.EOF) && line != "" {
		return line, nil
	}
	if text, fromWindows := strings.CutSuffix(line, "\r\n"); fromWindows && !f.binary {
		line = text + "\n"
	}
	return line, err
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
	accept("+-")
	if accept("0") && accept("xX") {
		acceptAll(digits + "abcdefABCDEF")
	} else {
		acceptAll(digits)
		if accept(".") {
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
