package tactic

import (
	"math"

	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/ls"
)

// Source draws random complete moves.
type Source interface {
	Propose(m *moves.Move) bool
	// Reward notes that the last move was an improvement.
	Reward()
}

// Annealing is simulated annealing in rounds of growing length. Each round lowers the share of uphill moves that
// are accepted, over a range that it learns from where the earlier rounds froze. With one goal and a limit on time or steps,
// the last round takes all that is left.
//
// Until a feasible solution is known, the hard cost is annealed. From then on the soft cost is,
// and the hard one gets a temperature at which the search is feasible for part of the time.
type Annealing struct {
	*SearchState
	source     Source
	move       moves.Move
	hard, soft Thermostat
	optimizing bool
	screen     screen

	rounds      int
	round       Round
	length      int // of a stage, in steps
	stage, left int
	// Shares of uphill moves that are accepted: now, at the two ends of the round, at its best,
	// and where rounds have stopped improving.
	share, hot, cold, bestShare, frozen float64
	best, peak                          costs // of the round; the best counts from its peak on

	feasibleSteps   int
	infeasibleSteps int
	lost            int // stages since the last feasible step
}

const (
	stages = 128 // in a round; the temperatures change between them
	// The shares that rounds start from: the first, the first with a goal, and one that melts everything.
	firstShare, goalShare, meltingShare = 0.1, 0.03, 0.3
	// A round usually runs from reheat times the share at which rounds freeze, down to that share over undercool.
	reheat, undercool = 30, 3
)

// NewAnnealing also adapts the weights, if the search state has any.
func NewAnnealing(state *SearchState, source Source) *Annealing {
	const (
		shortestStage, leadersEach = 32, 4 // so the first round tries each variable some 32 times
		firstFrozen                = 0.003
	)
	return &Annealing{SearchState: state, source: source, length: shortestStage + len(state.Plan.Leaders)/leadersEach, frozen: firstFrozen}
}

// Begin implements Tactic.
func (a *Annealing) Begin() { a.heat(firstShare) }

func (a *Annealing) heat(share float64) {
	const (
		firstStage   = 64 // it only measures moves, and so is short
		leastCooling = 4
		lastSweeps   = 16 // moves of each variable in a stage of the last round, so that the costs can follow the temperatures
	)
	a.optimizing = a.Soft != nil && (a.solved() || a.Feasible())
	a.round = a.NewRound(stages, a.optimizing && len(a.levels) == 1 && a.weights == nil)
	if a.round.last {
		share = meltingShare
		a.length = max(a.length, lastSweeps*len(a.Plan.Leaders))
	}
	a.share, a.hot, a.cold = share, share, min(a.frozen/undercool, share/leastCooling)
	a.stage, a.left, a.lost = 0, min(a.length, firstStage), 0
	a.best, a.peak, a.bestShare = worst, costs{-1, 0}, a.frozen
}

// Step implements Tactic.
func (a *Annealing) Step() {
	a.left--
	if a.left < 0 {
		a.nextStage()
	}
	if a.Feasible() {
		a.feasibleSteps++
	} else if a.weights != nil {
		a.reweigh()
	}
	proposed := a.source.Propose(&a.move)
	if !proposed {
		return
	}
	energy := a.energy()
	if energy > 0 && (energy > hopeless || a.Rand.Float64() >= decay(energy)) {
		return
	}
	if energy < 0 {
		a.source.Reward()
	}
	a.Make(&a.move)
	if now := a.level(); now.beats(a.best) {
		a.best, a.bestShare = now, a.share
	}
}

// hopeless is an energy that is never accepted.
const hopeless = 20

