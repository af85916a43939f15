package fused

import (
	"math"

	"github.com/lslua/lslua/internal/engine"
)

// Penalty turns the difference between the two sides of a relation into its degree, without a branch.
type Penalty struct {
	below int // -1 if a negative difference counts, else 0
	most  int
	flip  int // 1 to swap the degrees 0 and 1
}

// Equal returns the penalty of l == r.
func Equal() Penalty { return Penalty{below: -1, most: math.MaxInt} }

// Unequal returns the penalty of l != r.
func Unequal() Penalty { return Penalty{below: -1, most: 1, flip: 1} }

// NotAbove returns the penalty of l <= r.
func NotAbove() Penalty { return Penalty{most: math.MaxInt} }

func (p Penalty) cappedIf(capped bool) Penalty {
	if capped {
		p.most = 1
	}
	return p
}

func (p *Penalty) of(diff int) int { return min(max(diff, -diff&p.below), p.most) ^ p.flip }

// Blame grows with the size of a coefficient, and these nodes keep one weight for both value and blame.
func accepts(m engine.Member) bool { return m.Coef > 0 }
