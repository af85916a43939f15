package builder

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
	"github.com/lslua/lslua/ls/expr"
)

// Constraint describes a constraint.
type Constraint struct {
	handle
	name string
}

func (c Constraint) asConstraint() Constraint { return c }

// Named gives the constraint the name under which explanations and profiles list it.
// Without one, it goes by the file and line that posted it.
func (c Constraint) Named(name string) Constraint {
	c.name = name
	return c
}

// wrap returns a new form of c under the same name.
func (c Constraint) wrap(t ls.Term) Constraint { return c.m.newConstraint(t).Named(c.name) }

// Weight multiplies the degree by a constant, a parameter or an expression that is never negative.
// It leaves the truth as it is, even at weight 0.
func (c Constraint) Weight(weight Operand) Constraint {
	return c.wrap(constraint.Weight(c.Term(), c.m.expression(weight)))
}

// Satisfaction caps the degree at 1.
func (c Constraint) Satisfaction() Constraint { return c.wrap(constraint.Satisfaction(c.Term())) }

// And holds if c and all the others do. Its degree is the sum of theirs.
func (c Constraint) And(others ...Condition) Constraint { return c.with(others).And() }

// Or holds if c or one of the others does. Its degree is the least of theirs.
func (c Constraint) Or(others ...Condition) Constraint {
	for _, other := range others {
		if _, isList := other.(Constraints); isList {
			return c.m.newConstraint(c.m.failf("Or is given a list of constraints; say whether all or one of them must hold, with its And or its Or"))
		}
	}
	return c.with(others).Or()
}

// Not holds if c does not. Its degree is 1 while c holds.
func (c Constraint) Not() Constraint { return c.m.newConstraint(constraint.Not(c.Term())) }

// Implies holds if c does not, or the conclusion does.
func (c Constraint) Implies(conclusion Condition) Constraint {
	return c.m.newConstraint(constraint.Implies(c.Term(), c.m.constraint(conclusion)))
}

func (c Constraint) with(others []Condition) Constraints {
	return c.m.Constraints(append([]Condition{c}, others...)...)
}

// Truth returns the expression that is 1 while c holds, and 0 otherwise.
func (c Constraint) Truth() Expr { return c.m.newExpr(expr.Truth(c.Term())) }

// Violations returns the degree of c as an expression.
func (c Constraint) Violations() Expr { return c.m.newExpr(expr.Cost(c.Term())) }
