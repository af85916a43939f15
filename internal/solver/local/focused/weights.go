package focused

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
)

// weights lets the prices of faults grow by a factor, and slowly return, as SAPS (Hutter, Tompkins and Hoos) does.
// A factor soon tells the few values that are very hard to come by from the others.
// Crowded cells keep their price: their cliques have room elsewhere, so no one cell is the trouble.
type weights struct {
	tally  *tally
	rest   int // the price of a violation there
	raised engine.IndexSet
	raises int
	// spent is set once a weight can grow no more, which shows that the search is trapped.
	spent bool
}

func newWeights(t *tally) weights {
	return weights{tally: t, raised: engine.NewIndexSet(len(t.rows) + len(t.cells))}
}

// reset goes with that of the tally.
func (w *weights) reset() {
	w.rest, w.spent = unit, false
	w.raised.Clear()
}

func (w *weights) of(fault int32) int {
	if cell := int(fault) - len(w.tally.rows); cell >= 0 {
		return int(w.tally.cells[cell].emptyPrice)
	}
	return w.tally.rowWeights[fault]
}

func (w *weights) set(fault int32, weight int) {
	if cell := int(fault) - len(w.tally.rows); cell >= 0 {
		w.tally.cells[cell].emptyPrice = int32(weight)
	} else {
		w.tally.rowWeights[fault] = weight
	}
	w.raised.Put(fault, weight > w.tally.firstWeight(fault))
}

// raise makes each fault heavier, and returns the work that this took.
func (w *weights) raise(restViolated bool) (work int) {
	const (
		growth, heaviest   = 20, 1 << 30 // a weight gains one part in so many
		decay, smoothEvery = 50, 10      // and loses one in so many, at every so many raises
	)
	heavier := func(weight int) int {
		w.spent = w.spent || weight == heaviest
		return min(weight+1+weight/growth, heaviest)
	}
	faults := w.tally.faults.Members()
	for _, fault := range faults {
		if weight := w.of(fault); weight > 0 {
			w.set(fault, heavier(weight))
		}
	}
	if restViolated {
		w.rest = heavier(w.rest)
	}
	if w.raises++; w.raises%smoothEvery != 0 {
		return len(faults) / 4
	}
	lighter := func(weight, first int) int { return weight - (weight-first+decay-1)/decay }
	w.rest = lighter(w.rest, unit)
	raised := w.raised.Members()
	for _, fault := range slices.Backward(raised) { // so that those which leave the set upset none still to come
		w.set(fault, lighter(w.of(fault), w.tally.firstWeight(fault)))
	}
	return len(raised) / 2
}
