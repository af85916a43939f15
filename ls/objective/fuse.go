package objective

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/engine/fused"
	"github.com/lslua/lslua/ls"
)

// Lower finds differences between variables, under constant weights.
func (op *maxDistinctOp) Lower(args []ls.Term) (engine.Op, []ls.Term) {
	if !op.weighted {
		return fused.Distinct{Total: op.values.Size(), Worth: func(int) int { return 1 }, MostBlame: 1}.OfDifferences(args)
	}
	weights, constant := engine.Constants(args[op.exprs:])
	if !constant {
		return nil, nil
	}
	cost := fused.Distinct{MostBlame: 1, Worth: func(v int) int {
		if k := op.values.Index(v); k >= 0 {
			return weights[k]
		}
		return 0
	}}
	for _, weight := range weights {
		cost.Total += weight
	}
	return cost.OfDifferences(args[:op.exprs])
}
