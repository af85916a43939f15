package luabind

import (
	"slices"

	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/ls"
)

// This file reads the arguments of calls on a closed model. After an object's first use, that takes no look-up.

// closed returns the compiled model.
func (c call) closed(m *model) *ls.Model {
	if m.closed == nil {
		if as := classes[c.kind].find(c.method.name + "_expr"); as != nil {
			c.failf("the model has no values yet; call m:close() first, or use :%s() for an expression", as.name)
		}
		c.failf("the model has no values yet; call m:close() first")
	}
	return m.closed
}

// verify raises an error that the engine has recorded.
func (c call) verify(m *model) {
	if err := m.closed.Err(); err != nil {
		c.raiseFailure(m)
		m.s.vm.Poll()
		c.check(err)
	}
}

func (c call) sameModel(p spot, m, other *model) {
	if m != other {
		c.failf("%s belongs to another model; make every part from the same ls.model()", c.name(p))
	}
}

// object returns an argument that is to answer about the assignment.
func (c call) object(n int) *object {
	o, ok := held[*object](c.get(n))
	if !ok {
		if _, isList := held[*constraints](c.get(n)); isList {
			c.reject(c.arg(n), c.get(n), "one constraint, such as its :and_()")
		}
		c.reject(c.arg(n), c.get(n), "a constraint, an objective or an expression")
	}
	if o.bound == nil {
		o.bound = c.bind(o)
	}
	o.m.asked, c.s.questioned = true, o.m
	return o
}

func (c call) bind(o *object) *binding {
	closed, b := c.closed(o.m), &binding{}
	switch o.kind { //nolint:exhaustive // callers pass only kinds that have a cost, and the others of those are constraints
	case exprKind:
		b.Expr = closed.Expr(o.source)
	case objectiveKind:
		b.objective = closed.Objective(o.source)
		b.Expr = b.objective
	default:
		b.system = closed.System(o.source)
		b.Expr, b.objective = b.system, b.system
	}
	c.verify(o.m)
	return b
}

// objective returns an argument as something with a cost and blame.
func (c call) objective(n int) (*object, ls.Objective) {
	o := c.object(n)
	if o.bound.objective == nil {
		o.bound.objective = o.m.closed.Objective(o.source)
		c.verify(o.m)
	}
	return o, o.bound.objective
}

func (c call) system(n int) (*object, ls.System) {
	o := c.object(n)
	if o.bound.system == nil {
		c.reject(c.arg(n), c.get(n), wantConstraint)
	}
	return o, o.bound.system
}

// variableAt returns a value that must be a variable or a parameter, of m unless that is nil.
func (c call) variableAt(p spot, v lua.LValue, m *model) *object {
	o, ok := held[*object](v)
	if !ok || o.kind != exprKind {
		c.reject(p, v, wantVariable)
	}
	if o.x == nil {
		o.x = c.closed(o.m).Var(o.source)
		if o.x == nil {
			c.failf("%s is an expression, not a variable; use a variable as it was declared", c.nameOrSelf(p))
		}
	}
	if m != nil {
		c.sameModel(p, m, o.m)
	}
	return o
}

func (c call) nameOrSelf(p spot) string {
	switch {
	case p.arg != 1 || c.kind == moduleKind:
		return c.name(p)
	case p.inside != nil:
		return "an element"
	}
	return "this"
}

func (c call) variable(n int, m *model) *object {
	v := c.get(n)
	if o, ok := held[*object](v); ok && o.x != nil && (m == nil || o.m == m) {
		return o
	}
	return c.variableAt(c.arg(n), v, m)
}

const wantVariables = "an array, a matrix or a list of variables"

// variables returns an argument that lists variables of m. A table's are valid until the next call from Lua.
func (c call) variables(n int, m *model) []*ls.Var {
	return c.variablesAt(c.arg(n), c.get(n), m)
}

func (c call) variablesAt(p spot, v lua.LValue, m *model) []*ls.Var {
	if a, ok := asArray(v); ok {
		c.sameModel(p, m, a.m)
		if a.vars == nil {
			c.bindArray(p, a)
		}
		return a.vars
	}
	list, vars := valueAt[*lua.LTable](c, p, v, wantVariables), c.s.vars[:0]
	for i := range list.Len() {
		element := list.RawGetInt(i + 1)
		o, ok := held[*object](element)
		if !ok || o.x == nil || o.m != m {
			o = c.variableAt(p.element(i+1), element, m)
		}
		vars = append(vars, o.x)
	}
	c.s.vars = vars
	return vars
}

// keptVariables is [call.variables] for a list that must outlive other calls.
func (c call) keptVariables(n int, m *model) []*ls.Var {
	if _, isTable := c.get(n).(*lua.LTable); isTable {
		return slices.Clone(c.variables(n, m))
	}
	return c.variables(n, m)
}

func (c call) bindArray(p spot, a *array) {
	closed, vars := c.closed(a.m), make([]*ls.Var, a.value.Len())
	for i, t := range a.value.Terms() {
		vars[i] = closed.Var(t)
		if vars[i] == nil {
			c.variableAt(p.element(i+1), a.at(i), a.m)
		}
	}
	a.vars = vars
}

// values returns a list of as many whole numbers as there are variables. It is valid until the next call from Lua.
func (c call) values(n, count int) []int {
	list, values := valueAt[*lua.LTable](c, c.arg(n), c.get(n), "a list of whole numbers"), c.s.values[:0]
	if list.Len() != count {
		c.failf("there are %d variables but %d values; give one value for each", count, list.Len())
	}
	for i := range count {
		v, ok := asInteger(list.RawGetInt(i + 1))
		if !ok {
			c.reject(c.arg(n).element(i+1), list.RawGetInt(i+1), wantInteger)
		}
		values = append(values, v)
	}
	c.s.values = values
	return values
}

// allow raises an error, which a script may catch, for a value that x cannot take.
func (c call) allow(x *ls.Var, v int) {
	switch {
	case x.Allows(v):
	case x.Domain().Contains(v):
		c.failf("%s cannot take %d: it is pinned to %d; unpin it first", x.Name(), v, x.Value())
	default:
		c.failf("%s cannot take %d; choose a value from its domain, %v", x.Name(), v, x.Domain())
	}
}
