package problem

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// reach is how far a variable without a bound may go past 0, or past its other bound. The product of two such
// still fits an integer.
const reach = 1 << 30

// clamp is a pair of bounds of which the model does not imply both.
type clamp struct {
	x Var
	intset.Span
}

func (p *Problem) clamp(x Var) {
	if p.unclamped == nil {
		p.unclamped = &Problem{Domains: slices.Clone(p.Domains), Constraints: slices.Clone(p.Constraints), Refuted: p.Refuted}
	}
	d := p.Hull(x)
	c := clamp{x, d}
	if d.Min <= -intset.Infinity {
		c.Min = min(0, d.Max) - reach
	}
	if d.Max >= intset.Infinity {
		c.Max = max(0, d.Min) + reach
	}
	p.clamps = append(p.clamps, c)
	p.Narrow(intset.Range(c.Min, c.Max), x)
}

// CoversAll reports whether presolve has kept all solutions of the model, which it may not have if it made up bounds.
func (p *Problem) CoversAll() bool { return p.unclamped == nil }

// CoversAny reports whether the problem is sure to have a solution if the model has one.
func (p *Problem) CoversAny() bool { return p.CoversAll() || p.covers(p.reopened(), None) }

// CoversBetter reports whether the problem is sure to have a solution that beats an objective if the model has one.
func (p *Problem) CoversBetter(objective int) bool {
	if p.CoversAll() {
		return true
	}
	open, better := p.reopened(), intset.Range(-intset.Infinity, objective-1)
	if p.Goal == Maximize {
		better = intset.Range(objective+1, intset.Infinity)
	}
	open.Narrow(better, p.Objective)
	return p.covers(open, p.Objective)
}

func (p *Problem) reopened() *Problem {
	open := *p.unclamped
	open.Domains = slices.Clone(open.Domains)
	return &open
}

// covers reports whether each solution of the open problem lies within the clamps, or can be moved there without
// a change to the variable kept. The bounds of that one are first passed on.
func (p *Problem) covers(open *Problem, kept Var) bool {
	occurrences := p.unclamped.Occurrences()
	if kept != None {
		open.infer([]Var{kept}, occurrences)
	}
	open.refuteCycles()
	return open.Refuted || !slices.ContainsFunc(p.clamps, func(c clamp) bool {
		hull := open.Hull(c.x)
		held := func(bound, outwards int) bool {
			return c.x != kept && open.mayStopAt(c.x, bound, outwards, occurrences[c.x])
		}
		return hull.Min < c.Min && !held(c.Min, -1) || hull.Max > c.Max && !held(c.Max, 1)
	})
}

// mayStopAt reports whether a solution stays one when x comes back to a bound from further out, as a slack does.
func (p *Problem) mayStopAt(x Var, bound, outwards int, occurrences []int32) bool {
	return p.Domains[x].Contains(bound) && !slices.ContainsFunc(occurrences, func(i int32) bool {
		f, sign, ok := p.Constraints[i].Inequality()
		if !ok {
			return true
		}
		most, needsMore := 0, false
		for k, y := range f.Vars {
			coef, span := sign*f.Coefs[k], p.Hull(y)
			if y == x {
				span, needsMore = intset.Span{Min: bound, Max: bound}, needsMore || coef*outwards < 0
			}
			term := span.Times(intset.Span{Min: coef, Max: coef}).Max
			if most < intset.Infinity && term < intset.Infinity {
				most = intset.Add(most, term)
			} else {
				most = intset.Infinity
			}
		}
		return needsMore && most > f.Bound
	})
}
