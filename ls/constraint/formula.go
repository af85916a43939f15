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

func (op cardinality) Apply(values []int) int {
	surplus := -values[0]
	for _, truth := range values[1:] {
		surplus += truth
	}
	return op.degree(surplus)
}
