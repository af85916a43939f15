package luabind

import (
	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
)

// A variable has one Lua value, so that it equals itself and serves as a table's key. Until the model is closed
// that is found by its term, and from then on by its index.

// unique returns the Lua value of an expression that may be a variable.
func (m *model) unique(e builder.Expr) lua.LValue {
	t := e.Term()
	if m.closed != nil {
		if x := m.closed.Var(t); x != nil {
			return m.variable(x)
		}
		return m.wrap(e)
	}
	if m.exprs[t] == nil {
		m.exprs[t] = m.wrap(e)
	}
	return m.exprs[t]
}

// setClosed gives the model its compiled form, and files the variables that have a Lua value by their indexes.
func (m *model) setClosed(closed *ls.Model) {
	m.closed, m.vars = closed, make([]*lua.LUserData, len(closed.Variables()))
	for t, v := range m.exprs {
		if x := closed.Var(t); x != nil {
			*m.slot(x) = v.(*lua.LUserData)
		}
	}
	m.exprs = nil
}

func (m *model) slot(x *ls.Var) **lua.LUserData {
	if i := x.Index(); i >= len(m.vars) {
		m.vars = append(m.vars, make([]*lua.LUserData, i+1-len(m.vars))...)
	}
	return &m.vars[x.Index()]
}

// wrappedVar is all that a variable needs in Lua. A search on a large model meets a new one in most steps,
// so they are allocated many at a time.
type wrappedVar struct {
	data   lua.LUserData
	object object
}

// variable returns the Lua value of a variable of the closed model, which may be nil.
func (m *model) variable(x *ls.Var) lua.LValue {
	if x == nil {
		return lua.LNil
	}
	slot := m.slot(x)
	if *slot == nil {
		if len(m.blank) == 0 {
			const batch = 256 // more would save few allocations, and waste room if the script touches few variables
			m.blank = make([]wrappedVar, min(len(m.vars), batch))
		}
		v := &m.blank[0]
		v.object = object{m: m, source: x, kind: exprKind, x: x}
		v.data = lua.LUserData{Value: &v.object, Metatable: m.s.metatableOf(exprKind)}
		*slot, m.blank = &v.data, m.blank[1:]
	}
	return *slot
}
