package tactic

import (
	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/ls"
)

// Weighting is constraint weighting, as in Morris's breakout method and in Feasibility Jump. Variables of false
// constraints jump to their best values. Where no jump helps, the weights of the false constraints rise,
// or, if there is none, that of the soft cost does.
type Weighting struct {
	selector
	epoch
	seen       []int // by variable, the last step that scanned it
	raises     int
	style      weightingStyle
	composer   *Composer
	softWeight float64 // what a typical change of the soft cost is worth in hard cost
}

// weightingStyle is a way to balance weights against plateau moves. No one of them suits all models.
type weightingStyle struct {
	// memory is the number of raises between two easings. A long one learns which constraints are hard,
	// and a short one keeps the costs close to the true ones.
	memory int
	// sideways is the percentage of moves without gain that are taken. Many explore a plateau, and few leave it sooner.
	sideways int
	// compound is the number of local minima, out of compoundCycle, at which a dearer compound move is tried.
	compound int
}

const compoundCycle = 4

// weightingStyles take turns, one in each epoch.
var weightingStyles = []weightingStyle{
	{memory: 10, sideways: 15},                          // cheap steps, as for clauses
	{memory: 10, sideways: 15, compound: compoundCycle}, // for equations, which single changes only pass on
	{memory: 3, sideways: 90, compound: 1},              // nearly a walk on plateaus
	{memory: 50, sideways: 30, compound: compoundCycle}, // for a few constraints that are far harder than the others
	{memory: 2, sideways: 15},                           // weights that only just leave a local minimum
	{memory: 10, sideways: 90, compound: compoundCycle}, // for wide plateaus between equations
}

// The weight of the soft cost rises quickly while the assignment is feasible and falls slowly while it is not,
// since a repair takes many steps.
const (
	firstSoftWeight                     = 0.1
	softWeightRise, softWeightFall      = 1.1, 0.999
	leastSoftWeight, greatestSoftWeight = 1e-6, 1e9
)

// NewWeighting needs a search state with weights.
func NewWeighting(state *SearchState) *Weighting {
	w := &Weighting{selector: selector{SearchState: state, tabu: newTabuList(len(state.Plan.Leaders)), firstImprovement: true}}
	w.seen, w.composer = make([]int, state.Plan.Size), NewComposer(state)
	const patienceEach, fewestCounted = 20, 100 // steps for each variable; small models count as a little larger
	w.patience = patienceEach * (fewestCounted + len(state.Plan.Leaders))
	// Where probes are dear anyway, compound moves cost little more.
	w.count = btoi(!state.prepareTracing())
	return w
}

// Begin implements Tactic.
func (w *Weighting) Begin() {
	w.renew()
	w.softWeight = firstSoftWeight
	w.style = weightingStyles[w.count%len(weightingStyles)]
}

// Step implements Tactic.
func (w *Weighting) Step() {
	if w.over(w.costs()) || w.exhausted() {
		w.nextEpoch()
	}
	w.price = 0
	if w.meanSoftDelta > 0 && w.solved() {
		w.price = w.softWeight / w.meanSoftDelta
	}
	w.aspiration = w.best
	if w.best.hard > 0 {
		w.aspiration = costs{0, ls.Forbidden}
	}
	w.descend()
}

func (w *Weighting) descend() {
	const (
		tenures       = 3  // short, since the weights do most to prevent cycles
		uphillTenures = 10 // longer, since no weight has changed
	)
	w.tabu.now++
	w.reset()
	feasible := w.Feasible()
	w.scanCandidates(feasible)
	if w.found() && (w.score < 0 || w.score == 0 && w.Rand.IntN(100) < w.style.sideways) {
		w.makeChosen(1 + w.Rand.IntN(tenures))
		return
	}
	if feasible && w.found() && w.hard <= 0 {
		// The best move breaks no constraint, so no weight on the soft cost would make it a gain. It is made anyway.
		w.makeChosen(2 + w.Rand.IntN(uphillTenures))
		w.softWeight = min(w.softWeight*softWeightRise, greatestSoftWeight)
		return
	}
	if w.tabu.now%compoundCycle < w.style.compound {
		w.offerCompounds()
		if w.score < 0 {
			w.makeChosen(2)
			return
		}
	}
	w.reweigh(feasible)
}

func (w *Weighting) reweigh(feasible bool) {
	if feasible {
		w.softWeight = min(w.softWeight*softWeightRise, greatestSoftWeight)
		return
	}
	w.softWeight = max(w.softWeight*softWeightFall, leastSoftWeight)
	w.Work += w.weights.raise()
	w.raises++
	if w.raises >= w.style.memory {
		w.raises = 0
		w.Work += w.weights.ease(weightShift)
	}
}

// offerCompounds offers a few swaps and then a chain of moves, until one gains.
func (w *Weighting) offerCompounds() {
	const swaps = 4
	x, m := w.candidate(1), &w.scratch.move
	w.reset()
	for tries := 0; tries < swaps && w.score >= 0; tries++ {
		if w.Swap(m, x, w.Sibling(x)) {
			w.offer(m)
		}
	}
	if w.score >= 0 && w.constrained && w.composer.Chain(m, x) {
		w.offer(m)
	}
}

// scanCandidates scans a sample of the variables that could help.
func (w *Weighting) scanCandidates(feasible bool) {
	const (
		mostWork      = 2000
		mostRepeats   = 6 // draws of a variable already scanned, which show that few are left
		fewestScanned = 8 // before a gain ends the scan; more give better moves, and fewer give more of them
	)
	limit, repeats := w.Work+mostWork, 0
	for scanned := 0; w.Work < limit && repeats < mostRepeats && !w.Halted(); {
		var hint ls.Constraint
		var x *ls.Var
		if !feasible {
			hint, x = w.violated()
		}
		if x == nil {
			x = w.candidate(0)
		}
		if w.seen[x.Index()] == w.tabu.now {
			repeats++
			continue
		}
		w.seen[x.Index()] = w.tabu.now
		w.scan(x, hint)
		scanned++
		if w.score < 0 && scanned >= fewestScanned {
			return
		}
	}
}

// nextEpoch goes on from the best solution three times in four. Without one, it restarts every other time.
func (w *Weighting) nextEpoch() {
	if w.weights != nil {
		w.weights.reset()
	}
	refocused := w.refocus()
	switch {
	case refocused:
		w.meanSoftDelta = 0
	case w.solved() && !w.exploring():
		w.Recall()
	case w.count%2 == 1:
		w.Restart(moves.Origin(w.count / 2 % 2))
	}
	w.Begin()
}
