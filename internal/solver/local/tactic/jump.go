package tactic

import (
	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/ls"
)

// jump looks for a good value in a wide domain. It tries some that are likely to matter,
// and then goes downhill from the best of them in steps that double and then halve.
func (c *selector) jump(x *ls.Var, hint ls.Constraint) {
	d, now := x.Domain(), x.Value()
	own := d.Index(now)
	best, least := own, 0.0
	visit := func(i int) bool {
		if i < 0 || i >= d.Size() || i == own || i == best || c.Halted() {
			return false
		}
		score := c.try(x, d.At(i))
		if score < least {
			best, least = i, score
		}
		return best == i
	}
	near := func(v int) { visit(d.Index(d.Nearest(v))) }
	if hint != nil {
		near(now + hint.Violations())
		near(now - hint.Violations())
	}
	near(c.Sibling(x).Value())
	near(moves.OtherValue(c.Rand, x))
	near(moves.OtherValue(c.Rand, x))
	visit((d.Size() - 1) * c.Rand.IntN(2))
	direction := 1 - 2*c.Rand.IntN(2)
	if !visit(best + direction) {
		if direction = -direction; !visit(best + direction) {
			return
		}
	}
	step := 2
	for visit(best + direction*step) {
		step *= 2
	}
	for step /= 2; step > 0; step /= 2 {
		_ = visit(best+direction*step) || visit(best-direction*step)
	}
}
