package constraint

import (
	"math/rand/v2"

	"github.com/lslua/lslua/internal/engine"
)

// The methods here tell a search which way the inputs of a constraint should move.

func (n *relationNode) Lead(s *engine.State, direction int, rng *rand.Rand) (slot, inputDirection int) {
	left := direction // the way that the left side should go
	switch n.rel {
	case equal:
		left *= engine.Sign(s.At(n.l) - s.At(n.r))
	case unequal:
		left = 0
	case notAbove:
	}
	if s.IsConstant(n.l) || !s.IsConstant(n.r) && rng.IntN(2) == 0 {
		return 1, -left
	}
	return 0, left
}

func (n *comparisonNode) Lead(s *engine.State, _ int, rng *rand.Rand) (slot, inputDirection int) {
	return (*relationNode)(n).Lead(s, 2*n.Value(s)-1, rng)
}

func (*notNode) Lead(_ *engine.State, direction int, _ *rand.Rand) (slot, inputDirection int) {
	return 0, direction
}
