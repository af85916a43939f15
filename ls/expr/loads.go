package expr

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/internal/core"
)

// mostLoadPairs bounds items times bins, since each pair costs a link.
const mostLoadPairs = 1 << 26

// Loads puts item i, of weights[i], into the bin bins[i], and returns the load of each bin in numbers, in rising
// order. An item with any other value is in no bin. A move wakes only the two bins that it concerns.
// A mistake comes back as a single term.
func Loads(bins []ls.Term, weights []int, numbers ls.Domain) []ls.Term {
	if bad, failed := core.Failed(bins...); failed {
		return []ls.Term{bad}
	}
	if len(bins) != len(weights) {
		return []ls.Term{core.Failf("Loads has %d items but %d weights; give one for each", len(bins), len(weights))}
	}
	if !(core.Bounds{Lo: numbers.Min(), Hi: numbers.Max()}).Fits() || numbers.Size() > mostLoadPairs/max(1, len(bins)) {
		return []ls.Term{core.Failf("Loads has %d items and the bins %v, more than %d pairs; use fewer bins, or BinPacking", len(bins), numbers, mostLoadPairs)}
	}
	var total core.Bounds
	for _, weight := range weights {
		total = total.Plus(core.Bounds{Lo: min(0, weight), Hi: max(0, weight)})
	}
	loads := make([]ls.Term, numbers.Size())
	for k := range loads {
		bin := numbers.At(k)
		loads[k] = core.New(core.Expression, &countOp{core.Range(bin, bin), weights}, bins, total)
	}
	return loads
}
