package lagrange

import (
	"math"
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/local/additive"
	"github.com/lslua/lslua/internal/solver/local/tactic"
)

// Weighting is row weighting local search on a core of Booleans, as for set covering. It keeps the cost below the best
// known: it mends a broken row with the flip that does most for its cost, pays for that by undoing the flips that
// do least for theirs, and makes the rows that stay broken heavier. The weights start from the rows' prices.
type Weighting struct {
	*additive.Assignment
	pricing pricing
	core    core

	weights, raises []float64 // by row
	reach           []int     // by row, its largest coefficient
	restWeight      float64
	// By variable: what a flip would add to the weighted excess, and the step of the last one.
	scores  []float64
	flipped []int
	dear    engine.IndexSet // the variables of the core that have their dearer option

	steps, epochEnd, epochs int
}

// CanWeigh reports whether a form has what [Weighting] needs.
func CanWeigh(form *additive.Form) bool {
	_, allRead := engine.Constant(form.RestLoss)
	soft := func(row additive.Row) bool { return !row.Hard }
	return CanAnneal(form) && form.Binary() && allRead && !slices.ContainsFunc(form.Rows, soft)
}

// NewWeighting needs a search state whose plan keeps nothing true.
func NewWeighting(state *tactic.SearchState, form *additive.Form) *Weighting {
	rows, vars := len(form.Rows), len(form.Vars)
	w := &Weighting{
		Assignment: additive.NewAssignment(state, form, form.Rules), weights: make([]float64, rows), raises: make([]float64, rows),
		reach: make([]int, rows), scores: make([]float64, vars), flipped: make([]int, vars), dear: engine.NewIndexSet(vars),
	}
	w.pricing = pricing{relaxation: newRelaxation(form, state), unit: form.CostUnit()}
	w.pricing.start()
	for i, row := range form.Rows {
		for _, e := range row.Entries {
			w.reach[i] = max(w.reach[i], engine.Abs(e.Coef))
		}
	}
	return w
}

// Begin implements [tactic.Tactic].
func (w *Weighting) Begin() {
	w.Adopt()
	w.epochEnd = w.steps
}

// Step implements [tactic.Tactic].
func (w *Weighting) Step() {
	const flipsInStep = 16
	if w.steps >= w.epochEnd {
		ascending := w.pricing.advance()
		if ascending {
			return
		}
		w.pricing.resume()
		w.nextEpoch()
	}
	for range flipsInStep {
		w.steps++
		if w.Improves() {
			break
		}
		w.mend()
		for best := w.BestLoss(); w.Loss() >= best; {
			x := w.leastUseful()
			if x < 0 {
				break
			}
			w.flip(x)
		}
		w.raise()
	}
	w.HandIn()
}

// nextEpoch chooses another core, and starts the weights afresh.
func (w *Weighting) nextEpoch() {
	const (
		leastCore     = 20
		perRow        = 5
		noise         = 0.1  // of the mean price
		leastWeight   = 0.1  // likewise
		raise         = 0.01 // likewise: small raises keep what the prices know for longer
		stepsEach     = 10   // for each row, times the number of the epoch
		mostStepsEach = 200
	)
	f, mean := w.Form, w.pricing.meanPrice()
	w.epochs++
	w.epochEnd = w.steps + min(stepsEach*w.epochs, mostStepsEach)*(leastCore+len(f.Rows))
	var kept []int32
	if w.BestLoss() < math.MaxInt && w.epochs%2 == 0 {
		w.Recall()
		w.Adopt()
		kept = w.Chosen
	}
	size := (leastCore + len(f.Rows)) * (1 + w.Rand.IntN(3))
	if w.HasRest() { // which may need options that the prices would rule out
		size <<= w.Rand.IntN(5)
	}
	w.core.choose(w.pricing.relaxation, size, perRow, kept, noise*mean, w.Rand)
	if kept == nil {
		w.core.cheapest(w.Assignment)
	}
	clear(w.scores)
	w.restWeight = mean
	for i, price := range w.pricing.prices {
		grain := f.Rows[i].Grain
		w.weights[i], w.raises[i] = 0, raise*mean/grain
		w.addWeight(int32(i), math.Abs(price)+leastWeight*mean/grain)
	}
	w.dear.Clear()
	for _, x := range w.core.movable {
		w.dear.Put(x, w.flipCost(x) < 0)
	}
}

// other returns the option that the variable at x does not have. In a binary form those of x are 2x and 2x+1.
func (w *Weighting) other(x int32) int32 { return w.Chosen[x] ^ 1 }

func (w *Weighting) flipCost(x int32) int { return w.Form.Cost[w.other(x)] - w.Form.Cost[w.Chosen[x]] }

