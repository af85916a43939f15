package luabind

import (
	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/ls"
)

type solution struct {
	m     *model
	value *ls.Solution
}

func (m *model) wrapSolution(s *ls.Solution) lua.LValue {
	return m.s.wrap(solutionKind, &solution{m, s})
}

var savingMethods = []*method{
	native("save(into?: Solution): Solution", func(c call) int {
		m := c.closedModel()
		if !c.given(2) {
			return c.give(m.wrapSolution(m.closed.Save()))
		}
		into := heldAt[*solution](c, 2, solutionKind)
		c.sameModel(c.arg(2), m, into.m)
		m.closed.SaveInto(into.value)
		return c.give(c.l.Get(2))
	}, "The current assignment. Saving into an earlier solution costs only the moves since."),
	native("restore(solution: Solutionlike)", func(c call) int {
		m := c.closedModel()
		s := c.solutionAt(c.arg(2), c.l.Get(2), m)
		m.moving(c)
		m.closed.Restore(s)
		return c.moved(m)
	}, "Gives the variables their values from a solution. Pinned ones, and those that it lacks, keep theirs."),
	native("solution(values?: table): Solution", func(c call) int {
		m := c.closedModel()
		if !c.given(2) {
			return c.give(m.wrapSolution(m.closed.NewSolution()))
		}
		return c.give(m.wrapSolution(c.solutionAt(c.arg(2), c.l.Get(2), m).Clone()))
	}, "A whole or partial solution, from a table whose keys are names, variables, arrays or matrices."),
}

var solutionMethods = []*method{
	detached("value(x: Expr|Constraint|Objective): integer?", call.solutionValue,
		"The value of a variable, an expression or an objective, or a constraint's degree; nil if the solution lacks a variable."),
	holdsMethod,
	detached("values(xs?: string|Vars|Lists): any", call.solutionValues,
		"The values of some variables, or of a declaration, in its shape. Without `xs`, a table of all by name."),
	detached("set(x: Expr, v: integer)", func(c call) int {
		s := c.ownSolution()
		c.check(s.value.Set(c.variable(2, s.m).x, c.integer(3)))
		return 0
	}, "Gives a variable its value in the solution."),
	detached("clone(): Solution", func(c call) int {
		s := c.ownSolution()
		return c.give(s.m.wrapSolution(s.value.Clone()))
	}, "A copy."),
}

func (c call) ownSolution() *solution { return heldAt[*solution](c, 1, solutionKind) }

func (c call) valueIn(s *solution, x *ls.Var) lua.LValue {
	if v, known := s.value.Value(x); known {
		return c.number(v)
	}
	return lua.LNil
}

func (c call) solutionValues() int {
	s := c.ownSolution()
	if name, isName := c.l.Get(2).(lua.LString); isName {
		return c.give(c.valuesIn(s, c.named(s.m, string(name))))
	} else if c.given(2) {
		return c.give(c.valuesIn(s, c.l.Get(2)))
	}
	all := c.l.NewTable()
	for _, d := range s.m.closed.Declarations() {
		if !d.Parameter {
			all.RawSetString(d.Name, c.valuesIn(s, c.named(s.m, d.Name)))
		}
	}
	return c.give(all)
}

func (c call) valuesIn(s *solution, of lua.LValue) lua.LValue {
	if _, isObject := held[*object](of); isObject {
		return c.valueIn(s, c.variableAt(c.arg(2), of, s.m).x)
	}
	if l, isLists := held[*lists](of); isLists {
		return c.listsIn(s, l)
	}
	list, ok := asSequence(of)
	if _, isDomain := list.of.(*ls.Domain); !ok || isDomain {
		c.reject(c.arg(2), of, wantVariables+", or a name")
	}
	return c.list(list.len, func(i int) lua.LValue {
		if _, isMatrix := list.of.(*matrix); isMatrix {
			return c.valuesIn(s, c.element(list, i))
		}
		return c.valueIn(s, c.variableAt(c.arg(2).element(i+1), c.element(list, i), s.m).x)
	})
}

// solutionAt reads a solution, or a table of values.
func (c call) solutionAt(p spot, v lua.LValue, m *model) *ls.Solution {
	if s := c.fitted(p, v, m); s != nil {
		return s
	}
	if s, ok := held[*solution](v); ok {
		return s.value
	}
	table, s := valueAt[*lua.LTable](c, p, v, "a solution, or a table of values by name"), m.closed.NewSolution()
	for key, values := table.Next(lua.LNil); key != lua.LNil; key, values = table.Next(key) {
		if name, isName := key.(lua.LString); isName {
			c.fillSolution(s, m, p.field(string(name)), c.named(m, string(name)), values)
		} else {
			c.fillSolution(s, m, p.field("an entry"), key, values)
		}
	}
	return s
}

func (c call) fillSolution(s *ls.Solution, m *model, p spot, target, values lua.LValue) {
	if l, isLists := held[*lists](target); isLists {
		c.fillLists(s, l, p, values)
		return
	}
	if _, isList := asArray(target); !isList {
		c.check(s.Set(c.variableAt(p.field("the key"), target, m).x, c.integerAt(p, values)))
		return
	}
	list, _ := asSequence(target)
	table := valueAt[*lua.LTable](c, p, values, "a list")
	for key, v := table.Next(lua.LNil); key != lua.LNil; key, v = table.Next(key) {
		i, whole := asInteger(key)
		if !whole || i < 1 || i > list.len {
			c.failf("%s has a key that is %s; give keys from 1 to %d", c.name(p), show(key), list.len)
		}
		c.fillSolution(s, m, p.element(i), c.element(list, i-1), v)
	}
}
