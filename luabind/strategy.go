package luabind

import (
	"slices"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/lua/luavm"
	"github.com/lslua/lslua/internal/suggest"
)

// strategy is a search that is made of neighbourhoods, or of another search.
type strategy struct {
	over   func(...heuristics.Neighbourhood) heuristics.Search
	around func(heuristics.Search) heuristics.Search
	parts  []lua.LValue
}

var strategyFunctions = []*method{
	native("annealing(...: Neighbourhood): Strategy", moving(heuristics.Annealing),
		"Simulated annealing over the neighbourhoods, or over those that suit the model if there are none."),
	native("late_acceptance(...: Neighbourhood): Strategy", moving(heuristics.LateAcceptance), "The same for late acceptance."),
	native("tabu(...: Neighbourhood): Strategy", moving(heuristics.Tabu), "The same for tabu search."),
	native("restarts(search: Search, steps?: integer): Strategy", func(c call) int {
		steps := 0
		if c.given(2) {
			steps = c.integerIn(2, 1, largest)
		}
		return c.giveAround(func(inner heuristics.Search) heuristics.Search { return heuristics.Restarts(inner, steps) })
	}, "Starts a search afresh after every so many steps, by default ever more."),
	native("from_here(search: Search): Strategy", func(c call) int { return c.giveAround(heuristics.FromHere) },
		"Runs a search from the assignment that it finds, in place of its own start."),
}

func moving(search func(...heuristics.Neighbourhood) heuristics.Search) func(call) int {
	return func(c call) int {
		return c.give(c.s.wrap(strategyKind, &strategy{over: search, parts: c.neighbourhoods()}))
	}
}

func (c call) giveAround(around func(heuristics.Search) heuristics.Search) int {
	return c.give(c.s.wrap(strategyKind, &strategy{around: around, parts: []lua.LValue{c.search(1)}}))
}

// search reads an argument that is a search's name, a function of a walk or a strategy.
func (c call) search(n int) lua.LValue {
	v := c.l.Get(n)
	if name, isName := v.(lua.LString); isName {
		_, err := heuristics.Named(string(name))
		if hint := suggest.Hint(string(name), heuristics.Names()); err != nil && hint != "" {
			c.failf("there is no search %s%s", quote(string(name)), hint)
		}
		c.check(err)
	} else if !isSearch(v) {
		c.reject(c.arg(n), v, "a function of a walk, the name of a search, or a strategy such as ls.annealing(moves)")
	}
	return v
}

func isSearch(v lua.LValue) bool {
	_, isStrategy := held[*strategy](v)
	return isStrategy || v.Type() == lua.LTFunction
}

// scripted reports whether a search or a neighbourhood has a Lua function in it.
func scripted(v lua.LValue) bool {
	if n, ok := held[*neighbourhood](v); ok {
		return slices.ContainsFunc(n.parts, scripted)
	} else if s, ok := held[*strategy](v); ok {
		return slices.ContainsFunc(s.parts, scripted)
	}
	return v.Type() == lua.LTFunction
}

// assemble makes a search of what [call.search] has read. Any functions in it run in the current walk of m,
// and on the main coroutine, so that none can yield and leave the search hanging.
func (m *model) assemble(v lua.LValue) heuristics.Search {
	switch s, _ := held[*strategy](v); {
	case v.Type() == lua.LTFunction:
		return func(*heuristics.Walk) error {
			_, err := luavm.Call(m.s.vm.LState, v, m.walk.self)
			return err
		}
	case s == nil:
		search, _ := heuristics.Named(v.String())
		return search
	case s.over != nil:
		return s.over(m.neighbourhoods(s.parts)...)
	default:
		return s.around(m.assemble(s.parts[0]))
	}
}

// searchOf is [model.assemble] for a whole run. A walk on a clone gets copies of the functions, in a state of its own.
func (m *model) searchOf(v lua.LValue) heuristics.Search {
	if !scripted(v) {
		return m.assemble(v)
	}
	return func(w *heuristics.Walk) error {
		m, v := m, v
		if w.Model() != m.closed {
			m, v = m.replicate(w, v)
			defer m.s.retire()
		}
		return m.drive(w, true, func() error { return m.assemble(v)(w) })
	}
}
