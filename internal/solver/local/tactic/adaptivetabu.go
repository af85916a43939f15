package tactic

import (
	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/ls"
)

// AdaptiveTabu is adaptive tabu search on the variable with the most blame. Its tenure falls while moves improve
// and rises while they do not, and it often returns to the best assignment of its epoch.
// It suits constraints, and leaves goals to a TabuSearch.
type AdaptiveTabu struct {
	selector
	epoch
	tenure int
	saved  ls.Solution
	// alwaysMoves makes every step a change, after which all values of the variable are tabu.
	// Its epochs are short, and most start from low values.
	alwaysMoves bool
	notTabu     func(*ls.Var) bool
	vars        []*ls.Var
}

const shortestTenure, longestTenure = 2, 10

// NewAdaptiveTabu needs a search state without weights, whose plan has no followers or mirrors.
func NewAdaptiveTabu(state *SearchState, alwaysMoves bool) *AdaptiveTabu {
	f := &AdaptiveTabu{selector: selector{SearchState: state, tabu: newTabuList(len(state.Plan.Leaders))}, alwaysMoves: alwaysMoves}
	const (
		// Steps for each variable in an epoch. Small models count as a little larger.
		patienceEach, fewestCounted           = 200, 100
		shortPatienceEach, shortFewestCounted = 3, 10
	)
	f.tabu.wholeVariable, f.patience = alwaysMoves, patienceEach*(fewestCounted+len(state.Plan.Leaders))
	if alwaysMoves {
		f.patience = shortPatienceEach * (shortFewestCounted + len(state.Plan.Leaders))
	}
	f.notTabu = func(x *ls.Var) bool { return !f.tabu.forbids(x, 0) }
	f.vars = ls.Blamed(state.Hard, f.vars) // which builds the blame now, and not in the first step
	return f
}

// Begin implements Tactic.
func (f *AdaptiveTabu) Begin() {
	f.renew()
	f.tenure = shortestTenure
}

// Step implements Tactic.
func (f *AdaptiveTabu) Step() {
	const returnAfter = 2000 // steps without progress before it goes back to the best of the epoch
	f.tabu.now++
	if f.over(costs{hard: f.Hard.Violations()}) {
		if f.alwaysMoves {
			f.patience -= f.patience / 10 // which undoes most of its growth
			f.Restart(moves.Origin(min(f.count%exploreEvery, 1)))
		} else {
			f.Restart(moves.Random)
		}
		f.Begin()
		return
	}
	if f.idle == 1 {
		f.Model.SaveInto(&f.saved)
	} else if f.idle%returnAfter == 0 && !f.alwaysMoves {
		f.Restore(&f.saved)
	}
	x := f.pick()
	if x == nil {
		f.perturb(1)
		return
	}
	f.aspiration = costs{f.best.hard, -ls.Forbidden}
	f.reset()
	f.scan(x, nil)
	if !f.alwaysMoves && (f.score > 0 || f.score == 0 && f.Rand.IntN(f.ties+1) == 0) && !f.tabu.forbids(x, x.Value()) {
		// The variable stays as it is, which is tabu for a while, so that next time it has to move.
		f.chosen.Clear()
		f.chosen.Add(x, x.Value())
		f.tabu.forbid(&f.chosen, f.tenure-1)
		f.tenure = min(f.tenure+1, longestTenure)
		return
	}
	if !f.found() {
		f.perturb(1)
		return
	}
	f.makeChosen(f.tenure - 1 + btoi(f.alwaysMoves)*2)
	if f.hard < 0 || f.alwaysMoves {
		f.tenure = max(f.tenure-1, shortestTenure)
	} else {
		f.tenure = min(f.tenure+1, longestTenure)
	}
}

func (f *AdaptiveTabu) pick() *ls.Var {
	f.Work += 4 + len(f.Plan.Leaders)/32
	x := ls.MostViolated(f.Hard)
	if x != nil && f.alwaysMoves && !f.notTabu(x) {
		f.vars = ls.Blamed(f.Hard, f.vars)
		f.Work += len(f.vars)
		return ls.MostViolatedAmong(f.Hard, f.vars, f.notTabu)
	}
	return x
}
