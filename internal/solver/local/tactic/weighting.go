package tactic

import (
	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/ls"
)

// Weighting lets variables of false constraints jump to their best values. Where no jump helps, the weights of
// the false constraints rise, or, if there is none, the price of the soft cost does.
type Weighting struct {
	selector
	epoch
	seen     []int // by variable, the last step that scanned it
	raises   int
	style    weightingStyle
	composer *Composer
	boost    float64
}

// weightingStyle is a way to balance weights against plateau moves. No one of them suits all models.
type weightingStyle struct {
	memory   int // the number of raises between two easings
	flat     int // the percentage of moves without gain that are taken
	compound int // in how many of four local minima a compound move is tried
}

var weightingStyles = []weightingStyle{{10, 15, 0}, {10, 15, 4}, {3, 90, 1}, {50, 30, 4}, {2, 15, 0}, {10, 90, 4}}

// NewWeighting needs a search state with weights.
func NewWeighting(state *SearchState) *Weighting {
	w := &Weighting{selector: selector{SearchState: state, tabu: newTabuList(len(state.Plan.Leaders)), eager: true}}
	w.seen, w.composer = make([]int, state.Plan.Size), NewComposer(state)
	w.patience = 20 * (100 + len(state.Plan.Leaders))
	// Where probes are dear anyway, compound moves cost little more.
	w.count = btoi(!state.prepareTracing())
	return w
}

// Begin implements Tactic.
func (w *Weighting) Begin() {
	w.renew()
	w.boost = 0.1
	w.style = weightingStyles[w.count%len(weightingStyles)]
}

// Step implements Tactic.
func (w *Weighting) Step() {
	if w.over(w.costs()) || w.exhausted() {
		w.turn()
	}
	if w.price = 0; w.swing > 0 && w.solved() {
		w.price = w.boost / w.swing
	}
	if w.aspiration = w.best; w.best.hard > 0 {
		w.aspiration = costs{0, ls.Forbidden}
	}
	w.descend()
}

func (w *Weighting) descend() {
	w.tabu.now++
	w.reset()
	feasible := w.Feasible()
	w.survey(feasible)
	if w.found() && (w.score < 0 || w.score == 0 && w.Rand.IntN(100) < w.style.flat) {
		w.tabu.forbid(&w.chosen, 1+w.Rand.IntN(3))
		w.Make(&w.chosen)
		return
	}
	switch {
	case feasible && w.found() && w.hard <= 0:
		// No price can open a way out, so the least bad move has to.
		w.tabu.forbid(&w.chosen, 2+w.Rand.IntN(10))
		w.Make(&w.chosen)
		w.boost = min(w.boost*1.1, 1e9)
	case w.tabu.now%4 < w.style.compound && w.combine():
	case feasible:
		w.boost = min(w.boost*1.1, 1e9)
	default:
		w.boost = max(w.boost*0.999, 1e-6)
		w.Work += 8 * w.weights.raise()
		if w.raises++; w.raises >= w.style.memory {
			w.raises = 0
			w.Work += 8 * w.weights.ease(5)
		}
	}
}

// combine tries a swap and a chain of moves, and makes the first that gains.
func (w *Weighting) combine() bool {
	x, m := w.suspect(1), &w.scratch.move
	w.reset()
	for tries := 0; tries < 4 && w.score >= 0; tries++ {
		if w.Swap(m, x, w.Sibling(x)) {
			w.offer(m)
		}
	}
	if w.score >= 0 && w.ruled && w.composer.Chain(m, x) {
		w.offer(m)
	}
	if w.score < 0 {
		w.tabu.forbid(&w.chosen, 2)
		w.Make(&w.chosen)
	}
	return w.score < 0
}

// survey scans a sample of the variables that could help.
func (w *Weighting) survey(feasible bool) {
	const mostWork, mostRepeats, fewestScanned = 2000, 6, 8
	limit, repeats := w.Work+mostWork, 0
	for scanned := 0; w.Work < limit && repeats < mostRepeats && !w.Halted(); {
		var hint ls.Constraint
		var x *ls.Var
		if !feasible {
			hint, x = w.violated()
		}
		if x == nil {
			x = w.suspect(0)
		}
		if w.seen[x.Index()] == w.tabu.now {
			repeats++
			continue
		}
		w.seen[x.Index()] = w.tabu.now
		w.scan(x, hint)
		if scanned++; w.score < 0 && scanned >= fewestScanned {
			return
		}
	}
}

func (w *Weighting) turn() {
	if w.weights != nil {
		w.weights.ease(0)
	}
	switch {
	case w.refocus():
		w.swing = 0
	case w.solved() && w.count%4 != 3:
		w.Recall()
	case w.count%2 == 1:
		w.Restart(moves.Origin(w.count / 2 % 2))
	}
	w.Begin()
}
