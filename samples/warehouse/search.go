package warehouse

import (
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

const (
	longestTenure = 10
	patience      = 30 // steps without a new best
)

// search opens or closes the best site that is not tabu. When that stops paying, it goes back to the best plan
// and closes about half of its sites.
func search(w *heuristics.Walk) error {
	model := w.Model()
	cost, someOpen, sites, rng := model.Objective(model.Goals()[0].Objective), model.Required(), model.Variables(), model.Rand()
	step, stale, tabuUntil := 0, 0, make([]int, len(sites))
	allowed := func(move ls.Move) bool {
		return tabuUntil[move.Var.Index()] <= step && someOpen.AssignDelta(move.Var, move.Value) <= 0
	}
	flip := func(x *ls.Var) {
		x.Set(1 - x.Value())
		tabuUntil[x.Index()] = step + 2 + rng.IntN(min(longestTenure, len(sites)))
	}

	w.Start(func() { model.Randomize(sites) })
	for ; w.Next(); step++ {
		if move, found := ls.BestMoveAmong(cost, sites, allowed); found {
			flip(move.Var)
		}
		if stale++; w.Record() {
			stale = 0
		} else if stale == patience {
			stale = 0
			w.RestoreBest()
			for _, x := range sites {
				if x.Value() == 1 && x.Movable() && rng.IntN(2) == 0 {
					flip(x)
				}
			}
		}
	}
	return nil
}
