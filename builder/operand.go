package builder

import (
	"math"
	"reflect"

	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/expr"
)

// Operand is an integer of any Go type, or an [Expr]. Where an objective is wanted, it may also be an
// [Objective], a [Constraint] or a [System].
type Operand = any

// Condition is a [Constraint], a [System] or a list of [Constraints].
type Condition interface {
	ls.Source
	asConstraint() Constraint
}

// handle is what every description has.
type handle struct {
	m *Model
	t ls.Term
}

// Term returns the description, for binding to a closed model.
func (h handle) Term() ls.Term { return h.m.own(h) }

// own returns the term of a description that is to become part of m.
func (m *Model) own(h handle) ls.Term {
	switch {
	case h.m == nil:
		return m.failf("a value was never set; get each expression, array and constraint from a builder.Model")
	case h.m != m:
		return m.failf("a variable of another model is used here; make every part from the same builder.Model")
	}
	return h.t
}

func (m *Model) expression(operand Operand) ls.Term {
	switch v := operand.(type) {
	case int:
		return m.check(expr.Const(v))
	case Expr:
		return m.own(v.handle)
	case Condition:
		return m.failf("a constraint stands where a number belongs; use its Truth or its Violations")
	case Objective:
		return m.failf("an objective stands where a number belongs; use its Value or its Cost")
	case Array:
		return m.failf("an array stands where one number belongs; pick an element with At, or use Sum")
	}
	switch v := reflect.ValueOf(operand); {
	case v.CanInt():
		return m.expression(int(v.Int()))
	case v.CanUint():
		return m.expression(int(min(v.Uint(), math.MaxInt)))
	case v.CanFloat():
		return m.failf("%v, of type %T, stands where a number belongs, and a model has only integers; scale the data, "+
			"as with int(math.Round(100*v)) for cents, and call Decimals on the goal so that reports place the point", operand, operand)
	}
	return m.failf("%v, of type %T, stands where a number belongs; use an integer or an Expr", operand, operand)
}

func (m *Model) constraint(c Condition) ls.Term {
	if c == nil {
		return m.failf("a constraint is nil; get it from a builder.Model")
	}
	return m.own(c.asConstraint().handle)
}

func (m *Model) objective(operand Operand) ls.Term {
	switch v := operand.(type) {
	case Objective:
		return m.own(v.handle)
	case Condition:
		return m.constraint(v)
	}
	return m.expression(operand)
}

// elements returns the terms of an array that is to become part of m.
func (m *Model) elements(a Array) []ls.Term {
	if a.m != m || m == nil {
		return []ls.Term{m.own(handle{m: a.m})}
	}
	return a.terms
}

func each[T any](items []T, term func(T) ls.Term) []ls.Term {
	terms := make([]ls.Term, len(items))
	for i, item := range items {
		terms[i] = term(item)
	}
	return terms
}

func (m *Model) newExpr(t ls.Term) Expr             { return Expr{handle{m, m.check(t)}} }
func (m *Model) newConstraint(t ls.Term) Constraint { return Constraint{handle: handle{m, m.check(t)}} }
func (m *Model) newObjective(t ls.Term) Objective   { return Objective{handle{m, m.check(t)}} }
