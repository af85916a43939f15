package builder

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
)

// Constraints describes a list of constraints, to be combined or counted.
type Constraints struct {
	m     *Model
	terms []ls.Term
}

// Constraints returns a list of the constraints.
func (m *Model) Constraints(constraints ...Condition) Constraints {
	return Constraints{m, each(constraints, m.constraint)}
}

// ConstraintsOf returns the list of element(0) to element(n-1).
func (m *Model) ConstraintsOf(n int, element func(i int) Constraint) Constraints {
	return Constraints{m, m.generate(n, func(i int) ls.Term { return m.own(element(i).handle) })}
}

// Len returns the number of constraints.
func (cs Constraints) Len() int { return len(cs.terms) }

// At returns the i-th constraint.
func (cs Constraints) At(i int) Constraint { return cs.m.newConstraint(cs.m.at(cs.terms, i)) }

// And holds if all the constraints do. Its degree is the sum of theirs.
func (cs Constraints) And() Constraint { return cs.m.newConstraint(constraint.And(cs.terms)) }

// Exactly holds if k of the constraints do. The bound may be an expression.
func (cs Constraints) Exactly(k Operand) Constraint {
	return cs.m.newConstraint(constraint.Exactly(cs.m.expression(k), cs.terms))
}

// AtMost holds if no more than k of the constraints do.
func (cs Constraints) AtMost(k Operand) Constraint {
	return cs.m.newConstraint(constraint.AtMost(cs.m.expression(k), cs.terms))
}

// AtLeast holds if k or more of the constraints do.
func (cs Constraints) AtLeast(k Operand) Constraint {
	return cs.m.newConstraint(constraint.AtLeast(cs.m.expression(k), cs.terms))
}

// Truths returns the array of their truths, each 1 or 0.
func (cs Constraints) Truths() Array {
	return cs.m.ArrayOf(cs.Len(), func(i int) Expr { return cs.At(i).Truth() })
}
