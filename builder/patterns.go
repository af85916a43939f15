package builder

import (
	"slices"

	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
	"github.com/lslua/lslua/ls/expr"
)

// Between returns the constraint least <= e <= most. Its degree is the distance of e from that range.
func (e Expr) Between(least, most Operand) Constraint {
	return e.m.newConstraint(constraint.Between(e.Term(), e.m.expression(least), e.m.expression(most)))
}

// Between returns least <= a[i] <= most for each i. Each limit is a list with one for each element, or one for all.
func (a Array) Between(least, most Operand) Constraints {
	m, terms := a.m, a.Terms()
	lower, upper := m.oneForEach(len(terms), least), m.oneForEach(len(terms), most)
	if len(lower) != len(terms) || len(upper) != len(terms) {
		return Constraints{m: m, terms: []ls.Term{
			m.failf("Between has %d elements but %d lower and %d upper limits; give one for each, or one for all", len(terms), len(lower), len(upper)),
		}}
	}
	return Constraints{m: m, terms: m.generate(len(terms), func(i int) ls.Term { return constraint.Between(terms[i], lower[i], upper[i]) })}
}

// Pick returns the elements at the indexes, in their order. An index may repeat.
func (a Array) Pick(indexes []int) Array {
	first := 0
	if a.m != nil {
		first = a.m.firstIndex
	}
	return Array{a.m, each(indexes, func(i int) ls.Term { return a.m.at(a.terms, i-first) })}
}

// PricedCardinality is [Array.GlobalCardinality] where each one too few of values[k] adds under[k] to the degree,
// and each one too many over[k].
func (a Array) PricedCardinality(values, least, most, under, over []int) Constraint {
	return a.m.newConstraint(constraint.PricedCardinality(a.Terms(), values, least, most, under, over))
}

// Runs holds if each unbroken run of elements that have one of the values is least to most long.
func (a Array) Runs(values ls.Domain, least, most int) Constraint {
	return a.m.newConstraint(constraint.Runs(a.Terms(), values, least, most))
}

// OpenRuns is [Array.Runs] where a run at either end may be shorter, since it may go on beyond the array.
func (a Array) OpenRuns(values ls.Domain, least, most int) Constraint {
	return a.m.newConstraint(constraint.OpenRuns(a.Terms(), values, least, most))
}

// KnapsackByBin is [Array.Knapsack] where item i weighs weights[i][k] in the bin with capacities[k].
func (a Array) KnapsackByBin(weights [][]int, bins ls.Domain, capacities []int) Constraint {
	return a.m.newConstraint(constraint.KnapsackByBin(a.Terms(), weights, bins, slices.Clone(capacities)))
}

// LoadsByBin is [Array.Loads] where item i weighs weights[i][k] in the k-th least of the bins.
func (a Array) LoadsByBin(weights [][]int, bins ls.Domain) Array {
	return Array{a.m, each(expr.LoadsByBin(a.Terms(), weights, bins), a.m.check)}
}
