package luabind

import (
	lua "github.com/yuin/gopher-lua"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/internal/bindings"
	"github.com/lslua/lslua/ls"
)

// object is an expression, a constraint, a system or an objective. It is a description, and binds itself to the
// closed model when it is first asked something.
type object struct {
	m      *model
	source ls.Source // a value of package builder, or an *ls.Var
	kind   kind

	x     *ls.Var // if it is a variable
	bound *binding
}

type binding struct {
	ls.Expr
	objective ls.Objective
	system    ls.System
	variables lua.LValue
	members   []lua.LValue
}

// array is a list of expressions.
type array struct {
	m       *model
	value   builder.Array
	items   []lua.LValue
	vars    []*ls.Var
	lookups int
	// covered is the last object whose variables were compared with vars, and covers tells whether they are the same.
	covered *object
	covers  bool
}

type matrix struct {
	m       *model
	value   builder.Matrix
	rows    []lua.LValue
	flat    *array
	lookups int
}

type constraints struct {
	m     *model
	value builder.Constraints
}

type goal struct {
	m     *model
	value builder.Goal
}

func kindOf(data *lua.LUserData) (k kind, ours bool) {
	switch v := data.Value.(type) {
	case *object:
		return v.kind, true
	case *model:
		return modelKind, true
	case *array:
		return arrayKind, true
	case *matrix:
		return matrixKind, true
	case *constraints:
		return constraintsKind, true
	case *goal:
		return goalKind, true
	case *ls.Domain:
		return domainKind, true
	case *solution:
		return solutionKind, true
	case *tabu:
		return tabuKind, true
	case *walk:
		return walkKind, true
	case *neighbourhood:
		return neighbourhoodKind, true
	case *move:
		return moveKind, true
	case *strategy:
		return strategyKind, true
	case *lists:
		return listsKind, true
	case *distances:
		return distancesKind, true
	case *timetable:
		return timetableKind, true
	}
	return 0, false
}

// description returns the value of package builder behind a Lua value, and its model.
func description(v lua.LValue) (any, *model) {
	if data, isData := v.(*lua.LUserData); isData {
		switch d := data.Value.(type) {
		case *model:
			return d.builder, d
		case *object:
			if x, isVar := d.source.(*ls.Var); isVar {
				return bindings.FromTerm[builder.Expr](d.m.builder, x.Term()), d.m
			}
			return d.source, d.m
		case *array:
			return d.value, d.m
		case *matrix:
			return d.value, d.m
		case *constraints:
			return d.value, d.m
		case *goal:
			return d.value, d.m
		case *lists:
			return d.value, d.m
		case *distances:
			return d.value, d.m
		case *timetable:
			return d.value, d.m
		}
	}
	return nil, nil
}

// wrap returns the Lua value of a description, and nil for anything else.
func (m *model) wrap(described any) lua.LValue {
	switch d := described.(type) {
	case builder.Expr:
		return m.wrapObject(exprKind, d)
	case builder.Constraint:
		return m.wrapObject(constraintKind, d)
	case builder.Objective:
		return m.wrapObject(objectiveKind, d)
	case *builder.System:
		if m.systems[d] == nil {
			m.systems[d] = m.wrapObject(systemKind, d)
		}
		return m.systems[d]
	case builder.Array:
		return m.s.wrap(arrayKind, &array{m: m, value: d})
	case builder.Matrix:
		return m.s.wrap(matrixKind, &matrix{m: m, value: d})
	case builder.Constraints:
		return m.s.wrap(constraintsKind, &constraints{m, d})
	case builder.Goal:
		return m.s.wrap(goalKind, &goal{m, d})
	case builder.Lists:
		return m.s.wrap(listsKind, &lists{m: m, value: d})
	case builder.Distances:
		return m.s.wrap(distancesKind, &distances{m, d})
	case builder.Timetable:
		return m.s.wrap(timetableKind, &timetable{m, d})
	}
	return nil
}

func (m *model) wrapObject(k kind, source ls.Source) lua.LValue {
	return m.s.wrap(k, &object{m: m, source: source, kind: k})
}

// arrayOf returns an array of variables of the closed model.
func (m *model) arrayOf(vars []*ls.Var) *array {
	element := func(i int) builder.Expr { return bindings.FromTerm[builder.Expr](m.builder, vars[i].Term()) }
	return &array{m: m, value: m.builder.ArrayOf(len(vars), element), vars: vars}
}

func (m *model) wrapVars(vars []*ls.Var) lua.LValue { return m.s.wrap(arrayKind, m.arrayOf(vars)) }

// at returns an element, counted from 0.
func (a *array) at(i int) lua.LValue {
	if a.items == nil {
		a.items = make([]lua.LValue, a.value.Len())
	}
	if a.items[i] == nil {
		a.items[i] = a.m.unique(a.value.At(i))
	}
	return a.items[i]
}

func (x *matrix) row(i int) lua.LValue {
	if x.rows == nil {
		x.rows = make([]lua.LValue, x.value.Rows())
	}
	if x.rows[i] == nil {
		x.rows[i] = x.m.wrap(x.value.Row(i))
	}
	return x.rows[i]
}

func (x *matrix) cells() *array {
	if x.flat == nil {
		x.flat = &array{m: x.m, value: x.value.Flat()}
	}
	return x.flat
}

// asArray returns an array, or the cells of a matrix.
func asArray(v lua.LValue) (*array, bool) {
	if x, isMatrix := held[*matrix](v); isMatrix {
		return x.cells(), true
	}
	return held[*array](v)
}
