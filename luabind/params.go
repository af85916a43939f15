package luabind

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/internal/suggest"
)

// params tracks which keys of ls.params a script asks for, so that a mistyped one is not ignored.
type params struct {
	// script is nil where keys are not checked.
	script *Script
	asked  map[string]bool
}

func (s *state) ask(key string) {
	if !s.params.asked[key] && s.host.OnParam != nil {
		s.host.OnParam(key)
	}
	s.params.asked[key] = true
}

// paramsTable returns ls.params, which is indexed with a key or called with defaults.
func (s *state) paramsTable() *lua.LTable {
	s.params.asked = map[string]bool{}
	table, meta := s.vm.NewTable(), s.vm.NewTable()
	meta.RawSetString("__index", s.vm.NewFunction(func(l *lua.LState) int {
		key := lua.LVAsString(l.Get(2))
		s.ask(key)
		if text, given := s.host.Params[key]; given {
			l.Push(guess(text))
			return 1
		}
		return 0
	}))
	declare := &site{s, parse("params(defaults)", ""), moduleKind}
	meta.RawSetString("__call", s.vm.NewFunction(func(l *lua.LState) int {
		l.Remove(1)
		return call{l, declare}.declareParams()
	}))
	table.Metatable = meta
	return table
}

// givenParams returns a plain table of all that the host has given.
func (s *state) givenParams() *lua.LTable {
	given := s.vm.NewTable()
	for _, key := range slices.Sorted(maps.Keys(s.host.Params)) {
		s.ask(key)
		given.RawSetString(key, guess(s.host.Params[key]))
	}
	return given
}

// guess returns a text as a number or a boolean if it is one.
func guess(text string) lua.LValue {
	if n, ok := parseNumber(text); ok {
		return n
	}
	if text == "true" || text == "false" {
		return lua.LBool(text == "true")
	}
	return lua.LString(text)
}

func parseNumber(text string) (lua.LNumber, bool) {
	f, err := strconv.ParseFloat(text, 64)
	return lua.LNumber(f), err == nil && math.Abs(f) <= largest
}

func (c call) declareParams() int {
	defaults := valueAt[*lua.LTable](c, c.arg(1), c.l.Get(1), "a table of defaults, such as {n = 8}")
	values := c.l.NewTable()
	for _, key := range sortedKeys(defaults) {
		name, isName := key.(lua.LString)
		if !isName {
			c.failf("a default has no name; write each as in {n = 8}")
		}
		c.s.ask(string(name))
		value := defaults.RawGet(key)
		if text, given := c.s.host.Params[string(name)]; given {
			value = c.param(string(name), text, value)
		} else if choices, isList := value.(*lua.LTable); isList {
			value = choices.RawGetInt(1)
		}
		values.RawSet(key, value)
	}
	return c.give(values)
}

// param converts a text to the type of its default. A list of defaults is a choice.
func (c call) param(name, text string, standard lua.LValue) lua.LValue {
	var want string
	switch standard := standard.(type) {
	case lua.LNumber:
		if n, ok := parseNumber(text); ok {
			return n
		}
		want = "a number below 2^53"
	case lua.LBool:
		if b, err := strconv.ParseBool(text); err == nil {
			return lua.LBool(b)
		}
		want = "true or false"
	case *lua.LTable:
		choices := make([]string, standard.Len())
		for i := range choices {
			choices[i] = standard.RawGetInt(i + 1).String()
			if choices[i] == text {
				return standard.RawGetInt(i + 1)
			}
		}
		want = "one of " + strings.Join(choices, ", ")
	default:
		return lua.LString(text)
	}
	c.l.RaiseError("-p %s=%s: give %s", name, text, want)
	return nil
}

// misspelt refuses a key that the script cannot be going to ask for.
func (p *params) misspelt(host *Host) error {
	return p.refuse(host, func(key string) bool { return p.script.Mentions(key) })
}

// unknown refuses a key that the script has not asked for.
func (p *params) unknown(host *Host) error { return p.refuse(host, func(string) bool { return false }) }

func (p *params) refuse(host *Host, spared func(key string) bool) error {
	if p.script == nil {
		return nil
	}
	for _, key := range slices.Sorted(maps.Keys(host.Params)) {
		if p.asked[key] || slices.Contains(host.KnownParams, key) || spared(key) {
			continue
		}
		asked := slices.Sorted(maps.Keys(p.asked))
		hint := suggest.Hint(key, append(asked, host.KnownParams...))
		if hint == "" && len(asked) > 0 {
			hint = "; it has " + strings.Join(asked, ", ")
		} else if hint == "" {
			hint = "; it has none"
		}
		return fmt.Errorf("%s has no parameter %s%s", p.script.name, quote(key), hint)
	}
	return nil
}
