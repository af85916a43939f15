package encode

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/intset"
	"github.com/lslua/lslua/internal/solver/repair/learn"
)

// relation posts that c holds if one literal does, and fails if another does.
func (e *encoder) relation(c *problem.Constraint) {
	holds, fails := learn.False, learn.False
	if c.Forward {
		holds = lit(c.Control)
	}
	if c.Backward {
		fails = lit(c.Control).Not()
	}
	switch f := c.Form.(type) {
	case problem.Linear[Var]:
		if f.Comparison == problem.AtMost {
			e.nonPositive(holds, excess(f))
			e.nonPositive(fails, excess(f).negated().shifted(1))
			return
		}
		e.equal(f, holds, fails)
		if len(f.Vars) == 3 && e.Holds(holds) {
			e.tabulateIndex(f, c.Defines)
		}
	case problem.Member[Var]:
		domain := e.p.Domains[f.Var]
		e.within(holds, f.Var, domain.Intersect(f.Set))
		e.within(fails, f.Var, domain.Without(f.Set))
	case problem.Clause[Var]:
		lits := []learn.Lit{holds.Not()}
		for i := range f.Vars {
			lits = append(lits, lit(problem.Literal(f, i)))
			e.Clause(fails.Not(), lits[i+1].Not())
		}
		e.Clause(lits...)
	case problem.Odd[Var]:
		odd := e.parity(f.Vars)
		e.Clause(holds.Not(), odd)
		e.Clause(fails.Not(), odd.Not())
	}
}

// excess returns a linear relation's sum minus its bound.
func excess(f problem.Linear[Var]) sum {
	a := sum{make([]learn.Term, 0, len(f.Vars)), -f.Bound}
	for i, x := range f.Vars {
		a = a.plus(f.Coefs[i], View(x))
	}
	return a
}

func (e *encoder) parity(vars []Var) learn.Lit {
	odd := learn.False
	for _, x := range vars {
		bit, next := View(x).AtLeast(1), e.NewBool()
		e.Clause(odd, bit, next.Not())
		e.Clause(odd, bit.Not(), next)
		e.Clause(odd.Not(), bit, next)
		e.Clause(odd.Not(), bit.Not(), next.Not())
		odd = next
	}
	return odd
}

// within requires x to be in a part of its domain if the condition holds.
func (e *encoder) within(condition learn.Lit, x Var, part intset.Set) {
	if e.Fails(condition) {
		return
	}
	if len(part) == 0 {
		e.Clause(condition.Not())
		return
	}
	e.Clause(condition.Not(), View(x).AtLeast(part.Min()))
	e.Clause(condition.Not(), View(x).AtMost(part.Max()))
	gaps := e.p.Domains[x].Clip(part.Min(), part.Max()).Without(part)
	for _, gap := range gaps {
		if gap.Max-gap.Min >= shortDomain || !e.discrete[x] {
			e.Clause(condition.Not(), View(x).AtMost(gap.Min-1), View(x).AtLeast(gap.Max+1))
			continue
		}
		for v := gap.Min; v <= gap.Max; v++ {
			e.Clause(condition.Not(), e.is(x, v).Not())
		}
	}
	if len(gaps) > 0 && e.discrete[x] && !e.Holds(condition) && part.Size() <= shortDomain {
		lits := []learn.Lit{condition.Not()}
		for v := range part.Values() {
			lits = append(lits, e.is(x, v))
		}
		e.Clause(lits...)
	}
}

func (e *encoder) equal(f problem.Linear[Var], holds, fails learn.Lit) {
	if len(f.Vars) == 2 && e.equalByValue(f, holds, fails) {
		if e.size(f.Vars[0]) > 2 || e.size(f.Vars[1]) > 2 {
			e.zero(holds, excess(f))
		}
		return
	}
	e.zero(holds, excess(f))
	e.nonZero(fails, excess(f))
}

// equalByValue ties each value of one variable to the matching value of the other, if that is worth its size.
func (e *encoder) equalByValue(f problem.Linear[Var], holds, fails learn.Lit) bool {
	const tinyDomain = 32
	x, y := f.Vars[0], f.Vars[1]
	largest, limit := max(e.size(x), e.size(y)), 2
	if e.discrete[x] || e.discrete[y] {
		limit = shortDomain
	} else if !e.Fails(fails) {
		limit = tinyDomain
	}
	if largest > limit || largest > 2 && !e.afford(6*largest) {
		return false
	}
	for side := range 2 {
		for v := range e.p.Domains[f.Vars[side]].Values() {
			here, there := e.is(f.Vars[side], v), learn.False
			if rest, coef := f.Bound-f.Coefs[side]*v, f.Coefs[1-side]; rest%coef == 0 {
				there = e.is(f.Vars[1-side], rest/coef)
			}
			e.Clause(holds.Not(), here.Not(), there)
			if side == 0 {
				e.Clause(fails.Not(), here.Not(), there.Not())
			}
		}
	}
	return true
}

// longestIndex is the most cells of a matrix whose index is tabulated.
const longestIndex = 1 << 12

// tabulateIndex passes single values between a matrix's row and column and the index that is computed from them.
func (e *encoder) tabulateIndex(f problem.Linear[Var], index Var) {
	at := slices.Index(f.Vars, index)
	if at < 0 || intset.Abs(f.Coefs[at]) != 1 || !e.discrete[index] {
		return
	}
	a, b := (at+1)%3, (at+2)%3
	pairs := intset.Mul(e.size(f.Vars[a]), e.size(f.Vars[b]))
	if pairs <= longestIndex && pairs <= 4*e.size(index) && e.afford(8*pairs) {
		e.tabulateFunction([]Var{f.Vars[a], f.Vars[b]}, index, func(args []int) (int, bool) {
			return (f.Bound - f.Coefs[a]*args[0] - f.Coefs[b]*args[1]) * f.Coefs[at], true
		})
	}
}
