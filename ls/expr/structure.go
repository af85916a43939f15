package expr

import (
	"math/rand/v2"

	"github.com/lslua/lslua/ls/internal/core"
)

// The methods here tell a search what an expression is, and which way its inputs should move.

func (nValueOp) Pattern(args []core.Term) core.Pattern { return core.DistinctPattern(args) }

func (n *absNode) Lead(s *core.State, direction int, _ *rand.Rand) (slot, inputDirection int) {
	return 0, direction * core.Sign(s.At(n.in))
}

func (n *mulNode) Lead(s *core.State, direction int, rng *rand.Rand) (slot, inputDirection int) {
	a, b := s.At(n.a), s.At(n.b)
	if b != 0 && (a == 0 || rng.IntN(2) == 0) {
		return 0, direction * core.Sign(b)
	}
	if a != 0 {
		return 1, direction * core.Sign(a)
	}
	return -1, 0
}

// Lead goes to the condition or to the branch that counts. The branches stand in slots 1 and 2.
func (n *ifNode) Lead(s *core.State, direction int, rng *rand.Rand) (slot, inputDirection int) {
	if truth := s.At(n.truth); !s.IsConstant(n.branches[truth]) && rng.IntN(2) == 0 {
		return 2 - truth, direction
	}
	return 0, 0
}
