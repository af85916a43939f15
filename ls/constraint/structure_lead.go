package constraint

import (
	"math/rand/v2"

	"github.com/lslua/lslua/ls/internal/core"
)

// The methods here tell a search which way the inputs of a constraint should move.

func (n *relationNode) Lead(s *core.State, direction int, rng *rand.Rand) (slot, inputDirection int) {
	left := direction // the way that the left side should go
	switch n.rel {
	case equal:
		left *= core.Sign(s.At(n.l) - s.At(n.r))
	case unequal:
		left = 0
	}
	if s.IsConstant(n.l) || !s.IsConstant(n.r) && rng.IntN(2) == 0 {
		return 1, -left
	}
	return 0, left
}

func (n *comparisonNode) Lead(s *core.State, _ int, rng *rand.Rand) (slot, inputDirection int) {
	return (*relationNode)(n).Lead(s, 2*n.Value(s)-1, rng)
}

func (*notNode) Lead(_ *core.State, direction int, _ *rand.Rand) (slot, inputDirection int) {
	return 0, direction
}
