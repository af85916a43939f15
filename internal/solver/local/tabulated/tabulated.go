// Package tabulated anneals an additive form as it stands, without prices. Its moves are those of the general
// annealing's simplest kinds, but most are judged from the form's tables, several times quicker than by a probe.
package tabulated

import (
	"math"
	"slices"

	"github.com/lslua/lslua/internal/solver/local/additive"
	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/local/tactic"
)

// Annealing is simulated annealing by changes, swaps and moves of whole tuples. All constraints have one penalty,
// which towards the end of a round it sets so that the assignment is feasible most of the time.
type Annealing struct {
	*additive.Assignment
	penalties  *additive.Penalties
	tuples     *tactic.Tuples // nil if there are none
	thermostat tactic.Thermostat
	move       moves.Move

	round         tactic.Round
	moves, length int // of the round
	// The shares of uphill moves that are accepted: now, at the best assignment of the round, and where rounds freeze.
	share, bestShare, frozen float64
	best                     int // the least loss of the round

	penalty     float64   // for a grain of excess
	weights     []float64 // on the penalty: by row, and last for the rest
	restGains   []float64 // by variable, the most that its moves have lately lowered the loss of the rest
	steps, held int       // in this stage, and those that ended feasible
	lost        int       // stages in a row without one
}

const (
	// Rounds start hot enough to melt the larger costs too, and end a little colder than where the earlier ones froze.
	hotShare, firstFrozen, undercool = 0.25, 0.002, 2
	// For most of a round, constraints are only a few times as dear as the temperature, and some stay broken.
	// Where feasible solutions lie far apart, only that moves between them.
	lenientPart, firstLeniency, lastLeniency = 0.85, 3, 4
	movesInStep, stepsInStage                = 256, 32
	firstSweeps                              = 100 // in a round; each has twice as many as the last
)

// Applies reports whether a form has what [Annealing] needs.
func Applies(form *additive.Form) bool { return len(form.Pairs) == 0 && !form.Binary() }

// New needs a search state whose plan keeps nothing true.
func New(state *tactic.SearchState, form *additive.Form) *Annealing {
	a := &Annealing{
		Assignment: additive.NewAssignment(state, form, form.Rules), tuples: tactic.FindTuples(state),
		length: firstSweeps * len(form.Vars), frozen: firstFrozen, penalty: form.CostUnit(),
		weights: slices.Repeat([]float64{1}, len(form.Rows)+1), restGains: make([]float64, len(form.Vars)),
	}
	a.penalties = additive.NewPenalties(a.Assignment, a.penalty)
	return a
}

// Begin implements [tactic.Tactic].
func (a *Annealing) Begin() {
	a.Adopt()
	a.heat()
}

func (a *Annealing) heat() {
	a.round, a.moves = a.NewRound(a.length, true), 0
	a.share, a.bestShare, a.best = hotShare, a.frozen, math.MaxInt
}

// Step implements [tactic.Tactic].
func (a *Annealing) Step() {
	if a.steps == stepsInStage {
		a.nextStage()
	}
	a.steps++
	if a.Holds() {
		a.held++
	}
	temperature := a.thermostat.Temperature()
	for range movesInStep {
		a.moves++
		a.Work += 2
		var room [8]int32
		options := a.propose(room[:0])
		allowed := float64(temperature * tactic.Exponential(a.Rand.Uint64()))
		if len(options) == 0 || a.delta(options, allowed) > allowed {
			continue
		}
		a.Take(options...)
		if a.Loss() >= a.best || !a.Holds() {
			continue
		}
		a.best, a.bestShare = a.Loss(), a.share
		if a.Improves() {
			a.Publish()
			return
		}
	}
}

// delta returns what the options would add to the loss and the penalties, or anything above allowed if it is that much.
func (a *Annealing) delta(options []int32, allowed float64) float64 {
	const (
		// A probe of the rest is dear. A move that it is unlikely to justify gets one only as a sample,
		// which also serves the thermostat.
		sampleEvery = 8
		fading      = 0.97 // of a variable's gain, at each probe
	)
	delta, broken := a.penalties.RowDelta(options...)
	for _, option := range options {
		delta += float64(a.Form.Cost[option] - a.Form.Cost[a.Chosen[a.Form.Owner[option]]])
	}
	sampled := !broken && a.moves%sampleEvery == 0
	gain := &a.restGains[a.Form.Owner[options[0]]]
	if !sampled && delta-*gain > allowed && a.RestViolations() == 0 {
		return delta
	}
	violations, loss := a.RestDeltas(options...)
	*gain = max(*gain*fading, float64(-loss))
	delta += float64(loss)
	if sampled && violations <= 0 && delta > 0 {
		a.thermostat.Note(delta)
	}
	return delta + float64(a.penalties.Rest*float64(violations))
}

