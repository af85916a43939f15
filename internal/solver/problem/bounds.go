package problem

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/problem/intset"
	"github.com/lslua/lslua/internal/textfile"
)

// Reach is how far a variable without a bound may go past 0, or past its other bound.
const Reach = 1 << 30

func (p *Problem) unbounded(x Var) bool { return p.Domains[x].Hull().Magnitude() >= intset.Infinity }

// bound gives each variable finite bounds: those that constraints imply, and failing that a Reach.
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

func (p *Problem) clamp(x Var) {
	d := p.Domains[x].Hull()
	lo, hi := d.Min, d.Max
	if lo <= -intset.Infinity {
		lo = min(0, d.Max) - Reach
	}
	if hi >= intset.Infinity {
		hi = max(0, d.Min) + Reach
	}
	p.Clamped = true
	p.narrow(x, intset.Range(lo, hi))
}

// infer spreads bounds from the given variables. It only replaces missing bounds, so each changes at most once.
func (p *Problem) infer(queue []Var, occurrences [][]int32) {
	offer := func(x Var, span intset.Span) {
		d := p.Domains[x].Hull()
		if d.Min <= -intset.Infinity && span.Min > d.Min || d.Max >= intset.Infinity && span.Max < d.Max {
			p.narrow(x, intset.Range(min(span.Min, intset.Infinity-1), max(span.Max, 1-intset.Infinity)))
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
			switch c := &p.Constraints[i]; {
			case p.Refuted:
			case c.Kind.IsFunction():
				offer(c.Result, c.Image(func(x Var) intset.Span { return p.Domains[x].Hull() }))
			case c.Kind == Member && c.Control == True && c.Forward && len(c.Set) > 0:
				offer(c.Vars[0], c.Set.Hull())
			case c.Kind == Equal && c.Control == True && c.Forward:
				p.inferLinear(c, 1, c.K, offer)
				p.inferLinear(c, -1, -c.K, offer)
			case c.Kind == LessEq && c.Control == True && c.Forward:
				p.inferLinear(c, 1, c.K, offer)
			case c.Kind == LessEq && c.Control == True.Not() && c.Backward:
				p.inferLinear(c, -1, -c.K-1, offer)
			}
		}
	}
}

// inferLinear offers the bounds that follow from sign·Σ ≤ limit.
func (p *Problem) inferLinear(c *Constraint, sign, limit int, offer func(Var, intset.Span)) {
	least := make([]int, len(c.Vars))
	open, size := -1, intset.Abs(limit)
	for i, x := range c.Vars {
		coef := sign * c.Ints[i]
		if least[i] = p.Domains[x].Hull().Times(intset.Span{Min: coef, Max: coef}).Min; least[i] > -intset.Infinity {
			limit, size = limit-least[i], intset.Add(size, intset.Abs(least[i]))
		} else if open < 0 {
			open, least[i] = i, 0
		} else {
			return
		}
	}
	for i, x := range c.Vars {
		switch coef := sign * c.Ints[i]; {
		case size >= intset.Infinity || open >= 0 && open != i:
		case coef > 0:
			offer(x, intset.Span{Min: -intset.Infinity, Max: intset.FloorDiv(limit+least[i], coef)})
		case coef < 0:
			offer(x, intset.Span{Min: intset.CeilDiv(limit+least[i], coef), Max: intset.Infinity})
		}
	}
}

// Image returns a span that holds every value of a function on the spans of its arguments.
func (c *Constraint) Image(spanOf func(Var) intset.Span) intset.Span {
	arg := func(i int) intset.Span { return spanOf(c.Vars[i]) }
	around := func(size int) intset.Span { return intset.Span{Min: -size, Max: size} }
	switch c.Kind {
	case Times:
		return arg(0).Times(arg(1))
	case Div:
		return around(arg(0).Magnitude())
	case Mod:
		return around(min(arg(0).Magnitude(), arg(1).Magnitude()))
	case Pow:
		size, _ := intset.Pow(max(1, arg(0).Magnitude()), max(0, arg(1).Max))
		return around(size)
	case Abs:
		return intset.Span{Max: arg(0).Magnitude()}
	case Lookup:
		return intset.Span{Min: slices.Min(c.Ints), Max: slices.Max(c.Ints)}
	case Count, NValue:
		return intset.Span{Max: len(c.Vars)}
	case Load:
		var span intset.Span
		for _, weight := range c.Ints {
			span = intset.Span{Min: intset.Add(span.Min, min(0, weight)), Max: intset.Add(span.Max, max(0, weight))}
		}
		return span
	}
	span := arg(len(c.Vars) - 1)
	for i := range c.Vars {
		switch a := arg(i); {
		case c.Kind == Max:
			span = intset.Span{Min: max(span.Min, a.Min), Max: max(span.Max, a.Max)}
		case c.Kind == Min:
			span = intset.Span{Min: min(span.Min, a.Min), Max: min(span.Max, a.Max)}
		case i > 0:
			span = intset.Span{Min: min(span.Min, a.Min), Max: max(span.Max, a.Max)}
		}
	}
	return span
}

// checkSizes refuses a constraint whose sums could overflow in a search.
func (p *Problem) checkSizes(file string) error {
	for i := range p.Constraints {
		c, size := &p.Constraints[i], 0
		for k, x := range c.Vars {
			switch magnitude := p.Domains[x].Hull().Magnitude(); c.Kind {
			case LessEq, Equal:
				size = intset.Add(size, intset.Mul(intset.Abs(c.Ints[k]), max(1, magnitude)))
			case Load:
				size = intset.Add(size, intset.Abs(c.Ints[k]))
			case Cumulative, Disjunctive, NoOverlap:
				size = intset.Add(size, magnitude)
			}
		}
		if intset.Add(size, intset.Abs(c.K)) >= intset.Infinity {
			return textfile.Errorf(file, c.Line, "the sums in this constraint could pass 2^61; give its variables tighter bounds")
		}
	}
	return nil
}
