package luabind

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/lua/luavm"
	"github.com/lslua/lslua/internal/printable"
)

// ErrIncomplete is the cause of the error for code that more lines could complete.
var ErrIncomplete = luavm.ErrIncomplete

// Session evaluates one piece of code after another, as at a prompt. They share their globals.
type Session struct{ s *state }

// NewSession returns a session. The host's limits hold for each call of [Session.Eval] on its own.
func NewSession(host Host) *Session { return &Session{newState(host.shared(), ".", host.Seed)} }

var leadingLocal = regexp.MustCompile(`^\s*local\s+(function\s|[\w\s,]+=)`)

// Eval runs an expression or some statements, and returns their values as text.
// A local at the very start becomes a global, so that the lines of a script can be pasted one by one.
func (session *Session) Eval(ctx context.Context, code string) ([]string, error) {
	const name = "input"
	s, code := session.s, leadingLocal.ReplaceAllString(code, "$1")
	proto, asExpression := luavm.Compile(name, "return "+code)
	if asExpression != nil {
		var err error
		proto, err = luavm.Compile(name, code)
		if err != nil && errors.Is(asExpression, ErrIncomplete) {
			return nil, asExpression
		}
		if err != nil {
			return nil, err
		}
	}
	r := s.begin(ctx)
	defer r.watchdog.release()
	var texts []string
	values, err := luavm.Call(s.vm.LState, s.vm.Function(proto))
	if err == nil {
		err = luavm.Protect(s.vm.LState, func() {
			for _, v := range values {
				texts = append(texts, display(s.vm.LState, v, 0))
			}
		})
	}
	s.vm.Resume()
	if r.active != nil && (r.active.counted || err != nil) {
		err = errors.Join(err, r.active.walk.finish())
	} else if r.active != nil {
		err = r.active.walk.suspend()
	}
	return texts, err
}

// display is tostring, except that it opens plain tables, to a limit.
func display(l *lua.LState, v lua.LValue, depth int) string {
	const deepest, longest = 2, 100
	table, isTable := v.(*lua.LTable)
	if text, isText := v.(lua.LString); isText && depth > 0 {
		return quote(string(text))
	} else if !isTable || l.GetMetaField(v, "__tostring") != lua.LNil {
		return luavm.ToString(l, v)
	} else if depth > deepest {
		return "{...}"
	}
	var parts []string
	for key, value := table.Next(lua.LNil); key != lua.LNil; key, value = table.Next(key) {
		if len(parts) == longest {
			parts = append(parts, "...")
			break
		}
		text := display(l, value, depth+1)
		if name, isName := key.(lua.LString); isName {
			text = printable.Name(string(name)) + " = " + text
		} else if key != lua.LNumber(len(parts)+1) {
			text = "[" + display(l, key, deepest+1) + "] = " + text
		}
		parts = append(parts, text)
	}
	return "{" + strings.Join(parts, ", ") + "}"
}

var lastPath = regexp.MustCompile(`((?:[A-Za-z_]\w*[.:])*)(\w*)$`)

// Complete returns the lines that result from completing the name at the end of a line.
func (session *Session) Complete(line string) []string {
	match := lastPath.FindStringSubmatch(line)
	scope := lua.LValue(session.s.vm.G.Global)
	for name := range strings.FieldsFuncSeq(match[1], func(r rune) bool { return r == '.' || r == ':' }) {
		table, isTable := scope.(*lua.LTable)
		if !isTable {
			return nil
		}
		scope = table.RawGetString(name)
	}
	var names, lines []string
	switch scope := scope.(type) {
	case *lua.LTable:
		scope.ForEach(func(key, _ lua.LValue) {
			if name, isName := key.(lua.LString); isName {
				names = append(names, string(name))
			}
		})
	case *lua.LUserData:
		if k, ours := kindOf(scope); ours {
			names = classes[k].names()
		}
	}
	for _, name := range names {
		if rest, fits := strings.CutPrefix(name, match[2]); fits {
			lines = append(lines, line+rest)
		}
	}
	slices.Sort(lines)
	return lines
}

// Close ends the session.
func (session *Session) Close() { session.s.retire() }
