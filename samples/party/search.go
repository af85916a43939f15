package party

import (
	"math"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

const (
	shortestTenure, longestTenure = 2, 10
	returnAfter                   = 2000    // steps without a new best
	restartEvery                  = 100_000 // steps
)

// search gives the most violated visit its best host that is not tabu, which may be the one it has.
// The tenure shrinks while steps improve and grows while they do not.
func search(w *heuristics.Walk) error {
	model := w.Model()
	rules, visits := model.Required(), model.Variables()
	scatter := func() { model.Randomize(visits) }
	tabuUntil := make([][len(boats) + 1]int, len(visits))
	step, tenure, stale, now, best := 0, shortestTenure, 0, 0, math.MaxInt
	allowed := func(move ls.Move) bool {
		return tabuUntil[move.Var.Index()][move.Value] <= step || now+move.Delta < best
	}

	w.Start(scatter)
	for saved := model.Save(); w.Next(); step++ {
		x := ls.MostViolated(rules)
		if x == nil {
			break
		}
		now = rules.Violations()
		from := x.Value()
		move, found := ls.BestValueIf(rules, x, allowed)
		if found {
			x.Set(move.Value)
			tabuUntil[x.Index()][from] = step + tenure
		}
		if move.Delta < 0 {
			tenure = max(tenure-1, shortestTenure)
		} else {
			tenure = min(tenure+1, longestTenure)
		}

		if now += move.Delta; now < best {
			best, stale = now, 0
			model.SaveInto(saved)
		} else if stale++; stale == returnAfter {
			stale = 0
			model.Restore(saved)
		}
		if (step+1)%restartEvery == 0 && now > 0 {
			best = math.MaxInt
			scatter()
		}
	}
	return nil
}