// energy returns the change in cost that the move would make, over the temperature.
func (a *Annealing) energy() float64 {
	const sampleEvery = 16 // of the moves that break constraints, so few are probed in full or count towards the soft temperature
	sampled := a.left%sampleEvery == 0
	var hard, soft int
	if a.screen.pays && !sampled {
		hard = a.hardDelta(&a.move)
		if a.screen.refuses(a, hard) {
			return math.Inf(1)
		}
		soft = a.softDelta(&a.move)
	} else {
		hard, soft = a.Deltas(&a.move)
	}
	if hard == ls.Forbidden {
		return math.Inf(1)
	}
	if sampled && a.optimizing {
		a.screen.note(a, hard, soft)
	}
	if hard > 0 {
		a.hard.Note(float64(hard))
	}
	if soft > 0 && (hard <= 0 || sampled) {
		a.soft.Note(float64(soft))
	}
	if hard > 0 && a.hard.coldness == 0 || a.optimizing && soft > 0 && a.soft.coldness == 0 {
		return math.Inf(1) // the temperature is not known yet
	}
	energy := float64(a.hard.coldness * float64(hard))
	if a.optimizing {
		energy += float64(a.soft.coldness * float64(soft))
	}
	return energy
}

// reweigh now and then raises the weights of the false constraints, and less often lowers all.
func (a *Annealing) reweigh() {
	const shortestPeriod, memory = 100, 40 // steps between two raises, and raises between two easings
	period := shortestPeriod + len(a.Plan.Leaders)
	a.infeasibleSteps++
	if a.infeasibleSteps%period == 0 {
		a.Work += a.weights.raise()
	}
	if a.infeasibleSteps%(memory*period) == 0 {
		a.Work += a.weights.ease(weightShift)
	}
}

func (a *Annealing) level() costs {
	now := a.costs()
	return costs{now.hard, btoi(a.optimizing) * now.soft}
}

func (a *Annealing) nextStage() {
	const melting = 0.25 // the part of a round in which the costs may still be rising
	feasible := a.feasibleSteps
	a.left, a.feasibleSteps = a.length, 0
	a.stage++
	progress := a.round.Progress(a.stage)
	a.share = Between(a.hot, a.cold, progress)
	if now := a.level(); progress < melting && a.peak.beats(now) {
		a.peak, a.best = now, now
	}
	switch {
	case progress > 1 || a.exhausted():
		a.nextRound()
	case !a.optimizing && a.Soft != nil && a.solved():
		a.Recall()
		a.hard.coldness *= 2
		a.heat(goalShare)
	case !a.optimizing || a.hard.coldness == 0:
		a.hard.Aim(a.share)
	default:
		a.oscillate(feasible)
	}
	a.soft.Aim(a.share)
}

// oscillate sets the hard temperature so that most steps are feasible, but not all.
func (a *Annealing) oscillate(feasibleSteps int) {
	const (
		gently, firmly   = 1.1, 1.3
		hottest, coldest = 1e-20, 1e3
		mostlyFeasible   = 0.8
		mostLost         = stages / 8
	)
	switch {
	case float64(feasibleSteps) > mostlyFeasible*float64(a.length):
		a.hard.coldness, a.lost = max(a.hard.coldness/gently, hottest), 0
	case feasibleSteps > 0:
		a.hard.coldness, a.lost = min(a.hard.coldness*gently, coldest), 0
	default:
		a.hard.coldness = min(a.hard.coldness*firmly, coldest)
		a.lost++
		if a.lost > mostLost {
			a.Recall()
			a.lost = 0
		}
	}
}

func (a *Annealing) nextRound() {
	const (
		longest                     = 1 << 24
		leastFrozen, greatestFrozen = 1e-5, 0.05
		mildReheats                 = 8 // from the best solution, a round starts at 2 to 9 times the frozen share
	)
	a.rounds++
	a.length = min(a.length+a.length/3, longest)
	a.frozen = min(max(math.Sqrt(a.frozen*a.bestShare), leastFrozen), greatestFrozen)
	share := min(a.frozen*reheat, meltingShare)
	refocused := a.refocus()
	switch {
	case refocused:
		a.soft = Thermostat{}
	case a.rounds%exploreEvery == exploreEvery-1:
		share = meltingShare // where costs differ widely in size, nothing less melts the large ones
	case a.rounds%2 == 0 && (a.optimizing || a.Soft == nil) && a.worthRecalling():
		a.Recall()
		share = min(a.frozen*float64(2+a.Rand.IntN(mildReheats)), meltingShare)
	}
	a.heat(share)
}
