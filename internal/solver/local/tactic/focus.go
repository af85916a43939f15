package tactic

import (
	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/ls"
)

// Focus is adaptive tabu search on the variable with the most blame. Its tenure falls while moves improve
// and rises while they do not, and it often returns to the best assignment of its epoch.
// It suits constraints, and leaves goals to a Sweep.
type Focus struct {
	selector
	epoch
	tenure int
	saved  ls.Solution
	// restless makes every step a change, which then bars the variable as a whole. Epochs are short, and start low.
	restless bool
	unbarred func(*ls.Var) bool
	vars     []*ls.Var
}

// NewFocus needs a search state without weights, whose plan has no followers or mirrors.
func NewFocus(state *SearchState, restless bool) *Focus {
	f := &Focus{selector: selector{SearchState: state, tabu: newTabuList(len(state.Plan.Leaders))}, restless: restless}
	f.tabu.wholeVariable, f.patience = restless, 200*(100+len(state.Plan.Leaders))
	if restless {
		f.patience = 3 * (10 + len(state.Plan.Leaders))
	}
	f.unbarred = func(x *ls.Var) bool { return !f.tabu.bars(x, 0) }
	f.vars = ls.Blamed(state.Hard, f.vars) // which builds the blame now, and not in the first step
	return f
}

// Begin implements Tactic.
func (f *Focus) Begin() {
	f.renew()
	f.tenure = 2
}

// Step implements Tactic.
func (f *Focus) Step() {
	const stable, longest = 2000, 10
	f.tabu.now++
	if f.over(costs{hard: f.Hard.Violations()}) {
		if f.restless {
			f.patience -= f.patience / 10
			f.Restart(moves.Origin(min(f.count%4, 1)))
		} else {
			f.Restart(moves.Random)
		}
		f.Begin()
		return
	}
	if f.idle == 1 {
		f.Model.SaveInto(&f.saved)
	} else if f.idle%stable == 0 && !f.restless {
		f.Restore(&f.saved)
	}
	x := f.pick()
	if x == nil {
		f.shake(1)
		return
	}
	f.aspiration = costs{f.best.hard, -ls.Forbidden}
	f.reset()
	f.scan(x, nil)
	if !f.restless && (f.score > 0 || f.score == 0 && f.Rand.IntN(f.ties+1) == 0) && !f.tabu.bars(x, x.Value()) {
		f.chosen.Clear()
		f.chosen.Add(x, x.Value())
		f.tabu.forbid(&f.chosen, f.tenure-1)
		f.tenure = min(f.tenure+1, longest)
		return
	}
	if !f.found() {
		f.shake(1)
		return
	}
	f.tabu.forbid(&f.chosen, f.tenure-1+btoi(f.restless)*2)
	f.Make(&f.chosen)
	if f.hard < 0 || f.restless {
		f.tenure = max(f.tenure-1, 2)
	} else {
		f.tenure = min(f.tenure+1, longest)
	}
}

func (f *Focus) pick() *ls.Var {
	f.Work += 4 + len(f.Plan.Leaders)/32
	x := ls.MostViolated(f.Hard)
	if x != nil && f.restless && !f.unbarred(x) {
		f.vars = ls.Blamed(f.Hard, f.vars)
		f.Work += len(f.vars)
		return ls.MostViolatedAmong(f.Hard, f.vars, f.unbarred)
	}
	return x
}
