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

// Lead goes to an input that counts if the total should fall, and to one that does not if it should rise.
func (n *countNode) Lead(s *engine.State, direction int, rng *rand.Rand) (slot, inputDirection int) {
	const mostDraws = 256 // beyond which a rare value is not worth finding
	for range min(4*len(n.in), mostDraws) * engine.Abs(direction) {
		slot = rng.IntN(len(n.in))
		share := n.share(slot, s.At(n.in[slot]))
		if share*direction < 0 || share == 0 && n.share(slot, n.values.Min())*direction > 0 {
			return slot, 0
		}
	}
	return -1, 0
}
