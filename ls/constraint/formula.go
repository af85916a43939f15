package constraint

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
)

// The methods here score a solution without any node; see [engine.Formula].

func (rel relation) Apply(values []int) int { return rel.degree(values[0] - values[1]) }
func (c comparison) Apply(values []int) int { return engine.Bit(c.rel.Apply(values) == 0) }
func (notOp) Apply(values []int) int        { return values[0] }
func (orOp) Apply(values []int) int         { return slices.Min(values) }

// Apply needs only a bit for each value, which on a million operands is many times quicker than making a node.
func (op allDifferentOp) Apply(values []int) (degree int) {
	if !engine.FitsFlat(op.values, len(values)) {
		slices.Sort(values)
		return len(values) - len(slices.Compact(values))
	}
	seen := make([]uint64, (op.values.Hi-op.values.Lo)/64+1)
	for _, v := range values {
		at := v - op.values.Lo
		degree += int(seen[at>>6] >> (at & 63) & 1)
		seen[at>>6] |= 1 << (at & 63)
	}
	return degree
}

func (op cardinality) Apply(values []int) int {
	surplus := -values[0]
	for _, truth := range values[1:] {
		surplus += truth
	}
	return op.degree(surplus)
}