// push returns the variable of an entry, and how its flip would change the row through that entry.
func (w *Weighting) push(e additive.Entry) (x int32, change int) {
	if x = e.At / 2; w.Chosen[x] == e.At {
		return x, -e.Coef
	}
	return x, e.Coef
}

func (w *Weighting) addWeight(i int32, weight float64) {
	row, activity := &w.Form.Rows[i], w.Activity[i]
	w.weights[i] += weight
	now := row.Excess(activity)
	for _, e := range w.core.rows[i] {
		x, change := w.push(e)
		w.scores[x] += float64(weight * float64(row.Excess(activity+change)-now))
	}
	w.Work += 1 + len(w.core.rows[i])/8
}

func (w *Weighting) raise() {
	const mostRaised = 64 // while a first solution is built, nearly every row is broken
	if broken := w.Broken.Members(); len(broken) <= mostRaised {
		for _, i := range broken {
			w.addWeight(i, w.raises[i])
		}
	}
	if w.RestViolations() > 0 {
		const growth = 1.01
		w.restWeight = min(w.restWeight*growth, math.MaxInt)
	}
}

func (w *Weighting) flip(x int32) {
	own := w.scores[x]
	for _, e := range w.Form.Columns[w.Chosen[x]] {
		w.rescore(e.At, -e.Coef)
	}
	for _, e := range w.Form.Columns[w.other(x)] {
		w.rescore(e.At, e.Coef)
	}
	w.Take(w.other(x))
	w.scores[x], w.flipped[x] = -own, w.steps
	w.dear.Put(x, w.flipCost(x) < 0)
}

// rescore brings the scores up to date with a change that row i is about to undergo.
func (w *Weighting) rescore(i int32, by int) {
	row, before, weight := &w.Form.Rows[i], w.Activity[i], w.weights[i]
	after := before + by
	if min(before, after)-w.reach[i] >= row.Least && max(before, after)+w.reach[i] <= row.Most {
		return
	}
	shift := row.Excess(after) - row.Excess(before)
	for _, e := range w.core.rows[i] {
		x, change := w.push(e)
		w.scores[x] += float64(weight * float64(row.Excess(after+change)-row.Excess(before+change)-shift))
	}
	w.Work += len(w.core.rows[i]) / 8
}

// ranking keeps the flip with the least score for its cost, and of equals the one that has rested longest.
type ranking struct {
	best  int32
	ratio float64
}

func (w *Weighting) rank(r *ranking, x int32, cost int) {
	const free = 1e-3 // stands for the cost of a flip that has none
	score := w.scores[x]
	if w.InRest[x] {
		violations, _ := w.RestDeltas(w.other(x))
		score += float64(w.restWeight * float64(violations))
	}
	ratio := score / max(float64(cost), free)
	if r.best < 0 || ratio < r.ratio || ratio == r.ratio && w.flipped[x] < w.flipped[r.best] {
		r.best, r.ratio = x, ratio
	}
}

// mend makes a flip that helps a random broken row, or else the rest.
func (w *Weighting) mend() {
	const shortestTenure, tenures, culprits = 2, 3, 8
	r, rested := ranking{best: -1}, w.steps-shortestTenure-w.Rand.IntN(tenures)
	broken := w.Broken.Members()
	choices := len(broken) + min(w.RestViolations(), 1)
	if choices == 0 {
		return
	}
	if pick := w.Rand.IntN(choices); pick < len(broken) {
		i := broken[pick]
		short := w.Activity[i] < w.Form.Rows[i].Least
		for _, e := range w.core.rows[i] {
			if x, change := w.push(e); (change > 0) == short && w.flipped[x] <= max(rested, 0) {
				w.rank(&r, x, w.flipCost(x))
			}
		}
		w.Work += len(w.core.rows[i]) / 4
	} else {
		for range culprits {
			if x := w.RestCulprit(); x >= 0 && len(w.core.options[x]) > 1 && w.flipped[x] <= rested {
				w.rank(&r, x, w.flipCost(x))
			}
		}
	}
	if r.best >= 0 {
		w.flip(r.best)
	}
}

// leastUseful returns the variable, of all or of a sample, whose cost buys least, or -1.
func (w *Weighting) leastUseful() int32 {
	const sample = 200
	r, dear := ranking{best: -1}, w.dear.Members()
	for k := range min(len(dear), sample) {
		if len(dear) > sample {
			k = w.Rand.IntN(len(dear))
		}
		if x := dear[k]; w.flipped[x] < w.steps {
			w.rank(&r, x, -w.flipCost(x))
		}
	}
	w.Work += 1 + min(len(dear), sample)/4
	return r.best
}
