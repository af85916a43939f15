package kmedian

import (
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

const (
	longestTenure = 5
	patience      = 20 // steps without a new best
	longestKick   = 5  // swaps
)

// search makes the best swap of an open and a closed site that are not tabu.
// When that stops paying, it goes back to the best plan and makes a few random swaps.
func search(w *heuristics.Walk) error {
	model := w.Model()
	cost, exactlyK, sites, rng := model.Objective(model.Goals()[0].Objective), model.Required(), model.Variables(), model.Rand()
	step, stale, tabuUntil := 0, 0, make([]int, len(sites))
	var open, closed []*ls.Var
	sortOut := func() {
		open, closed = open[:0], closed[:0]
		for i, x := range sites {
			if free := x.Movable() && tabuUntil[i] <= step; free && x.Value() == 1 {
				open = append(open, x)
			} else if free {
				closed = append(closed, x)
			}
		}
	}
	swap := func(x, y *ls.Var) {
		x.Swap(y)
		tabuUntil[x.Index()], tabuUntil[y.Index()] = step+2+rng.IntN(longestTenure), step+1+rng.IntN(1+min(longestTenure, len(open)/2))
	}
	bestDelta := func(i int) int {
		_, delta := ls.BestSwap(cost, open[i], closed, nil)
		return delta
	}

	w.Start(nil)
	for _, i := range rng.Perm(len(sites)) {
		if x := sites[i]; exactlyK.AssignDelta(x, 1-x.Value()) < 0 {
			x.Set(1 - x.Value())
		}
	}
	for ; w.Next(); step++ {
		if sortOut(); len(open) > 0 && len(closed) > 0 {
			x := open[ls.SelectMin(rng, len(open), bestDelta, nil)]
			y, _ := ls.BestSwap(cost, x, closed, nil)
			swap(x, y)
		}
		if stale++; w.Record() {
			stale = 0
		} else if stale == patience {
			stale = 0
			w.RestoreBest()
			for range 1 + rng.IntN(longestKick) {
				if sortOut(); len(open) > 0 && len(closed) > 0 {
					swap(open[rng.IntN(len(open))], closed[rng.IntN(len(closed))])
				}
			}
		}
	}
	return nil
}
