package luavm

import (
	"fmt"
	"io"
	"strings"

	lua "github.com/yuin/gopher-lua"
)

// withheld are the globals that only trusted scripts get.
var withheld = map[string]bool{"io": true, "os": true, "dofile": true, "loadfile": true}

func (s *State) openSystem() {
	if !s.options.Trusted {
		s.open("debug", nil, functions{"traceback": traceback})
		return
	}
	s.open("_G", nil, functions{"dofile": s.doFile, "loadfile": s.loadFile})
	s.open("debug", lua.OpenDebug, functions{"traceback": traceback})
	s.open("os", lua.OpenOs, functions{"exit": s.exit, "execute": s.execute, "date": osDate})
	s.openIO()
}

// exit ends the script, not the process, so that the host can still save and report.
func (s *State) exit(l *lua.LState) int {
	code := 0
	if succeeded, isBool := l.Get(1).(lua.LBool); !isBool {
		code = optInt(l, 1, 0)
	} else if !succeeded {
		code = 1
	}
	s.Stop(&Exit{Code: code})
	s.Poll()
	return 0
}

// openIO sends standard output to the host's writer, and writes numbers as Lua does.
func (s *State) openIO() {
	library := s.open("io", lua.OpenIo, nil)
	methods := s.GetTypeMetatable("FILE*").(*lua.LTable)
	stdout, output := library.RawGetString("stdout"), library.RawGetString("output")
	writeFile := methods.RawGetString("write").(*lua.LFunction).GFunction
	write := func(l *lua.LState, file lua.LValue, first int) int {
		var text strings.Builder
		for i := first; i <= l.GetTop(); i++ {
			text.WriteString(checkText(l, i))
		}
		if file != stdout {
			l.SetTop(0)
			push(l, file, lua.LString(text.String()))
			return writeFile(l)
		}
		if _, err := io.WriteString(s.options.Stdout, text.String()); err != nil {
			return push(l, lua.LNil, lua.LString(err.Error()))
		}
		return push(l, lua.LTrue)
	}
	methods.RawSetString("write", s.NewFunction(func(l *lua.LState) int { return write(l, l.Get(1), 2) }))
	library.RawSetString("write", s.NewFunction(func(l *lua.LState) int { return write(l, callOnce(l, output), 1) }))
	// Nothing flushes a file that a script leaves open, so none gets a buffer.
	methods.RawSetString("setvbuf", s.NewFunction(func(l *lua.LState) int { return push(l, lua.LTrue) }))
	s.replaceRead(library, methods)
	s.replaceLines(library, methods)
	s.replacePopen(library, methods)
}

// replaceLines builds the iterators on read. The originals cut a line at 4096 bytes, and hide a missing file.
func (s *State) replaceLines(library, methods *lua.LTable) {
	open, input := library.RawGetString("open"), library.RawGetString("input")
	read, closeFile := methods.RawGetString("read"), methods.RawGetString("close")
	iterator := func(l *lua.LState, file lua.LValue, owned bool) int {
		return push(l, l.NewFunction(func(l *lua.LState) int {
			line := callOnce(l, read, file)
			if line == lua.LNil && owned {
				callOnce(l, closeFile, file)
			}
			return push(l, line)
		}))
	}
	methods.RawSetString("lines", s.NewFunction(func(l *lua.LState) int { return iterator(l, l.CheckUserData(1), false) }))
	library.RawSetString("lines", s.NewFunction(func(l *lua.LState) int {
		if l.Get(1) == lua.LNil {
			return iterator(l, callOnce(l, input), false)
		}
		push(l, open, l.Get(1))
		if l.Call(1, 2); l.Get(-2) == lua.LNil {
			l.ArgError(1, l.Get(-1).String())
		}
		return iterator(l, l.Get(-2), true)
	}))
}

func traceback(l *lua.LState) int {
	if l.Get(1).Type() == lua.LTThread {
		l.Remove(1)
	}
	message, isText := asText(l.Get(1))
	if isText {
		message += "\n"
	} else if l.Get(1) != lua.LNil {
		return push(l, l.Get(1))
	}
	lines := []string{message + "stack traceback:"}
	for f := frameAt(l, optInt(l, 2, 1)); f != nil; f = f.caller() {
		if len(lines) > 20 {
			lines = append(lines, "...")
			break
		}
		if proto := f.function().Proto; proto != nil && proto.LineDefined == 0 {
			lines = append(lines, prefix(f.where())+"in main chunk")
		} else if proto != nil {
			lines = append(lines, fmt.Sprintf("%sin function <%s:%d>", prefix(f.where()), proto.SourceName, proto.LineDefined))
		}
	}
	return pushText(l, strings.Join(lines, "\n\t"))
}
