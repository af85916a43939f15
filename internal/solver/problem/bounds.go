package problem

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/problem/intset"
)

func (p *Problem) unbounded(x Var) bool { return p.Domains[x].Hull().Magnitude() >= intset.Infinity }

// bound gives each variable finite bounds: those that constraints imply, and failing that a clamp.
// Variables that nothing defines are clamped first, since the others' bounds may follow from theirs.
func (p *Problem) bound() {
	var open []Var
	for x := range Var(len(p.Domains)) {
		if p.unbounded(x) {
			open = append(open, x)
		}
	}
	if len(open) == 0 {
		return
	}
	occurrences := p.Occurrences()
	p.infer(slices.Clone(open), occurrences)
	defined := func(x Var) bool {
		return x == p.Objective || slices.ContainsFunc(occurrences[x], func(i int32) bool {
			return p.Constraints[i].Defines == x || p.Constraints[i].Result == x
		})
	}
	for _, last := range []bool{false, true} {
		var clamped []Var
		for _, x := range open {
			if p.unbounded(x) && (last || !defined(x)) {
				p.clamp(x)
				clamped = append(clamped, x)
			}
		}
		p.infer(clamped, occurrences)
	}
}

// infer spreads bounds from the given variables. It only replaces missing bounds, so each changes at most once.
func (p *Problem) infer(queue []Var, occurrences [][]int32) {
	offer := func(x Var, span intset.Span) {
		d := p.Domains[x].Hull()
		if d.Min <= -intset.Infinity && span.Min > d.Min || d.Max >= intset.Infinity && span.Max < d.Max {
			p.Narrow(intset.Range(min(span.Min, intset.Infinity-1), max(span.Max, 1-intset.Infinity)), x)
			queue = append(queue, x)
		}
	}
	for len(queue) > 0 && !p.Refuted {
		var round []int32
		for _, x := range queue {
			round = append(round, occurrences[x]...)
		}
		queue = queue[:0]
		slices.Sort(round)
		for _, i := range slices.Compact(round) {
			if !p.Refuted {
				p.inferFrom(&p.Constraints[i], offer)
			}
		}
	}
}

// inferFrom offers the bounds that follow from one constraint.
func (p *Problem) inferFrom(c *Constraint, offer func(Var, intset.Span)) {
	if c.IsFunction() {
		offer(c.Result, p.Image(c))
		p.inferOperands(c, offer)
	} else if f, ok := c.Form.(Member[Var]); ok && c.Required() && len(f.Set) > 0 {
		offer(f.Var, f.Set.Hull())
	} else if f, ok := c.Equation(); ok {
		p.inferLinear(f, 1, f.Bound, offer)
		p.inferLinear(f, -1, -f.Bound, offer)
	} else if f, sign, ok := c.Inequality(); ok {
		p.inferLinear(f, sign, f.Bound, offer)
	}
}

// inferOperands offers the bounds that a function's result sets to its operands.
func (p *Problem) inferOperands(c *Constraint, offer func(Var, intset.Span)) {
	result := p.Hull(c.Result)
	noLarger := intset.Span{Min: -result.Magnitude(), Max: result.Magnitude()}
	switch f := c.Form.(type) {
	case Abs[Var]:
		offer(f.X, noLarger)
	case Product[Var]:
		for _, pair := range [][2]Var{{f.X, f.Y}, {f.Y, f.X}} {
			if f.X == f.Y || !p.Domains[c.Result].Contains(0) || !p.Domains[pair[1]].Contains(0) {
				offer(pair[0], noLarger)
			}
		}
	case Power[Var]:
		if p.Hull(f.Exponent).Min > 0 {
			offer(f.Base, noLarger)
		}
	case Extremum[Var]:
		side := intset.Span{Min: -intset.Infinity, Max: result.Max}
		if f.Least {
			side = intset.Span{Min: result.Min, Max: intset.Infinity}
		}
		for _, x := range f.Vars {
			offer(x, side)
		}
	}
}

// inferLinear offers the bounds that follow from sign·Σ ≤ limit.
func (p *Problem) inferLinear(f Linear[Var], sign, limit int, offer func(Var, intset.Span)) {
	least := make([]int, len(f.Vars))
	open, size := -1, intset.Abs(limit)
	for i, x := range f.Vars {
		coef := sign * f.Coefs[i]
		least[i] = p.Hull(x).Times(intset.Span{Min: coef, Max: coef}).Min
		if least[i] > -intset.Infinity {
			limit, size = limit-least[i], intset.Add(size, intset.Abs(least[i]))
		} else if open < 0 {
			open, least[i] = i, 0
		} else {
			return
		}
	}
	for i, x := range f.Vars {
		switch coef := sign * f.Coefs[i]; {
		case size >= intset.Infinity || open >= 0 && open != i:
		case coef > 0:
			offer(x, intset.Span{Min: -intset.Infinity, Max: intset.FloorDiv(limit+least[i], coef)})
		case coef < 0:
			offer(x, intset.Span{Min: intset.CeilDiv(limit+least[i], coef), Max: intset.Infinity})
		}
	}
}

// checkSizes refuses a constraint whose sums could overflow in a search.
func (p *Problem) checkSizes() error {
	for i := range p.Constraints {
		if c := &p.Constraints[i]; p.largestSum(c) >= intset.Infinity {
			return OverflowError{int(c.Line)}
		}
	}
	return nil
}

func (p *Problem) largestSum(c *Constraint) (size int) {
	switch f := c.Form.(type) {
	case Linear[Var]:
		size = intset.Abs(f.Bound)
		for k, x := range f.Vars {
			size = intset.Add(size, intset.Mul(intset.Abs(f.Coefs[k]), max(1, p.Hull(x).Magnitude())))
		}
	case Load[Var]:
		for k := range f.Vars {
			size = intset.Add(size, intset.Abs(f.Weight(k)))
		}
	case Packing[Var]:
		for _, weight := range f.Weights {
			size = intset.Add(size, weight)
		}
		for _, limit := range f.Limits {
			size = intset.Add(size, p.Hull(limit).Magnitude())
		}
	case Cumulative[Var], Disjunctive[Var], NoOverlap[Var]:
		for _, x := range c.Vars {
			size = intset.Add(size, p.Hull(x).Magnitude())
		}
	}
	return size
}
