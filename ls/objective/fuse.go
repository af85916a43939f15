package objective

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/engine/fused"
	"github.com/lslua/lslua/ls"
)

// Lower finds distances between variables, under constant weights.
func (op *maxDistinctOp) Lower(args []ls.Term) (engine.Op, []ls.Term) {
	if !op.weighted {
		return fused.DistinctGaps(args, op.values.Size(), func(int) int { return 1 })
	}
	weights, constant := engine.Constants(args[op.exprs:])
	if !constant {
		return nil, nil
	}
	total := 0
	for _, weight := range weights {
		total += weight
	}
	return fused.DistinctGaps(args[:op.exprs], total, func(distance int) int {
		if k := op.values.Index(distance); k >= 0 {
			return weights[k]
		}
		return 0
	})
}
