package coloring

import (
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

// searchFixed looks for a colouring with the colours of the domain.
func searchFixed(w *heuristics.Walk) error {
	model := w.Model()
	w.Start(func() { model.Randomize(model.Variables()) })
	repair(w, make([]bool, model.Variables()[0].Domain().Size()+1))
	return nil
}

// repair is Hertz and de Werra's tabu search, with Galinier and Hao's tenure: it makes the best change to any vertex
// in conflict. It takes no retired colour, and reports whether it ended all conflicts.
func repair(w *heuristics.Walk, retired []bool) bool {
	model := w.Model()
	edges, stride := model.Required(), len(retired)
	tabuUntil := make([]int, len(model.Variables())*stride)
	step, now, best := 0, edges.Violations(), edges.Violations()
	allowed := func(move ls.Move) bool {
		return (tabuUntil[move.Var.Index()*stride+move.Value] <= step || now+move.Delta < best) && !retired[move.Value]
	}
	var conflicted []*ls.Var

	for ; now > 0 && w.Next(); step++ {
		if conflicted = ls.Blamed(edges, conflicted); len(conflicted) == 0 {
			break
		}
		if move, found := ls.BestMove(edges, allowed); found {
			tabuUntil[move.Var.Index()*stride+move.Var.Value()] = step + 1 + model.Rand().IntN(10) + len(conflicted)*6/10
			move.Var.Set(move.Value)
			now += move.Delta
			best = min(best, now)
		}
	}
	return now == 0
}

// searchFewest starts from a colouring and, each time it has no conflict, retires the colour of the smallest class.
func searchFewest(start []int) heuristics.Search {
	return func(w *heuristics.Walk) error {
		model := w.Model()
		edges, colors, vertices := model.Required(), model.Objective(model.Goals()[0].Objective), model.Variables()
		retired := make([]bool, vertices[0].Domain().Size()+1)
		inUse := func(move ls.Move) bool { return !retired[move.Value] }

		w.Start(func() {
			for v, x := range vertices {
				if x.Movable() {
					x.Set(start[v])
				}
			}
		})
		for repair(w, retired) && w.Next() {
			lonely := ls.MostViolated(colors)
			if lonely == nil || colors.Value() == 1 {
				break
			}
			for c := range retired {
				retired[c] = true
			}
			for _, x := range vertices {
				retired[x.Value()] = x.Value() == lonely.Value()
			}
			for _, x := range vertices {
				if !retired[x.Value()] {
					continue
				}
				if move, found := ls.BestValueIf(edges, x, inUse); found {
					x.Set(move.Value)
				}
			}
		}
		return nil
	}
}