// propose appends the options of a random move, or none.
func (a *Annealing) propose(options []int32) []int32 {
	const tupleOdds = 8 // of so many moves in a model with tuples, one is of another kind
	f := a.Form
	x := int32(a.Rand.IntN(len(f.Vars)))
	v, draw := &f.Vars[x], a.Rand.IntN(2*tupleOdds)
	if a.tuples != nil && draw >= 2 && a.InRest[x] {
		relocated := a.tuples.Relocate(&a.move, a.Var(v.Index))
		for i := 0; relocated && i < len(a.move.Vars); i++ {
			options = append(options, f.Option(f.Place(a.move.Vars[i].Index()), a.move.Values[i]))
		}
		if relocated {
			return options
		}
	}
	if draw%2 == 0 {
		option := v.First + int32(a.Rand.IntN(v.Size()-1))
		if option >= a.Chosen[x] {
			option++
		}
		return append(options, option)
	}
	y := f.Place(a.Sibling(a.Var(v.Index)).Index())
	if y < 0 {
		return options
	}
	forX, forY := f.Option(x, f.Value(a.Chosen[y])), f.Option(y, f.Value(a.Chosen[x]))
	if forX < 0 || forY < 0 || forX == a.Chosen[x] {
		return options
	}
	return append(options, forX, forY)
}

func (a *Annealing) nextStage() {
	const (
		longest                     = 1 << 40
		leastFrozen, greatestFrozen = 1e-5, 0.01
	)
	a.tuples.Refresh()
	progress := a.round.Progress(a.moves)
	if progress >= 1 {
		if !math.IsInf(progress, 1) { // a round that gives way to the last has not frozen
			a.frozen = min(max(math.Sqrt(a.frozen*a.bestShare), leastFrozen), greatestFrozen)
		}
		a.length, progress = min(2*a.length, longest), 0
		a.heat()
	}
	a.share = tactic.Between(hotShare, a.frozen/undercool, math.Sqrt(progress)) // most gains come late, so it cools quickly at first
	a.thermostat.Aim(a.share)
	if temperature := a.thermostat.Temperature(); progress < lenientPart && temperature > 0 {
		a.penalty = temperature * tactic.Between(firstLeniency, lastLeniency, progress/lenientPart)
		a.reweigh(true)
	} else {
		a.adaptPenalty()
	}
	a.level()
	a.steps, a.held = 0, 0
}

// adaptPenalty keeps the search feasible for most of the time. What stays broken for a whole stage gets a weight
// of its own, as in the breakout method. Where that fails too, it goes back to the best solution.
func (a *Annealing) adaptPenalty() {
	const (
		mostlyFeasible  = 0.9
		fall, rise      = 1.05, 1.2
		lowest, highest = 1e-3, 1e15
		mostRises       = 4  // in stages in a row that are never feasible
		mostLost        = 64 // such stages
	)
	a.lost++
	if a.held > 0 {
		a.lost = 0
	}
	if float64(a.held) >= mostlyFeasible*stepsInStage {
		a.penalty = max(a.penalty/fall, lowest)
	} else if a.lost <= mostRises {
		a.penalty = min(a.penalty*rise, highest)
	}
	a.reweigh(a.lost > 0)
	if a.lost > mostLost && a.BestLoss() < math.MaxInt {
		a.Recall()
		a.Adopt()
		a.lost = 0
	}
}

func (a *Annealing) reweigh(raising bool) {
	const rise, kept, highest = 2, 0.95, 1e6 // each stage keeps that much of what a weight has above 1
	for i, weight := range a.weights {
		a.weights[i] = 1 + float64(kept*(weight-1))
	}
	if !raising {
		return
	}
	raise := func(i int) { a.weights[i] = min(a.weights[i]*rise, highest) }
	for _, row := range a.Broken.Members() {
		raise(int(row))
	}
	if a.RestViolations() > 0 {
		raise(len(a.weights) - 1)
	}
}

// level sets the penalties from the common one and the weights.
func (a *Annealing) level() {
	a.penalties.Level(a.penalty)
	for i := range a.penalties.Rows {
		a.penalties.Rows[i] *= a.weights[i]
	}
	a.penalties.Rest *= a.weights[len(a.weights)-1]
}
