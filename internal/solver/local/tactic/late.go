package tactic

import (
	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/ls"
)

// LateAcceptance takes a random move unless the result is worse than both the present and what it had a fixed
// number of steps ago. When it settles, it starts again with a longer memory.
type LateAcceptance struct {
	*SearchState
	source Source
	move   moves.Move
	past   []costs
	length int
	steps  int
	idle   int
	rounds int
}

// NewLateAcceptance needs a search state without weights.
func NewLateAcceptance(state *SearchState, source Source) *LateAcceptance {
	return &LateAcceptance{SearchState: state, source: source, length: 1}
}

// Begin implements Tactic.
func (l *LateAcceptance) Begin() { l.remember(l.costs()) }

func (l *LateAcceptance) remember(s costs) {
	l.past, l.steps, l.idle = l.past[:0], 0, 0
	for range l.length {
		l.past = append(l.past, s)
	}
}

// costs leaves the soft cost out while infeasible, where it would block the moves along a plateau.
func (l *LateAcceptance) costs() costs { return feasibilityFirst(l.SearchState.costs()) }

func feasibilityFirst(s costs) costs { return costs{s.hard, s.soft * btoi(s.hard == 0)} }

// Step implements Tactic.
func (l *LateAcceptance) Step() {
	l.steps++
	l.idle++
	if l.settled() || l.exhausted() {
		l.nextRound()
	}
	if !l.source.Propose(&l.move) {
		return
	}
	hard, soft := l.Deltas(&l.move)
	if hard == ls.Forbidden {
		return
	}
	now, then := l.costs(), &l.past[l.steps%len(l.past)]
	next := feasibilityFirst(costs{now.hard + hard, l.softCost() + soft})
	if !now.beats(next) || next.beats(*then) {
		if next.beats(now) {
			l.source.Reward()
			l.idle = 0
		}
		l.Make(&l.move)
		now = next
	}
	if now.beats(*then) {
		*then = now
	}
}

// settled reports whether the round has gone without a gain for long enough to have tried most moves,
// for a fair part of its steps, and for two passes through its memory.
func (l *LateAcceptance) settled() bool {
	const fewestSteps, stepsEach, part = 200, 20, 4
	return l.idle > fewestSteps+stepsEach*len(l.Plan.Leaders)+l.steps/part+2*l.length
}

// nextRound goes back to the best assignment, and allows it to get as bad as a few random moves would make it.
func (l *LateAcceptance) nextRound() {
	const (
		longest   = 1 << 18
		mostTries = 256
		sizes     = 5 // the few moves are 2, 4, 8, 16 or 32, by turns
	)
	l.rounds++
	l.length = min(l.length+l.length/2+1, longest)
	refocused := l.refocus()
	if !refocused && l.solved() && (!l.Feasible() || l.worthRecalling()) {
		l.Recall()
	}
	ceiling := l.costs()
	for tries, wanted := 0, 2<<(l.rounds%sizes); tries < mostTries && wanted > 0 && !l.Halted(); tries++ {
		if !l.source.Propose(&l.move) {
			continue
		}
		hard, soft := l.Deltas(&l.move)
		if ceiling.hard > 0 && hard > 0 && hard != ls.Forbidden {
			ceiling.hard, wanted = min(ceiling.hard+hard, ls.Forbidden/2), wanted-1
		} else if hard == 0 && soft > 0 {
			ceiling.soft, wanted = min(ceiling.soft+soft, ls.Forbidden/2), wanted-1
		}
	}
	if l.constrained && l.rounds%exploreEvery == 0 {
		ceiling.hard += 2 // a way through the infeasible, for where the feasible solutions lie apart
	}
	l.remember(ceiling)
}
