package luavm

import (
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/lua/pattern"
)

// search looks for the pattern of argument 2 in argument 1, and keeps the span of its last match.
type search struct {
	pattern.Matcher
	anchored   bool
	start, end int
}

func (s *State) newSearch(l *lua.LState, mayAnchor bool) *search {
	m := &search{Matcher: pattern.Matcher{Subject: checkText(l, 1), Pattern: checkText(l, 2), Poll: s.Poll}}
	if mayAnchor {
		m.Pattern, m.anchored = strings.CutPrefix(m.Pattern, "^")
	}
	return m
}

func (m *search) findFrom(l *lua.LState, from int) bool {
	for m.start = from; m.start <= len(m.Subject) && (!m.anchored || m.start == from); m.start++ {
		var err error
		m.end, err = m.MatchAt(m.start)
		if err != nil {
			Raise(l, err)
		}
		if m.end >= 0 {
			return true
		}
	}
	return false
}

// following is where to look after the last match. An empty match must not be found twice.
func (m *search) following() int { return max(m.end, m.start+1) }

// capture returns a capture, counted from 0. The whole match stands in for the first if there is none.
func (m *search) capture(l *lua.LState, i int) lua.LValue {
	switch {
	case i == 0 && len(m.Captures) == 0:
		return lua.LString(m.Subject[m.start:m.end])
	case i >= len(m.Captures):
		l.RaiseError("invalid capture index")
	case m.Captures[i].End == pattern.Position:
		return lua.LNumber(m.Captures[i].Start + 1)
	}
	return lua.LString(m.Subject[m.Captures[i].Start:m.Captures[i].End])
}

func (m *search) pushCaptures(l *lua.LState, atLeast int) int {
	count := max(len(m.Captures), atLeast)
	for i := range count {
		l.Push(m.capture(l, i))
	}
	return count
}

// firstOffset reads argument 3, where the search begins.
func (m *search) firstOffset(l *lua.LState) int {
	return min(max(fromStart(optInt(l, 3, 1), m.Subject)-1, 0), len(m.Subject))
}

func (s *State) stringFind(l *lua.LState) int {
	plain := lua.LVAsBool(l.Get(4)) || !strings.ContainsAny(checkText(l, 2), "^$*+?.([%-")
	m := s.newSearch(l, !plain)
	from := m.firstOffset(l)
	if plain {
		if at := strings.Index(m.Subject[from:], m.Pattern); at >= 0 {
			return push(l, lua.LNumber(from+at+1), lua.LNumber(from+at+len(m.Pattern)))
		}
	} else if m.findFrom(l, from) {
		return push(l, lua.LNumber(m.start+1), lua.LNumber(m.end)) + m.pushCaptures(l, 0)
	}
	return push(l, lua.LNil)
}

func (s *State) stringMatch(l *lua.LState) int {
	if m := s.newSearch(l, true); m.findFrom(l, m.firstOffset(l)) {
		return m.pushCaptures(l, 1)
	}
	return push(l, lua.LNil)
}

func (s *State) stringGMatch(l *lua.LState) int {
	m, from := s.newSearch(l, false), 0
	return push(l, l.NewFunction(func(l *lua.LState) int {
		if !m.findFrom(l, from) {
			return 0
		}
		from = m.following()
		return m.pushCaptures(l, 1)
	}))
}

func (s *State) stringGSub(l *lua.LState) int {
	m := s.newSearch(l, true)
	l.CheckTypes(3, lua.LTString, lua.LTNumber, lua.LTFunction, lua.LTTable)
	limit := optInt(l, 4, len(m.Subject)+1)
	if m.anchored {
		limit = min(limit, 1)
	}
	var result []byte
	count, copied := 0, 0
	for from := 0; count < limit && m.findFrom(l, from); from = m.following() {
		result = m.appendReplacement(l, append(result, m.Subject[copied:m.start]...))
		checkLength(l, len(result))
		count, copied = count+1, m.end
	}
	return push(l, lua.LString(append(result, m.Subject[copied:]...)), lua.LNumber(count))
}

func (m *search) appendReplacement(l *lua.LState, to []byte) []byte {
	var value lua.LValue
	switch replacement := l.Get(3).(type) {
	case *lua.LTable:
		value = l.GetTable(replacement, m.capture(l, 0))
	case *lua.LFunction:
		l.Push(replacement)
		l.Call(m.pushCaptures(l, 1), 1)
		value = l.Get(-1)
		l.Pop(1)
	default:
		return m.appendTemplate(l, to, checkText(l, 3))
	}
	if lua.LVIsFalse(value) {
		return append(to, m.Subject[m.start:m.end]...)
	}
	if !lua.LVCanConvToString(value) {
		l.RaiseError("invalid replacement value (a %s)", value.Type())
	}
	return appendText(to, value)
}

func (m *search) appendTemplate(l *lua.LState, to []byte, template string) []byte {
	for {
		literal, rest, found := strings.Cut(template, "%")
		to = append(to, literal...)
		switch {
		case !found:
			return to
		case rest == "":
			l.RaiseError("invalid use of '%s' in replacement string", "%")
		case rest[0] == '0':
			to = append(to, m.Subject[m.start:m.end]...)
		case '1' <= rest[0] && rest[0] <= '9':
			to = appendText(to, m.capture(l, int(rest[0]-'1')))
		default:
			to = append(to, rest[0])
		}
		template = rest[1:]
	}
}
