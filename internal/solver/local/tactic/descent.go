package tactic

import "github.com/lslua/lslua/ls"

// Descent removes the bulk of the violations of a large model with as few probes as it can.
// It takes the first move that helps a variable of a false constraint.
type Descent struct {
	selector
	// waiting has variables that found no such move. A swap between two that are both at fault can mend two
	// violations, so it succeeds far more often than one with a random partner.
	waiting []*ls.Var
}

// NewDescent needs a search state without weights.
func NewDescent(state *SearchState) *Descent {
	state.Soft, state.levels = nil, nil
	state.prepareTracing()
	return &Descent{selector: selector{SearchState: state, firstImprovement: true}}
}

// Begin implements Tactic.
func (d *Descent) Begin() { d.waiting = d.waiting[:0] }

// Step implements Tactic.
func (d *Descent) Step() {
	const mostWaiting, violationsEach = 32, 16 // few may wait once few are at fault
	hint, x := d.violated()
	if x == nil {
		return
	}
	if d.Mates(x) != nil {
		m := &d.scratch.move
		for i, y := range d.waiting {
			if !d.Swap(m, x, y) {
				continue
			}
			if hard, _ := d.Deltas(m); hard < 0 {
				d.Make(m)
				d.waiting[i], d.waiting = d.waiting[len(d.waiting)-1], d.waiting[:len(d.waiting)-1]
				return
			}
		}
		if len(d.waiting) < min(mostWaiting, d.Hard.Violations()/violationsEach) {
			d.waiting = append(d.waiting, x)
			return
		}
		if len(d.waiting) > 0 {
			at := d.Rand.IntN(len(d.waiting))
			x, d.waiting[at] = d.waiting[at], x
		}
	}
	d.reset()
	d.scan(x, hint)
	if d.found() && d.hard <= 0 {
		d.Make(&d.chosen)
	}
}
