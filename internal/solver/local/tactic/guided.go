package tactic

import "github.com/lslua/lslua/ls"

// Guided is guided local search. It goes down to a local minimum, and there raises the weights of the false
// constraints. If there is none, it penalises the assignment that has the most blame for the soft cost
// and the fewest penalties so far.
type Guided struct {
	selector
	penalties *tabuList // serves as a table of counts
	vars      []*ls.Var
	minima    int
}

// NewGuided needs a search state with weights.
func NewGuided(state *SearchState) *Guided {
	t := &Guided{selector: selector{SearchState: state}, penalties: newTabuList(len(state.Plan.Leaders))}
	if state.Soft != nil {
		t.bias = func(x *ls.Var, v int) float64 {
			const penalty = 0.02 // in hard cost
			return penalty * float64(*t.penalties.cell(x, v)-*t.penalties.cell(x, x.Value()))
		}
	}
	return t
}

// Begin implements Tactic.
func (t *Guided) Begin() {
	clear(t.penalties.until)
	if t.weights != nil {
		t.weights.reset()
	}
}

// Step implements Tactic.
func (t *Guided) Step() {
	const (
		memory, goalTurn = 50, 2000 // local minima between two easings, and for each goal
		softWeight       = 0.5      // a typical change of the soft cost is worth less than a violation
		sidewaysEvery    = 4
		mostWork         = stepWork / 8
	)
	t.reset()
	t.price = softWeight / max(t.meanSoftDelta, 1)
	limit, leaders := t.Work+mostWork, t.Plan.Leaders
	if t.Feasible() || !t.Plan.Scopes.Shallow || !t.Plain() {
		for k, from := 0, t.Rand.IntN(len(leaders)); k < len(leaders) && t.Work < limit && t.score >= 0 && !t.Halted(); k++ {
			if x := t.Var(leaders[(from+k)%len(leaders)]); t.Feasible() {
				t.scan(x, nil)
			} else if hint, x := t.violated(); x != nil {
				t.scan(x, hint)
			}
		}
	} else {
		t.vars = ls.Blamed(t.Hard, t.vars)
		for k, from := 0, t.Rand.IntN(max(len(t.vars), 1)); k < len(t.vars) && t.Work < limit && !t.Halted(); k++ {
			t.scan(t.vars[(from+k)%len(t.vars)], nil)
		}
	}
	if t.found() && (t.score < 0 || t.score == 0 && t.Rand.IntN(sidewaysEvery) == 0) {
		t.Make(&t.chosen)
		return
	}
	t.minima++
	if t.minima%goalTurn == 0 || t.exhausted() {
		t.refocus()
	}
	if t.Feasible() {
		t.penalise()
		return
	}
	t.weights.raise()
	if t.minima%memory == 0 {
		t.weights.ease(weightShift - 1)
	}
}

func (t *Guided) penalise() {
	const sampled = 64
	var chosen *int
	most := 0.0
	for range sampled {
		x := t.RandomLeader()
		blame, count := 1.0, t.penalties.cell(x, x.Value())
		if t.Plan.Scopes.Shallow {
			blame += float64(max(t.Soft.Blame(x), 0))
		}
		if utility := blame / float64(1+*count); utility > most {
			chosen, most = count, utility
		}
	}
	*chosen++
}
