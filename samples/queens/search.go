package queens

import (
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

// search moves the most attacked queen to its best row. Small boards can stall, so it restarts now and then.
func search(w *heuristics.Walk) error {
	model := w.Model()
	attacks, queens := model.Required(), model.Variables()
	scatter := func() { model.Randomize(queens) }
	patience := max(100, 10*len(queens))

	w.Start(scatter)
	for moves := 1; w.Next(); moves++ {
		q := ls.MostViolated(attacks)
		if q == nil {
			break
		}
		q.Set(ls.BestValue(attacks, q))
		if moves == patience && !attacks.Holds() {
			scatter()
			moves = 0
		}
	}
	return nil
}
