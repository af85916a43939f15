package builder

import (
	"slices"

	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/expr"
	"github.com/lslua/lslua/ls/objective"
)

// Objective describes an objective: a value to report, and a cost that guides the search.
type Objective struct{ handle }

// Objective returns the sum of objectives, constraints and expressions.
func (m *Model) Objective(parts ...Operand) Objective {
	return m.newObjective(objective.WeightedSum(each(parts, m.objective), nil))
}

// Named gives the objective the name under which explanations and profiles list it.
func (o Objective) Named(name string) Objective {
	return o.m.newObjective(objective.Labelled(o.Term(), ls.Label{Name: name}))
}

func (o Objective) with(others ...Operand) []ls.Term {
	return append([]ls.Term{o.Term()}, each(others, o.m.objective)...)
}

// Add returns o + other, in value and in cost.
func (o Objective) Add(other Operand) Objective { return o.m.Objective(o, other) }

// Sub returns o - other, in value and in cost.
func (o Objective) Sub(other Operand) Objective {
	return o.m.newObjective(objective.WeightedSum(o.with(other), []int{1, -1}))
}

// Neg returns -o, in value and in cost.
func (o Objective) Neg() Objective { return o.Mul(-1) }

// Mul returns o · other, in value and in cost.
func (o Objective) Mul(other Operand) Objective {
	return o.m.newObjective(objective.Mul(o.Term(), o.m.objective(other)))
}

// Min returns the least of o and the others, in value and in cost.
func (o Objective) Min(others ...Operand) Objective {
	return o.m.newObjective(objective.Min(o.with(others...)))
}

// Max returns the greatest of o and the others, in value and in cost.
func (o Objective) Max(others ...Operand) Objective {
	return o.m.newObjective(objective.Max(o.with(others...)))
}

// Value returns the value of o as an expression.
func (o Objective) Value() Expr { return o.m.newExpr(expr.Value(o.Term())) }

// Cost returns the cost of o as an expression.
func (o Objective) Cost() Expr { return o.m.newExpr(expr.Cost(o.Term())) }

// MinNbDistinct counts the different values of the elements, with a cost that falls as rare values grow rarer.
func (a Array) MinNbDistinct() Objective { return a.m.newObjective(objective.MinNbDistinct(a.Terms())) }

// MinNbDistinctWeighted is [Array.MinNbDistinct] where each element costs the weight of its value.
// The k-th least of values has weights[k]. The weights are a []int, or an [Array] such as one of parameters.
func (a Array) MinNbDistinctWeighted(values ls.Domain, weights Operand) Objective {
	return a.m.newObjective(objective.MinNbDistinctWeighted(a.Terms(), values, a.m.Array(weights).terms))
}

// MaxNbDistinct counts the different values of the elements, and costs 1 for each value within their bounds
// that is missing. Its cost falls as its value rises, so pass it to [Model.Maximize].
func (a Array) MaxNbDistinct() Objective { return a.m.newObjective(objective.MaxNbDistinct(a.Terms())) }

// MaxNbDistinctWeighted is [Array.MaxNbDistinct] where the k-th least of values costs weights[k] while it is
// missing. The weights are a []int, or an [Array] such as one of parameters.
func (a Array) MaxNbDistinctWeighted(values ls.Domain, weights Operand) Objective {
	return a.m.newObjective(objective.MaxNbDistinctWeighted(a.Terms(), values, a.m.Array(weights).terms))
}

// CondSum is the sum of costs[i] where a[i] is 1. Each element must be 0 or 1.
func (a Array) CondSum(costs []int) Objective {
	return a.m.newObjective(objective.CondSum(a.Terms(), slices.Clone(costs)))
}

// MinAssignment is the cost of serving each client i from its cheapest open site j, at costs[i][j].
// Site j is open where a[j] is 1. With nothing open, each client costs one more than the greatest of all costs.
func (a Array) MinAssignment(costs [][]int) Objective {
	return a.m.newObjective(objective.MinAssignment(a.Terms(), costs))
}
