package luabind

import (
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/ls"
)

var explanationText = detached("__tostring()", func(c call) int {
	return c.give(valueAt[*lua.LTable](c, c.arg(1), c.l.Get(1), "an explanation").RawGetString("text"))
}, "")

func (c call) explain() int {
	m, most := c.closedModel(), 0
	var s *ls.Solution
	if c.given(2) {
		s = c.solutionAt(c.arg(2), c.l.Get(2), m)
	}
	if c.given(3) {
		most = c.integerIn(3, 1, largest)
	}
	e, err := m.closed.Explain(s, most)
	c.raiseFailure(m)
	c.s.vm.Poll()
	c.check(err)

	if c.s.explanations == nil {
		c.s.explanations = c.l.NewTable()
		c.s.explanations.RawSetString("__tostring", c.s.function(moduleKind, explanationText))
	}
	table := c.l.NewTable()
	table.RawSetString("text", lua.LString(strings.TrimSuffix(e.String(), "\n")))
	table.RawSetString("violations", c.number(e.Violations))
	table.RawSetString("violated", c.shares(m, e.Violated))
	table.RawSetString("goals", c.list(len(e.Goals), func(i int) lua.LValue {
		goal := c.l.NewTable()
		goal.RawSetString("value", c.number(e.Goals[i].Value))
		goal.RawSetString("terms", c.shares(m, e.Goals[i].Terms))
		return goal
	}))
	table.Metatable = c.s.explanations
	return c.give(table)
}

func (c call) shares(m *model, shares ls.Shares) lua.LValue {
	return c.list(len(shares.Largest), func(i int) lua.LValue {
		share, table := shares.Largest[i], c.l.CreateTable(0, 6)
		table.RawSetString("name", lua.LString(share.Label.Name))
		table.RawSetString("place", lua.LString(share.Label.Place))
		table.RawSetString("kind", lua.LString(share.Kind))
		table.RawSetString("detail", lua.LString(share.Detail))
		table.RawSetString("count", c.number(share.Count))
		table.RawSetString("amount", c.number(share.Amount))
		table.RawSetString("blamed", c.list(len(share.Blamed), func(i int) lua.LValue {
			culprit := c.l.CreateTable(0, 3)
			culprit.RawSetString("variable", m.variable(share.Blamed[i].Var))
			culprit.RawSetString("value", c.number(share.Blamed[i].Value))
			culprit.RawSetString("blame", c.number(share.Blamed[i].Blame))
			return culprit
		}))
		return table
	})
}
