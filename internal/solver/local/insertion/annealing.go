package insertion

import (
	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/ls"
)

// Annealing is simulated annealing by insertions, for a goal that only probes can tell. There the n probes that find
// one job's best place buy less than n random moves do. It never raises the violations.
//
// The temperature follows a share of accepted uphill moves, which falls in each round. Rounds are measured in
// neighbourhoods and the first is cold, so a sequence that is long for the time given gets a plain descent.
// With a limit on the run, the last round takes all that is left.
type Annealing struct {
	*tactic.SearchState
	move           moves.Move
	temperature    float64 // 0 until a move has gone uphill
	round          int
	length, probes int // of the round
	cooling        tactic.Round
	progress       float64
}

// NewAnnealing needs a state whose plan the package [Applies] to.
func NewAnnealing(state *tactic.SearchState) *Annealing { return &Annealing{SearchState: state} }

// Begin implements [tactic.Tactic].
func (a *Annealing) Begin() {
	const firstNeighbourhoods = 8
	n := len(a.Plan.Groups[0].Vars)
	a.round, a.probes, a.length, a.temperature = 0, 0, firstNeighbourhoods*n*n, 0
}

// Step implements [tactic.Tactic].
func (a *Annealing) Step() {
	const overhead, recallEvery = 4, 4
	const clockEvery = 64 // probes between two looks at the progress
	a.Work += overhead
	a.probes++
	if a.round > 0 && a.probes%clockEvery == 0 {
		a.progress = a.cooling.Progress(a.probes)
	}
	if a.round == 0 && a.probes > a.length || a.round > 0 && a.progress >= 1 {
		a.round, a.probes, a.length = a.round+1, 0, a.length+a.length/2
		a.cooling, a.progress = a.NewRound(a.length, true), 0
		if a.Behind() && a.round%recallEvery == 0 {
			a.Recall()
		}
	}
	if !a.propose() {
		return
	}
	hard, soft := a.Deltas(&a.move)
	if hard < 0 || hard == 0 && (soft <= 0 || a.climbs(soft)) && soft != ls.Forbidden {
		a.Make(&a.move)
	}
}

// climbs decides about an uphill move, and corrects the temperature by stochastic approximation.
func (a *Annealing) climbs(delta int) bool {
	const (
		hot, cold = 0.003, 0.0003 // the shares at the start and the end of a round
		gain      = 0.04          // more follows the share sooner, and less steadily
		firstPart = 0.02          // of the first uphill delta
	)
	if a.round == 0 {
		return false
	}
	if a.temperature == 0 {
		a.temperature = firstPart * float64(delta)
	}
	left := 1 - a.progress
	share := cold + float64((hot-cold)*left*left)
	if float64(delta) < a.temperature*tactic.Exponential(a.Rand.Uint64()) {
		a.temperature *= 1 - gain
		return true
	}
	a.temperature *= 1 + float64(gain*share)
	return false
}

// propose draws an insertion, or now and then a swap.
func (a *Annealing) propose() bool {
	const swapEvery = 4
	vars := a.Plan.Groups[0].Vars
	from, to := a.Rand.IntN(len(vars)), a.Rand.IntN(len(vars))
	if to == from {
		return false
	}
	step := min(max(to-from, -1), 1)
	if a.Rand.IntN(swapEvery) == 0 {
		step = to - from
	}
	a.move.Clear()
	for at := from; at != to; at += step {
		a.move.Add(a.Var(vars[at]), a.Var(vars[at+step]).Value())
	}
	a.move.Add(a.Var(vars[to]), a.Var(vars[from]).Value())
	for i, x := range a.move.Vars {
		if !a.Plan.Groups[0].Alike && !x.Allows(a.move.Values[i]) {
			return false
		}
	}
	a.Complete(&a.move)
	return true
}
