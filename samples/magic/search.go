package magic

import (
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

const tenure = 3

// search gives the most violated number that is not tabu its best other value, and restarts from zeros after 10n moves.
func search(w *heuristics.Walk) error {
	model := w.Model()
	rules, magic := model.Required(), model.Variables()
	zeros := func() {
		for _, x := range magic {
			if x.Movable() {
				x.Set(0)
			}
		}
	}
	step, tabuUntil := 0, make([]int, len(magic))
	free := func(x *ls.Var) bool { return tabuUntil[x.Index()] <= step }
	changes := func(move ls.Move) bool { return move.Value != move.Var.Value() }

	w.Start(zeros)
	for ; w.Next(); step++ {
		if x := ls.MostViolatedAmong(rules, magic, free); x != nil {
			move, _ := ls.BestValueIf(rules, x, changes)
			x.Set(move.Value)
			tabuUntil[x.Index()] = step + tenure + 1
		}
		if (step+1)%(10*len(magic)) == 0 && !rules.Holds() {
			zeros()
		}
	}
	return nil
}
