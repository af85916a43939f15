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
	switch c.Kind {
	case problem.LessEq:
		e.nonPositive(holds, excess(c))
		e.nonPositive(fails, excess(c).negated().shifted(1))
	case problem.Equal:
		e.equal(c, holds, fails)
	case problem.Member:
		domain := e.p.Domains[c.Vars[0]]
		e.within(holds, c.Vars[0], domain.Intersect(c.Set))
		e.within(fails, c.Vars[0], domain.Without(c.Set))
	case problem.Clause:
		lits := []learn.Lit{holds.Not()}
		for i := range c.Vars {
			lits = append(lits, lit(c.Literal(i)))
			e.Clause(fails.Not(), lits[i+1].Not())
		}
		e.Clause(lits...)
	case problem.Odd:
		odd := e.parity(c.Vars)
		e.Clause(holds.Not(), odd)
		e.Clause(fails.Not(), odd.Not())
	}
}

// excess returns a linear relation's sum minus its constant.
func excess(c *problem.Constraint) sum {
	a := sum{make([]learn.Term, 0, len(c.Vars)), -c.K}
	for i, x := range c.Vars {
		a = a.plus(c.Ints[i], View(x))
	}
	return a
}

func (e *encoder) parity(vars []problem.Var) learn.Lit {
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
func (e *encoder) within(condition learn.Lit, x problem.Var, part intset.Set) {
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

func (e *encoder) equal(c *problem.Constraint, holds, fails learn.Lit) {
	if len(c.Vars) == 2 && e.equalByValue(c, holds, fails) {
		if e.size(c.Vars[0]) > 2 || e.size(c.Vars[1]) > 2 {
			e.zero(holds, excess(c))
		}
		return
	}
	e.zero(holds, excess(c))
	e.nonZero(fails, excess(c))
	if len(c.Vars) == 3 && e.Holds(holds) {
		e.tabulateIndex(c)
	}
}

// equalByValue ties each value of one variable to the matching value of the other, if that is worth its size.
func (e *encoder) equalByValue(c *problem.Constraint, holds, fails learn.Lit) bool {
	const tinyDomain = 32
	x, y := c.Vars[0], c.Vars[1]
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
		for v := range e.p.Domains[c.Vars[side]].Values() {
			here, there := e.is(c.Vars[side], v), learn.False
			if rest, coef := c.K-c.Ints[side]*v, c.Ints[1-side]; rest%coef == 0 {
				there = e.is(c.Vars[1-side], rest/coef)
			}
			e.Clause(holds.Not(), here.Not(), there)
			if side == 0 {
				e.Clause(fails.Not(), here.Not(), there.Not())
			}
		}
	}
	return true
}

// tabulateIndex passes single values between a matrix's row and column and the index that is computed from them.
func (e *encoder) tabulateIndex(c *problem.Constraint) {
	const longest = 1 << 12
	at := slices.Index(c.Vars, c.Defines)
	if at < 0 || intset.Abs(c.Ints[at]) != 1 || !e.discrete[c.Defines] {
		return
	}
	a, b := (at+1)%3, (at+2)%3
	pairs := intset.Mul(e.size(c.Vars[a]), e.size(c.Vars[b]))
	if pairs <= longest && pairs <= 4*e.size(c.Defines) && e.afford(8*pairs) {
		e.tabulateFunction([]problem.Var{c.Vars[a], c.Vars[b]}, c.Defines, func(args []int) (int, bool) {
			return (c.K - c.Ints[a]*args[0] - c.Ints[b]*args[1]) * c.Ints[at], true
		})
	}
}
