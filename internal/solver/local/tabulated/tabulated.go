// Package tabulated anneals an additive form as it stands, without prices. Its moves are simple, and are judged from
// tables of the form's rows, tallies and places, several times quicker than by a probe.
package tabulated

import (
	"math"
	"slices"

	"github.com/lslua/lslua/internal/solver/local/additive"
	"github.com/lslua/lslua/internal/solver/local/random"
	"github.com/lslua/lslua/internal/solver/local/tactic"
)

// Annealing is simulated annealing by changes, swaps and moves of whole tuples. All constraints have one penalty,
// which towards the end of a round it sets so that the assignment is feasible most of the time.
type Annealing struct {
	// Assignment knows the choices, their own costs and what the tables leave to the model.
	*additive.Assignment
	tables  *tables
	hasRest bool
	holders []int32 // by place, the tuple that came there last
	random  random.Source
	room    [2 * additive.LargestTuple]change // for a move

	round         tactic.Round
	moves, length int // of the round
	temperature   float64
	meanRise      float64 // of the loss, in the uphill moves of late
	thermostat    tactic.Thermostat

	penalty     float64   // for a grain of excess
	weights     []float64 // on the penalty: by hard row, and last for the rest
	gains       []float64 // by variable, the most that its moves have lately lowered the loss
	steps, held int       // in this stage, and those that ended feasible
	lost        int       // stages in a row without one
}

const (
	// Rounds start at a part of the mean rise, which melts the larger costs too. They end where a tiny share
	// of the uphill moves is accepted, which freezes the smallest.
	hotPart, coldShare = 0.1, 3e-4
	// For most of a round, constraints are only a few times as dear as the temperature, and some stay broken.
	// Where feasible solutions lie far apart, only that moves between them.
	lenientPart, firstLeniency, lastLeniency = 0.85, 1.5, 6
	movesInStep, stepsInStage                = 256, 32
	firstSweeps                              = 100 // in a round; each has twice as many as the last
)

// Applies reports whether a form has what [Annealing] needs.
func Applies(form *additive.Form) bool { return len(form.Pairs) == 0 && !form.Binary() && narrow(form) }

// New needs a search state whose plan keeps nothing true.
func New(state *tactic.SearchState, form *additive.Form) *Annealing {
	remainder, t := form.Remainder(), newTables(form)
	a := &Annealing{
		Assignment: additive.NewAssignment(state, remainder, remainder.Rules), tables: t, random: random.Source(state.Rand.Uint64()),
		length: firstSweeps * len(form.Vars), penalty: form.CostUnit(),
		weights: slices.Repeat([]float64{1}, len(t.penalties)+1), gains: make([]float64, len(form.Vars)),
	}
	if form.Places != nil {
		a.holders = make([]int32, form.Places.Count)
	}
	a.hasRest = a.HasRest()
	a.level()
	return a
}

// Begin implements [tactic.Tactic].
func (a *Annealing) Begin() {
	a.adopt()
	a.heat()
}

func (a *Annealing) adopt() {
	a.Adopt()
	a.tables.reset(a.Chosen)
	for tuple := range a.tables.placeOf {
		a.hold(int32(tuple))
	}
	a.Work += len(a.tables.rows) / 4
}

func (a *Annealing) loss() int   { return a.Loss() + a.tables.loss }
func (a *Annealing) holds() bool { return a.tables.excess == 0 && a.RestViolations() == 0 }

func (a *Annealing) heat() { a.round, a.moves = a.NewRound(a.length, true), 0 }

// Step implements [tactic.Tactic].
func (a *Annealing) Step() {
	if a.steps == stepsInStage {
		a.nextStage()
	}
	a.steps++
	if a.holds() {
		a.held++
	}
	for range movesInStep {
		a.moves++
		a.Work++
		move := a.propose(a.room[:0])
		if len(move) == 0 || !a.try(move, float64(a.temperature*tactic.Exponential(a.random.Uint64()))) {
			continue
		}
		if a.holds() && a.loss() < a.BestLoss() {
			a.Publish()
			return
		}
	}
}

// try makes a move if it adds no more than allowed to the loss and the penalties.
func (a *Annealing) try(move []change, allowed float64) bool {
	const (
		sampleEvery = 16
		fading      = 0.85 // of a variable's gain, at each move that is judged in full
		remembered  = 4096 // samples, in the mean rise
	)
	t, f, before := a.tables, a.Form, a.tables.totals
	penalty := float64(t.begin(move, f.Owner))
	// A move whose penalty no gain is likely to outweigh is judged in full only as a sample, which also serves the thermostat.
	sampled := a.moves%sampleEvery == 0
	gain := &a.gains[f.Owner[move[0].to]]
	if penalty-*gain > allowed && !sampled && a.RestViolations() == 0 {
		t.takeBack(move, f.Owner, false, before)
		return false
	}
	penalty += float64(t.finish(move))
	var room [2 * additive.LargestTuple]int32
	options, loss := room[:0], t.loss-before.loss
	for _, c := range move {
		options, loss = append(options, c.to), loss+f.Cost[c.to]-f.Cost[c.from]
		a.Work += int(t.columns[c.to].end-t.columns[c.to].hard) / 8
	}
	if a.hasRest && (sampled || penalty+float64(loss)-*gain <= allowed || a.RestViolations() > 0) {
		violations, restLoss := a.RestDeltas(options...)
		penalty, loss = penalty+float64(a.penalty*a.weights[len(t.penalties)]*float64(violations)), loss+restLoss
	}
	*gain = max(*gain*fading, float64(-loss))
	if sampled && loss > 0 {
		a.thermostat.Note(float64(loss))
		a.meanRise += (float64(loss) - a.meanRise) / remembered
	}
	if penalty+float64(loss) > allowed {
		t.takeBack(move, f.Owner, true, before)
		return false
	}
	a.Take(options...)
	t.keep(move)
	for _, c := range move {
		a.hold(t.tupleOf(f.Owner[c.to]))
	}
	return true
}

func (a *Annealing) nextStage() {
	const longest = 1 << 40
	progress := a.round.Progress(a.moves)
	if progress >= 1 {
		a.length, progress = min(2*a.length, longest), 0
		a.heat()
	}
	a.thermostat.Aim(coldShare)
	if cold := a.thermostat.Temperature(); cold > 0 {
		a.temperature = tactic.Between(max(hotPart*a.meanRise, cold), cold, progress)
	}
	if progress < lenientPart && a.temperature > 0 && a.BestLoss() < math.MaxInt {
		a.penalty = a.temperature * tactic.Between(firstLeniency, lastLeniency, progress/lenientPart)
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
	} else if a.lost <= mostRises || a.BestLoss() == math.MaxInt {
		a.penalty = min(a.penalty*rise, highest)
	}
	a.reweigh(a.lost > 0)
	if a.lost > mostLost && a.BestLoss() < math.MaxInt {
		a.Recall()
		a.adopt()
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
	for _, row := range a.tables.faults.Members() {
		if int(row) < len(a.tables.penalties) {
			raise(int(row))
		}
	}
	if a.RestViolations() > 0 {
		raise(len(a.weights) - 1)
	}
}

// level sets the penalties from the common one and the weights.
func (a *Annealing) level() {
	for i := range a.tables.penalties {
		a.tables.setPenalty(i, a.penalty*a.weights[i])
	}
	a.Work += len(a.weights) / 8
}
