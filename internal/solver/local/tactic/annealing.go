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
// are accepted, over a range that it learns from where the earlier rounds froze.
//
// Until a feasible solution is known, the hard cost is annealed. From then on the soft cost is,
// and the hard one gets a temperature at which the search is feasible for part of the time.
type Annealing struct {
	*SearchState
	source     Source
	move       moves.Move
	hard, soft thermostat
	optimizing bool

	rounds, length  int // of a stage, in steps
	stage, left     int
	share, cooling  float64
	frozen          float64 // the share at which rounds have stopped improving
	best, peak      costs   // of the round; the best counts from its peak on
	bestShare       float64
	feasibleSteps   int
	infeasibleSteps int
	lost            int // stages since the last feasible step
}

const stages = 128

// NewAnnealing also adapts the weights, if the search state has any.
func NewAnnealing(state *SearchState, source Source) *Annealing {
	return &Annealing{SearchState: state, source: source, length: 32 + len(state.Plan.Leaders)/4, frozen: 0.003}
}

// Begin implements Tactic.
func (a *Annealing) Begin() { a.heat(0.1) }

func (a *Annealing) heat(share float64) {
	a.optimizing = a.Soft != nil && (a.solved() || a.Feasible())
	a.share, a.stage, a.left, a.lost = share, 0, min(a.length, 64), 0
	a.best, a.peak, a.bestShare = worst, costs{-1, 0}, a.frozen
	a.cooling = min(a.frozen/3, share/4) / share
	for n := stages; n > 1; n /= 2 {
		a.cooling = math.Sqrt(a.cooling)
	}
}

// Step implements Tactic.
func (a *Annealing) Step() {
	if a.left--; a.left < 0 {
		a.nextStage()
	}
	if a.Feasible() {
		a.feasibleSteps++
	} else if a.weights != nil {
		a.reweigh()
	}
	if !a.source.Propose(&a.move) {
		return
	}
	hard, soft := a.Deltas(&a.move)
	if hard == ls.Forbidden {
		return
	}
	if hard > 0 {
		a.hard.note(hard)
	}
	if soft > 0 && (hard <= 0 || a.left%16 == 0) {
		a.soft.note(soft)
	}
	energy := float64(a.hard.coldness * float64(hard))
	if a.optimizing {
		energy += float64(a.soft.coldness * float64(soft))
	}
	if hard > 0 && a.hard.coldness == 0 || a.optimizing && soft > 0 && a.soft.coldness == 0 ||
		energy > 0 && (energy > 20 || a.Rand.Float64() >= decay(energy)) {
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

// reweigh now and then raises the weights of the false constraints, and less often lowers all.
func (a *Annealing) reweigh() {
	const memory = 40
	period := 100 + len(a.Plan.Leaders)
	if a.infeasibleSteps++; a.infeasibleSteps%period == 0 {
		a.Work += 8 * a.weights.raise()
	}
	if a.infeasibleSteps%(memory*period) == 0 {
		a.Work += 8 * a.weights.ease(5)
	}
}

func (a *Annealing) level() costs {
	now := a.costs()
	return costs{now.hard, btoi(a.optimizing) * now.soft}
}

func (a *Annealing) nextStage() {
	feasible := a.feasibleSteps
	a.left, a.feasibleSteps = a.length, 0
	a.stage++
	a.share *= a.cooling
	if now := a.level(); a.stage < stages/4 && a.peak.beats(now) {
		a.peak, a.best = now, now
	}
	switch {
	case a.stage > stages || a.exhausted():
		a.nextRound()
	case !a.optimizing && a.Soft != nil && a.solved():
		a.Recall()
		a.hard.coldness *= 2
		a.heat(0.03)
	case !a.optimizing || a.hard.coldness == 0:
		a.hard.aim(a.share)
	case feasible > a.length/2:
		a.hard.coldness, a.lost = max(a.hard.coldness/1.1, 1e-20), 0
	case feasible > 0:
		a.hard.coldness, a.lost = min(a.hard.coldness*1.1, 1e3), 0
	default:
		a.hard.coldness = min(a.hard.coldness*1.3, 1e3)
		if a.lost++; a.lost > stages/8 {
			a.Recall()
			a.lost = 0
		}
	}
	a.soft.aim(a.share)
}

func (a *Annealing) nextRound() {
	const longest = 1 << 24
	a.rounds++
	a.length = min(a.length+a.length/3, longest)
	a.frozen = min(max(math.Sqrt(a.frozen*a.bestShare), 1e-5), 0.05)
	share := min(a.frozen*30, 0.3)
	switch {
	case a.refocus():
		a.soft = thermostat{}
	case a.rounds%4 == 3:
		share = 0.3 // where costs differ widely in size, nothing less melts the large ones
	case a.rounds%2 == 0 && (a.optimizing || a.Soft == nil) && a.promising():
		a.Recall()
		share = min(a.frozen*float64(2+a.Rand.IntN(8)), 0.3)
	}
	a.heat(share)
}
