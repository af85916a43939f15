package encode

import "github.com/lslua/lslua/internal/solver/repair/learn"

// sum is a weighted sum of views, plus a constant.
type sum struct {
	terms    []learn.Term
	constant int
}

func sumOf(x learn.View) sum { return sum{}.plus(1, x) }

func (a sum) plus(coef int, x learn.View) sum {
	return sum{append(a.terms, learn.Term{View: x, Coef: coef}), a.constant}
}

func (a sum) shifted(by int) sum { return sum{a.terms, a.constant + by} }

func (a sum) negated() sum {
	b := sum{make([]learn.Term, len(a.terms)), -a.constant}
	for i, t := range a.terms {
		b.terms[i] = learn.Term{View: t.View, Coef: -t.Coef}
	}
	return b
}

// tally returns the sum of the weights, or with nil the number, of the literals that hold.
// The view of each must have no more than two values.
func (e *encoder) tally(lits []learn.Lit, weights []int) sum {
	var total sum
	for i, l := range lits {
		weight := 1
		if weights != nil {
			weight = weights[i]
		}
		if e.Holds(l) {
			total.constant += weight
		} else if !e.Fails(l) {
			total = total.plus(weight, l.View).shifted(-weight * (l.Min - 1))
		}
	}
	return total
}

// nonPositive requires a ≤ 0 if the condition holds.
func (e *encoder) nonPositive(condition learn.Lit, a sum) {
	if e.Holds(condition) {
		condition = e.guard
	} else if e.guard != learn.True {
		both := e.NewBool()
		e.Clause(condition.Not(), both)
		condition = both
	}
	e.Linear(condition, a.terms, -a.constant)
}

// zero requires a = 0 if the condition holds.
func (e *encoder) zero(condition learn.Lit, a sum) {
	e.nonPositive(condition, a)
	e.nonPositive(condition, a.negated())
}

// nonZero requires a ≠ 0 if the condition holds.
func (e *encoder) nonZero(condition learn.Lit, a sum) {
	if e.Fails(condition) {
		return
	}
	below := e.NewBool()
	above := below.Not()
	if !e.Holds(condition) {
		above = e.NewBool()
		e.Clause(condition.Not(), below, above)
		e.Clause(condition, below.Not())
		e.Clause(condition, above.Not())
	}
	e.nonPositive(below, a.shifted(1))
	e.nonPositive(above, a.negated().shifted(1))
}

// anyOf returns a literal that holds exactly when one of the given ones does.
func (e *encoder) anyOf(lits []learn.Lit) learn.Lit {
	some := e.NewBool()
	for _, l := range lits {
		e.Clause(l.Not(), some)
	}
	e.Clause(append(lits, some.Not())...)
	return some
}
