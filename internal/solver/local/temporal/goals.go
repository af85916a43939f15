package temporal

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

func (f *finder) readGoals() {
	goals := f.model.Goals()
	slopes := map[ls.Term]slope{}
	f.Regular = !slices.ContainsFunc(goals, func(g ls.Goal) bool { return f.slopeOf(g.Loss(), slopes, 0)&falling != 0 })
	f.Makespan = len(goals) == 0 || f.readMakespan(goals[0].Loss())
}

// readMakespan gives the tasks their tails if a loss is the greatest of some times, each plus an amount.
func (f *finder) readMakespan(loss ls.Term) bool {
	// An objective is a sum of its own kind, which a linear form leaves whole.
	var terms []ls.Term
	var coefs []int
	for _, part := range engine.Summands(engine.AsExpression(loss)) {
		terms, coefs = append(terms, part.Term), append(coefs, part.Coef)
	}
	if len(terms) == 1 && coefs[0] > 0 {
		coefs[0] = 1
	}
	ends, ok := f.differences(nil, engine.Sum(engine.Expression, terms, coefs, nil), nil, 0)
	var tails []Arc
	for _, d := range ends {
		a, timed := f.arcOf(d)
		if timed && a.To == none {
			tails = append(tails, a)
		} else if vars, small := f.scope(d.lag); d.from != none || d.to != none || !small || len(vars) > 0 {
			ok = false
		}
	}
	if !ok || len(tails) == 0 {
		return false
	}
	for _, a := range tails {
		f.Tasks[a.From].Tails = append(f.Tasks[a.From].Tails, a.Lag)
	}
	return true
}

// slope has the ways in which a term may change when a time rises.
type slope uint8

const (
	rising slope = 1 << iota
	falling
	either = rising | falling
)

func (s slope) times(factor engine.Bounds) (product slope) {
	if factor.Hi > 0 {
		product = s
	}
	if factor.Lo < 0 {
		product |= s&rising<<1 | s&falling>>1
	}
	return product
}

func (f *finder) slopeOf(t ls.Term, known map[ls.Term]slope, depth int) (s slope) {
	const mostDepth = 1 << 10
	t, _ = engine.Split(t)
	t = engine.Aliased(t)
	if x := f.model.Var(t); x != nil && f.isTime(x.Index()) {
		return rising
	}
	s, seen := known[t]
	if seen || len(engine.Args(t)) == 0 {
		return s
	}
	if depth == mostDepth {
		return either
	}
	of := func(a ls.Term, factor engine.Bounds) { s |= f.slopeOf(a, known, depth+1).times(factor) }
	anyFactor, one := engine.Bounds{Lo: -1, Hi: 1}, engine.Exactly(1)
	switch g := problem.Describe(t).(type) {
	case problem.Sum[ls.Term]:
		for i, a := range g.Vars {
			of(a, engine.Exactly(g.Coef(i)))
		}
	case problem.Extremum[ls.Term]:
		for _, a := range g.Vars {
			of(a, one)
		}
	case problem.Product[ls.Term]:
		of(g.X, engine.BoundsOf(g.Y))
		of(g.Y, engine.BoundsOf(g.X))
	case problem.Element[ls.Term]:
		of(g.Index, anyFactor)
		for _, a := range g.Cells {
			of(a, one)
		}
	case problem.Linear[ls.Term]:
		// The degree of a comparison rises with its sum, and its truth falls.
		sign := 2*engine.Bit(engine.KindOf(t) == engine.Constraint) - 1
		for i, a := range g.Vars {
			if g.Comparison == problem.AtMost {
				of(a, engine.Exactly(sign*g.Coefs[i]))
			} else {
				of(a, anyFactor)
			}
		}
	default:
		for _, a := range engine.Args(t) {
			of(a, anyFactor)
		}
	}
	known[t] = s
	return s
}
