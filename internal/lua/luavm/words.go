package luavm

import (
	"math"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/textfile"
)

const wordsType = "ls.Words"

// readWords returns a textfile.Scanner for Lua, whose methods raise an error as soon as there is one.
func readWords(l *lua.LState) int {
	path, options := checkPath(l), checkOptions(l, "encoding")
	encoding, _ := option[lua.LString](l, options, "encoding")
	if found, err := textfile.Find("", path); err == nil {
		path = found
	}
	text, err := textfile.Reader{Encoding: string(encoding)}.Read(path)
	raiseFault(err)
	return push(l, newWords(l, textfile.NewScanner(path, text)))
}

// raiseFault leaves out the script's line: the fault is in the file, whose own line the message gives.
func raiseFault(err error) {
	if err != nil {
		panic(&Error{Message: err.Error(), Value: lua.LString(err.Error()), cause: err})
	}
}

func newWords(l *lua.LState, s *textfile.Scanner) *lua.LUserData {
	metatable := l.NewTypeMetatable(wordsType)
	if metatable.RawGetString("__index") == lua.LNil {
		methods := l.NewTable()
		SetFunctions(l, methods, wordsMethods())
		metatable.RawSetString("__index", methods)
	}
	return &lua.LUserData{Value: s, Metatable: metatable}
}

func wordsMethods() functions {
	type scanner = *textfile.Scanner
	what := func(l *lua.LState, usual string) string { return optText(l, 2, usual) }
	methods := functions{}
	for name, method := range map[string]func(l *lua.LState, s scanner) lua.LValue{
		"word":   func(l *lua.LState, s scanner) lua.LValue { return lua.LString(s.Word(what(l, "a word"))) },
		"number": func(l *lua.LState, s scanner) lua.LValue { return lua.LNumber(s.Float(what(l, "a value"))) },
		"int":    func(l *lua.LState, s scanner) lua.LValue { return readInt(l, s, what(l, "a value")) },
		"decimal": func(l *lua.LState, s scanner) lua.LValue {
			return lua.LNumber(s.Decimal(what(l, "a value"), checkInt(l, 3)))
		},
		"peek":   func(_ *lua.LState, s scanner) lua.LValue { return textOrNil(s.Peek()) },
		"rest":   func(_ *lua.LState, s scanner) lua.LValue { return textOrNil(s.Rest()) },
		"accept": func(l *lua.LState, s scanner) lua.LValue { return lua.LBool(s.Accept(checkText(l, 2))) },
		"line":   func(_ *lua.LState, s scanner) lua.LValue { return lua.LNumber(s.Line()) },
		"lines":  linesOf,
		"holds": func(l *lua.LState, s scanner) lua.LValue {
			return lua.LBool(s.Holds(checkInt(l, 2), checkInt(l, 3), optText(l, 4, "items")))
		},
		"finish": func(_ *lua.LState, s scanner) lua.LValue { return lua.LBool(s.End() == nil) },
		"fail":   fail,
	} {
		methods[name] = func(l *lua.LState) int {
			var s scanner
			if self, ok := l.Get(1).(*lua.LUserData); ok {
				s, _ = self.Value.(scanner)
			}
			if s == nil {
				l.RaiseError("call %s with a colon, as in words:%s(...)", name, name)
			}
			result := method(l, s)
			raiseFault(s.Err())
			return push(l, result)
		}
	}
	return methods
}

func readInt(l *lua.LState, s *textfile.Scanner, what string) lua.LValue {
	v := s.Int(what, optInt(l, 3, math.MinInt), optInt(l, 4, math.MaxInt))
	if s.Err() == nil && (v > 1<<53 || v < -1<<53) {
		_ = s.Failf("expected %s, a whole number of at most 2^53 in size, found %d", what, v)
	}
	return lua.LNumber(v)
}

// fail takes a message, and perhaps a piece of the file to quote after it.
func fail(l *lua.LState, s *textfile.Scanner) lua.LValue {
	message := checkText(l, 2)
	if l.Get(3) != lua.LNil {
		message += textfile.Quote(checkText(l, 3))
	}
	_ = s.Failf("%s", message)
	return lua.LNil
}

func linesOf(l *lua.LState, s *textfile.Scanner) lua.LValue {
	return l.NewFunction(func(l *lua.LState) int {
		line := s.NextLine()
		raiseFault(s.Err())
		if line == nil {
			return push(l, lua.LNil)
		}
		return push(l, newWords(l, line))
	})
}

func textOrNil(text string) lua.LValue {
	if text == "" {
		return lua.LNil
	}
	return lua.LString(text)
}
