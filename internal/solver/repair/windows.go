package repair

import (
	"cmp"
	"slices"

	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/repair/encode"
	"github.com/lslua/lslua/internal/solver/repair/learn"
)

// startsOf returns the open start times of a problem's resources, each once.
func startsOf(p *problem.Problem) (starts []problem.Var) {
	for i := range p.Constraints {
		switch f := p.Constraints[i].Form.(type) {
		case problem.Disjunctive[problem.Var]:
			starts = append(starts, f.Starts...)
		case problem.Cumulative[problem.Var]:
			starts = append(starts, f.Starts...)
		}
	}
	slices.Sort(starts)
	return slices.DeleteFunc(slices.Compact(starts), p.Fixed)
}

// windowRepair returns the strategy that frees the tasks in a window of time, or nil if there are no tasks.
func (r *Searcher) windowRepair(freed float64) *strategy {
	const share = 3 // it is the repair that suits a schedule, among several that do not
	starts := startsOf(r.p)
	if len(starts) < 2 {
		return nil
	}
	return &strategy{name: "repair of a window of time", improving: share, freed: freed, run: func(t *strategy) learn.Outcome {
		values := encode.Values(r.p, r.best)
		slices.SortStableFunc(starts, func(x, y problem.Var) int { return cmp.Compare(values[x], values[y]) })
		count := min(len(starts), 2+int(t.freed*float64(len(starts))))
		first := r.solver.Rand.IntN(len(starts) - count + 1)
		return r.repair(t, starts[first:first+count], r.keptAround(starts, first, first+count, t.freed))
	}}
}

// keptAround returns literals that keep the order of the tasks outside a stretch of the sorted starts, and so let
// them close up, as a partial order schedule does. Tasks whose order has no literals may not start later, and after
// the window must start earlier, all by the same amount. Most other decisions, such as modes, stay as they are.
func (r *Searcher) keptAround(starts []problem.Var, first, end int, freed float64) (lits []learn.Lit) {
	s, values := r.solver, encode.Values(r.p, r.best)
	places, ordered := make(map[learn.View]int, len(starts)), make([]bool, len(starts))
	for at, x := range starts {
		places[encode.View(x)] = at
	}
	for _, x := range r.parts.vars {
		_, isStart := places[encode.View(x)]
		if l, discrete := s.Known(encode.View(x), values[x]); discrete && !isStart && s.Rand.Float64() > freed {
			lits = append(lits, l)
		}
	}
	for _, o := range r.orders {
		a, known := places[o.First]
		b, alsoKnown := places[o.Second]
		if !known || !alsoKnown {
			continue
		}
		ordered[a], ordered[b] = true, true
		inside := min(a, b) >= first && max(a, b) < end
		if !inside && o.HoldsIn(r.best) {
			lits = append(lits, o.Lit)
		}
	}
	for at, x := range starts {
		switch view := encode.View(x); {
		case ordered[at]:
		case at < first:
			lits = append(lits, view.AtMost(values[x]))
		case at >= end:
			lits = append(lits, view.AtMost(max(values[x]-r.stride, s.Min(view))))
		}
	}
	s.Work += len(r.orders) + len(starts)
	return lits
}
