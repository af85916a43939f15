package encode

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/intset"
	"github.com/lslua/lslua/internal/solver/repair/learn"
)

func (e *encoder) packing(f problem.Packing[Var]) {
	var excess sum // of the total weight over all limits
	for i, x := range f.Items {
		e.within(learn.True, x, e.p.Domains[x].Intersect(f.Bins))
		excess = excess.shifted(f.Weights[i])
	}
	post := e.nonPositive
	if f.Exact {
		post = e.zero
	}
	for k, bin := range slices.Collect(f.Bins.Values()) {
		if e.Interrupted() {
			return
		}
		post(learn.True, e.tally(e.each(f.Items, bin), f.Weights).plus(-1, View(f.Limits[k])))
		excess = excess.plus(-1, View(f.Limits[k]))
	}
	post(learn.True, excess)
}

// balanceLoads adds that the loads of the same items in different bins are at most their total weight, or exactly
// that if no item can be elsewhere. Learning would need exponentially many conflicts to see this.
func (e *encoder) balanceLoads() {
	type family struct {
		problem.Load[Var]
		bins  []int
		loads sum
	}
	var families []*family
	byEnds := map[[3]int][]*family{}
	for i := range e.p.Constraints {
		f, ok := e.p.Constraints[i].Form.(problem.Load[Var])
		if !ok || len(f.Vars) < 2 || !f.Values.Fixed() || slices.ContainsFunc(f.Weights, func(w int) bool { return w < 0 }) {
			continue
		}
		key := [3]int{len(f.Vars), int(f.Vars[0]), int(f.Vars[len(f.Vars)-1])}
		at := slices.IndexFunc(byEnds[key], func(g *family) bool { return slices.Equal(g.Vars, f.Vars) && slices.Equal(g.Weights, f.Weights) })
		if at < 0 {
			g := &family{Load: f}
			at, byEnds[key], families = len(byEnds[key]), append(byEnds[key], g), append(families, g)
		}
		if g := byEnds[key][at]; !slices.Contains(g.bins, f.Values.Min()) {
			g.bins, g.loads = append(g.bins, f.Values.Min()), g.loads.plus(1, View(e.p.Constraints[i].Result))
		}
	}
	for _, g := range families {
		bins, total, confined := intset.Of(g.bins...), 0, 0
		for i, x := range g.Vars {
			total += g.Weight(i)
			if len(e.p.Domains[x].Without(bins)) == 0 {
				confined += g.Weight(i)
			}
		}
		if len(g.bins) > 1 && intset.Mul(total, len(g.bins)+1) < intset.Infinity {
			e.nonPositive(learn.True, g.loads.shifted(-total))
			e.nonPositive(learn.True, g.loads.negated().shifted(confined))
		}
	}
}
