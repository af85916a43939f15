package builder

import (
	"slices"

	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
	"github.com/lslua/lslua/ls/expr"
)

// Array describes a list of expressions. Its indexes start at 0.
type Array struct {
	m     *Model
	terms []ls.Term
}

// Array returns an array of the elements. One that is itself an [Array], a []Expr or a []int adds all of its own.
func (m *Model) Array(elements ...Operand) Array {
	terms := make([]ls.Term, 0, len(elements))
	for _, element := range elements {
		switch list := element.(type) {
		case Array:
			terms = append(terms, m.elements(list)...)
		case []Expr:
			terms = append(terms, each(list, func(e Expr) ls.Term { return m.own(e.handle) })...)
		case []int:
			terms = append(terms, each(list, func(v int) ls.Term { return m.Const(v).t })...)
		default:
			terms = append(terms, m.expression(element))
		}
	}
	return Array{m, terms}
}

// ArrayOf returns the array of element(0) to element(n-1).
func (m *Model) ArrayOf(n int, element func(i int) Expr) Array {
	if element == nil {
		return Array{m, m.noFunction()}
	}
	return Array{m, m.generate(n, func(i int) ls.Term { return m.own(element(i).handle) })}
}

func (m *Model) noFunction() []ls.Term {
	return []ls.Term{m.failf("the function is nil; give one that returns each element")}
}

func (m *Model) generate(n int, term func(i int) ls.Term) []ls.Term {
	if n < 0 {
		return []ls.Term{m.failf("a list cannot have length %d; give a length of 0 or more", n)}
	}
	terms := make([]ls.Term, n)
	for i := range terms {
		terms[i] = m.check(term(i))
	}
	return terms
}

// Terms returns the descriptions of the elements, for binding to a closed model. The caller must not change them.
func (a Array) Terms() []ls.Term { return a.m.elements(a) }

// Len returns the number of elements.
func (a Array) Len() int { return len(a.terms) }

// At returns the i-th element.
func (a Array) At(i int) Expr { return a.m.newExpr(a.m.at(a.terms, i)) }

func (m *Model) at(terms []ls.Term, i int) ls.Term {
	if i < 0 || i >= len(terms) {
		return m.outside("index", i, len(terms))
	}
	return terms[i]
}

func (m *Model) outside(what string, i, n int) ls.Term {
	first := 0
	if m != nil {
		first = m.firstIndex
	}
	return m.failf("%s %d is out of range; there are %d, counted from %d", what, i+first, n, first)
}

// Slice returns the elements from index from up to, but not including, index to.
func (a Array) Slice(from, to int) Array {
	if from < 0 || to < from || to > a.Len() {
		return Array{a.m, []ls.Term{a.m.failf("a slice from %d to %d does not fit an array of %d; keep both ends within it, the lower first", from, to, a.Len())}}
	}
	return Array{a.m, a.terms[from:to:to]}
}

// Map returns the array of f applied to each index and element.
func (a Array) Map(f func(i int, e Expr) Expr) Array {
	if f == nil {
		return Array{a.m, a.m.noFunction()}
	}
	return a.m.ArrayOf(a.Len(), func(i int) Expr { return f(i, a.At(i)) })
}

// PlusIndex returns the array of a[i] + step·i.
func (a Array) PlusIndex(step int) Array {
	offset := expr.Const(0)
	if a.m != nil {
		offset = expr.Mul(expr.Const(step), expr.Const(a.m.firstIndex))
	}
	return Array{a.m, a.m.generate(a.Len(), func(i int) ls.Term {
		if i > 0 {
			offset = expr.Add(offset, expr.Const(step))
		}
		return expr.Add(a.terms[i], offset)
	})}
}

// Sum returns the sum of the elements.
func (a Array) Sum() Expr { return a.m.newExpr(expr.Sum(a.Terms())) }

// WeightedSum returns the sum of coefs[i]·a[i].
func (a Array) WeightedSum(coefs []int) Expr {
	return a.m.newExpr(expr.WeightedSum(a.Terms(), slices.Clone(coefs)))
}

// Min returns the least element.
func (a Array) Min() Expr { return a.m.newExpr(expr.Min(a.Terms())) }

// Max returns the greatest element.
func (a Array) Max() Expr { return a.m.newExpr(expr.Max(a.Terms())) }

// compare relates each element to other, or to the same element of other if that is an array.
func (a Array) compare(relation func(l, r ls.Term) ls.Term, other Operand) Constraints {
	m, terms := a.m, a.Terms()
	switch other.(type) {
	case Array, []Expr, []int:
		right := m.Array(other).terms
		if len(right) != len(terms) {
			return Constraints{m: m, terms: []ls.Term{m.failf("arrays of %d and %d elements are compared; make their lengths equal", len(terms), len(right))}}
		}
		return Constraints{m: m, terms: m.generate(len(terms), func(i int) ls.Term { return relation(terms[i], right[i]) })}
	}
	right := m.expression(other)
	return Constraints{m: m, terms: m.generate(len(terms), func(i int) ls.Term { return relation(terms[i], right) })}
}

// Eq returns a[i] == other for each i, or a[i] == other[i] if other is an array.
func (a Array) Eq(other Operand) Constraints { return a.compare(constraint.Eq, other) }

// Ne is [Array.Eq] for !=.
func (a Array) Ne(other Operand) Constraints { return a.compare(constraint.Ne, other) }

// Le is [Array.Eq] for <=.
func (a Array) Le(other Operand) Constraints { return a.compare(constraint.Le, other) }

// Lt is [Array.Eq] for <.
func (a Array) Lt(other Operand) Constraints { return a.compare(constraint.Lt, other) }

// Ge is [Array.Eq] for >=.
func (a Array) Ge(other Operand) Constraints { return a.compare(constraint.Ge, other) }

// Gt is [Array.Eq] for >.
func (a Array) Gt(other Operand) Constraints { return a.compare(constraint.Gt, other) }

// AllDifferent holds if no two elements are equal.
func (a Array) AllDifferent() Constraint {
	return a.m.newConstraint(constraint.AllDifferent(a.Terms()))
}

// Knapsack puts item i, of weights[i], into bin a[i], and holds if no bin is loaded past its capacity.
// The k-th least value of bins names the bin with capacities[k].
func (a Array) Knapsack(weights []int, bins ls.Domain, capacities []int) Constraint {
	return a.m.newConstraint(constraint.Knapsack(a.Terms(), slices.Clone(weights), bins, slices.Clone(capacities)))
}

// AllPresent holds if each of the values is taken by some element.
func (a Array) AllPresent(values ls.Domain) Constraint {
	return a.m.newConstraint(constraint.AllPresent(values, a.Terms()))
}
