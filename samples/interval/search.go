package interval

import (
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

// search takes a note beside a repeated distance and makes its best swap. It restarts after n³ swaps.
func search(missingDistances ls.Source) heuristics.Search {
	return func(w *heuristics.Walk) error {
		model := w.Model()
		missing, notes := model.Objective(missingDistances), model.Variables()
		shuffle := func() { model.Permute(notes) }
		patience := len(notes) * len(notes) * len(notes)

		w.Start(shuffle)
		if !model.Required().Constraint(0).Holds() { // swaps cannot mend a warm start that repeats a note
			w.Record()
			shuffle()
		}
		for moves := 1; w.Next(); moves++ {
			x := ls.RandomBlamed(missing)
			if x == nil {
				break
			}
			if y, _ := ls.BestSwap(missing, x, notes, nil); y != nil {
				x.Swap(y)
			}
			if moves == patience && missing.Cost() > 0 {
				shuffle()
				moves = 0
			}
		}
		return nil
	}
}
