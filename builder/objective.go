package builder

import (
	"github.com/lslua/lslua/ls/expr"
	"github.com/lslua/lslua/ls/objective"
)

// Objective describes an objective: a value to report, and a cost that guides the search.
type Objective struct{ handle }

// Objective returns the sum of objectives, constraints and expressions.
func (m *Model) Objective(parts ...Operand) Objective {
	return m.newObjective(objective.WeightedSum(each(parts, m.objective), nil))
}

// Add returns o + other, in value and in cost.
func (o Objective) Add(other Operand) Objective { return o.m.Objective(o, other) }

// Value returns the value of o as an expression.
func (o Objective) Value() Expr { return o.m.newExpr(expr.Value(o.Term())) }

// Cost returns the cost of o as an expression.
func (o Objective) Cost() Expr { return o.m.newExpr(expr.Cost(o.Term())) }
