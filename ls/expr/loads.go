package expr

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
)

// mostLoadPairs bounds items times bins, since building takes a step for each pair.
const mostLoadPairs = 1 << 26

// Loads puts item i, of weights[i], into the bin bins[i], and returns the load of each bin in numbers, in rising
// order. An item with any other value is in no bin. A move wakes only the two bins that it concerns.
// A mistake comes back as a single term.
func Loads(bins []ls.Term, weights []int, numbers ls.Domain) []ls.Term {
	if bad, failed := engine.Failed(bins...); failed {
		return []ls.Term{bad}
	}
	if len(bins) != len(weights) {
		return []ls.Term{engine.Failf("Loads has %d items but %d weights; give one for each", len(bins), len(weights))}
	}
	if !(engine.Bounds{Lo: numbers.Min(), Hi: numbers.Max()}).Fits() || numbers.Size() > mostLoadPairs/max(1, len(bins)) {
		return []ls.Term{engine.Failf("Loads has %d items and the bins %v, more than %d pairs; use fewer bins, or BinPacking", len(bins), numbers, mostLoadPairs)}
	}
	var total engine.Bounds
	for _, weight := range weights {
		total = total.Plus(engine.Bounds{Lo: min(0, weight), Hi: max(0, weight)})
	}
	loads := make([]ls.Term, numbers.Size())
	for k := range loads {
		bin := numbers.At(k)
		loads[k] = engine.New(engine.Expression, &countOp{engine.Range(bin, bin), weights}, bins, total)
	}
	return loads
}

// LoadsByBin is [Loads] where item i weighs weights[i][k] in the k-th least of the bins.
func LoadsByBin(bins []ls.Term, weights [][]int, numbers ls.Domain) []ls.Term {
	if len(bins) != len(weights) {
		return []ls.Term{engine.Failf("LoadsByBin has %d items but %d rows of weights; give one for each", len(bins), len(weights))}
	}
	for _, row := range weights {
		if len(row) != numbers.Size() {
			return []ls.Term{engine.Failf("LoadsByBin has %d bins, %v, but a row of %d weights; give one for each", numbers.Size(), numbers, len(row))}
		}
	}
	if len(bins) == 0 {
		return Loads(nil, nil, numbers)
	}
	loads := make([]ls.Term, numbers.Size())
	for k := range loads {
		inBin := make([]int, len(bins))
		for i := range inBin {
			inBin[i] = weights[i][k]
		}
		loads[k] = Loads(bins, inBin, ls.Range(numbers.At(k), numbers.At(k)))[0]
		if loads[k].Err() != nil {
			return loads[k : k+1]
		}
	}
	return loads
}
