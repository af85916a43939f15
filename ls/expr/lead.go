package expr

import (
	"math/rand/v2"

	"github.com/lslua/lslua/internal/engine"
)

// The methods here tell a search which way the inputs of an expression should move.

func (n *absNode) Lead(s *engine.State, direction int, _ *rand.Rand) (slot, inputDirection int) {
	return 0, direction * engine.Sign(s.At(n.in))
}

func (n *mulNode) Lead(s *engine.State, direction int, rng *rand.Rand) (slot, inputDirection int) {
	a, b := s.At(n.a), s.At(n.b)
	if b != 0 && (a == 0 || rng.IntN(2) == 0) {
		return 0, direction * engine.Sign(b)
	}
	if a != 0 {
		return 1, direction * engine.Sign(a)
	}
	return -1, 0
}

// Lead goes to the condition or to the branch that counts. The branches stand in slots 1 and 2.
func (n *ifNode) Lead(s *engine.State, direction int, rng *rand.Rand) (slot, inputDirection int) {
	if truth := s.At(n.truth); !s.IsConstant(n.branches[truth]) && rng.IntN(2) == 0 {
		return 2 - truth, direction
	}
	return 0, 0
}
