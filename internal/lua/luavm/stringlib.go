package luavm

import (
	"slices"
	"strings"

	lua "github.com/yuin/gopher-lua"
)

func (s *State) openString() {
	library := s.open("string", nil, functions{
		"byte": stringByte, "char": stringChar, "sub": stringSub, "rep": stringRep, "format": stringFormat,
		"find": s.stringFind, "match": s.stringMatch, "gmatch": s.stringGMatch, "gfind": s.stringGMatch, "gsub": s.stringGSub,
		"lower": shiftCase('A', 'a'), "upper": shiftCase('a', 'A'),
		"len": func(l *lua.LState) int { return pushNumber(l, len(checkText(l, 1))) },
		"reverse": func(l *lua.LState) int {
			text := []byte(checkText(l, 1))
			slices.Reverse(text)
			return pushText(l, string(text))
		},
	})
	metatable := s.CreateTable(0, 8)
	metatable.RawSetString("__index", library)
	SetFunctions(s.LState, metatable, stringArithmetic())
	s.SetMetatable(lua.LString(""), metatable)
}

// fromStart turns a position that may count from the end into one that counts from 1.
func fromStart(position int, text string) int {
	if position < 0 {
		return max(len(text)+position+1, 0)
	}
	return position
}

func substring(text string, first, last int) string {
	first, last = max(fromStart(first, text), 1), min(fromStart(last, text), len(text))
	if first > last {
		return ""
	}
	return text[first-1 : last]
}

func stringSub(l *lua.LState) int {
	return pushText(l, substring(checkText(l, 1), checkInt(l, 2), optInt(l, 3, -1)))
}

func stringByte(l *lua.LState) int {
	first := optInt(l, 2, 1)
	part := substring(checkText(l, 1), first, optInt(l, 3, first))
	for i := range len(part) {
		l.Push(lua.LNumber(part[i]))
	}
	return len(part)
}

func stringChar(l *lua.LState) int {
	text := make([]byte, l.GetTop())
	for i := range text {
		code := checkInt(l, i+1)
		if code < 0 || code > 255 {
			l.ArgError(i+1, "invalid value")
		}
		text[i] = byte(code)
	}
	return pushText(l, string(text))
}

// stringRep takes a separator, as later versions of Lua do; Lua 5.1 would ignore it in silence.
func stringRep(l *lua.LState) int {
	text, count, separator := checkText(l, 1), checkInt(l, 2), optText(l, 3, "")
	if count < 1 || text+separator == "" {
		return pushText(l, "")
	}
	checkLength(l, min(count, maxString+1)*len(text+separator))
	return pushText(l, strings.Repeat(separator+text, count)[len(separator):])
}

// shiftCase changes only ASCII letters, so that other bytes come through whatever they encode.
func shiftCase(from, to byte) lua.LGFunction {
	return func(l *lua.LState) int {
		text := []byte(checkText(l, 1))
		for i, b := range text {
			if b-from < 26 {
				text[i] = b - from + to
			}
		}
		return pushText(l, string(text))
	}
}
