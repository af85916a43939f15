package builder

import (
	"slices"

	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
	"github.com/lslua/lslua/ls/expr"
)

// oneForEach returns the elements of a list, or n times a single operand.
func (m *Model) oneForEach(n int, operand Operand) []ls.Term {
	switch operand.(type) {
	case Array, []Expr, []int:
		return m.Array(operand).terms
	}
	if n > 1<<26 {
		return []ls.Term{m.failf("one number stands for %d, which is too many; narrow the range", n)}
	}
	return slices.Repeat([]ls.Term{m.expression(operand)}, n)
}

// Count returns how many elements equal value, which may be an expression.
func (a Array) Count(value Operand) Expr {
	return a.m.newExpr(expr.Count(a.Terms(), a.m.expression(value)))
}

// CountIn returns how many elements have one of the values.
func (a Array) CountIn(values ls.Domain) Expr { return a.m.newExpr(expr.CountIn(a.Terms(), values)) }

// NValue returns the number of different values among the elements.
func (a Array) NValue() Expr { return a.m.newExpr(expr.NValue(a.Terms())) }

// CountBetween holds if least to most elements have one of the values.
// Unlike a comparison of [Array.CountIn], it blames only the elements on the wrong side.
func (a Array) CountBetween(values ls.Domain, least, most int) Constraint {
	return a.m.newConstraint(constraint.CountBetween(a.Terms(), values, least, most))
}

// GlobalCardinality holds if each values[k] is taken by least[k] to most[k] elements. Other values are free.
// For counts that are expressions, compare [Array.Count].
func (a Array) GlobalCardinality(values, least, most []int) Constraint {
	return a.m.newConstraint(constraint.GlobalCardinality(a.Terms(), values, least, most))
}

// AllDifferentExcept holds if no two elements are equal, other than those whose values lie in except.
func (a Array) AllDifferentExcept(except ls.Domain) Constraint {
	return a.m.newConstraint(constraint.AllDifferentExcept(a.Terms(), except))
}

// Sequence holds if, of any window consecutive elements, least to most have one of the values.
func (a Array) Sequence(values ls.Domain, window, least, most int) Constraint {
	return a.m.newConstraint(constraint.Sequence(a.Terms(), values, window, least, most))
}

// Loads puts item i, of weights[i], into bin a[i], and returns the load of each of the bins, in rising order.
func (a Array) Loads(weights []int, bins ls.Domain) Array {
	return Array{a.m, each(expr.Loads(a.Terms(), slices.Clone(weights), bins), a.m.check)}
}

// BinPacking is [Array.Knapsack] with capacities that may be expressions: a list with one for each bin,
// or one for all. An element outside bins breaks it.
func (a Array) BinPacking(weights []int, bins ls.Domain, capacities Operand) Constraint {
	return a.m.newConstraint(constraint.BinPacking(a.Terms(), slices.Clone(weights), bins, a.m.oneForEach(bins.Size(), capacities)))
}

// BinPackingLoads is [Array.BinPacking] where each bin's load must equal its entry in loads.
func (a Array) BinPackingLoads(weights []int, bins ls.Domain, loads Operand) Constraint {
	return a.m.newConstraint(constraint.BinPackingLoads(a.Terms(), slices.Clone(weights), bins, a.m.oneForEach(bins.Size(), loads)))
}

// Table holds if the values of the elements are one of the rows.
func (a Array) Table(rows [][]int) Constraint {
	return a.m.newConstraint(constraint.Table(a.Terms(), rows))
}

// Regular holds if the values of the elements, read in order, can lead from the state start to an accepting one.
// Each transition is {from, symbol, to}. A state may have several for one symbol, or none.
func (a Array) Regular(start int, accepting []int, transitions [][]int) Constraint {
	return a.m.newConstraint(constraint.Regular(a.Terms(), start, accepting, transitions))
}

// Inverse holds if a[i] names j exactly when other[j] names i. The value first names the index 0.
func (a Array) Inverse(other Array, first int) Constraint {
	return a.m.newConstraint(constraint.Inverse(a.Terms(), a.m.elements(other), first))
}

// Circuit holds if going from each index i to the one that a[i] names is a single tour of them all.
// The value first names the index 0.
func (a Array) Circuit(first int) Constraint {
	return a.m.newConstraint(constraint.Circuit(a.Terms(), first))
}

// Subcircuit is [Array.Circuit] where an element that names its own index is left out of the tour.
func (a Array) Subcircuit(first int) Constraint {
	return a.m.newConstraint(constraint.Subcircuit(a.Terms(), first))
}

// Cumulative starts task i at a[i], and holds if the tasks that run at any one time demand no more than the
// capacity. Durations and demands are each a list with one for each task, or one for all; any may be expressions.
func (a Array) Cumulative(durations, demands, capacity Operand) Constraint {
	m := a.m
	return m.newConstraint(constraint.Cumulative(a.Terms(), m.oneForEach(a.Len(), durations), m.oneForEach(a.Len(), demands), m.expression(capacity)))
}

// Disjunctive starts task i at a[i], and holds if no two run at the same time. Durations are as in [Array.Cumulative].
func (a Array) Disjunctive(durations Operand) Constraint {
	return a.m.newConstraint(constraint.Disjunctive(a.Terms(), a.m.oneForEach(a.Len(), durations)))
}

// NoOverlap2D puts the least corner of rectangle i at a[i], y[i], and holds if no two overlap.
// Widths and heights are each a list with one for each rectangle, or one for all; any may be expressions.
func (a Array) NoOverlap2D(y Array, widths, heights Operand) Constraint {
	m := a.m
	return m.newConstraint(constraint.NoOverlap2D(a.Terms(), m.elements(y), m.oneForEach(a.Len(), widths), m.oneForEach(a.Len(), heights)))
}

// LexLess holds if a comes before the list other in dictionary order. Their lengths may differ.
func (a Array) LexLess(other Operand) Constraint {
	return a.m.newConstraint(constraint.LexLess(a.Terms(), a.m.oneForEach(a.Len(), other)))
}

// LexLessEq is [Array.LexLess] that also holds for equal lists.
func (a Array) LexLessEq(other Operand) Constraint {
	return a.m.newConstraint(constraint.LexLessEq(a.Terms(), a.m.oneForEach(a.Len(), other)))
}

// Increasing holds if no element is less than the one before it.
func (a Array) Increasing() Constraint { return a.m.newConstraint(constraint.Increasing(a.Terms())) }

// StrictlyIncreasing holds if each element exceeds the one before it.
func (a Array) StrictlyIncreasing() Constraint {
	return a.m.newConstraint(constraint.StrictlyIncreasing(a.Terms()))
}
