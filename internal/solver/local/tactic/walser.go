package tactic

import "github.com/lslua/lslua/ls"

// Walser is WSAT(OIP). Of the moves that ease a false constraint and do not touch the variable of the last step,
// it takes the best for the whole system, and of equals the variable that has rested longest.
// If that is no gain, one time in a hundred it takes the variable that has rested longest of all.
type Walser struct {
	singleMoves
	moved []int // by variable, the step of its last move
}

// NewWalser returns the tactic for a search state.
func NewWalser(state *SearchState) *Walser {
	return &Walser{singleMoves{selector: selector{SearchState: state}, steps: 1}, make([]int, state.Plan.Size)}
}

// Step implements Tactic.
func (w *Walser) Step() {
	const mostVariables, noiseEvery = 256, 100
	w.tick()
	c := w.Soft
	if !w.Feasible() {
		c = w.Hard.Constraint(w.Hard.RandomViolated())
	}
	var best, oldest ls.Move
	least, m, vars := 0.0, &w.chosen, c.Variables()
	for k, from := 0, w.Rand.IntN(max(len(vars), 1)); k < min(len(vars), mostVariables) && !w.Halted(); k++ {
		x := vars[(from+k)%len(vars)]
		if !x.Movable() || w.moved[x.Index()] == w.steps-1 {
			continue
		}
		older := func(than *ls.Var) bool { return than == nil || w.moved[x.Index()] < w.moved[than.Index()] }
		for _, v := range w.nearValues(x) {
			if c.AssignDelta(x, v) >= 0 || !w.Put(m, x, v) {
				continue
			}
			hard, soft := w.Deltas(m)
			w.noteSoftDelta(soft)
			if score := w.scoreOf(hard, soft); best.Var == nil || score < least || score == least && older(best.Var) {
				best, least = ls.Move{Var: x, Value: v}, score
			}
			if older(oldest.Var) {
				oldest = ls.Move{Var: x, Value: v}
			}
		}
	}
	if least >= 0 && w.Rand.IntN(noiseEvery) == 0 {
		best = oldest
	}
	if best.Var == nil && w.Rand.IntN(worsenEvery) == 0 { // nothing eases the constraint, so something must change at random
		w.perturb(1)
	} else if best.Var != nil && w.Put(m, best.Var, best.Value) {
		w.Make(m)
		w.moved[best.Var.Index()] = w.steps
	}
}

// nearValues returns all the values of a small domain, and of a larger one those 1, 2, 4 and so on places away,
// and some that constraints name.
func (w *Walser) nearValues(x *ls.Var) []int {
	const small = 16
	d, values := x.Domain(), w.scratch.soft[0][:0]
	own := d.Index(x.Value())
	for step := 1; step < d.Size(); step += 1 + (step-1)*btoi(d.Size() > small) {
		for _, i := range [2]int{own - step, own + step} {
			if i >= 0 && i < d.Size() {
				values = append(values, d.At(i))
			}
		}
	}
	w.tryNamed(x, func(v int) { values = append(values, v) })
	w.scratch.soft[0] = values
	return values
}
