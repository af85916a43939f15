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
	// improves tries the value at an index, and reports whether it is the best so far.
	improves := func(i int) bool {
		if i < 0 || i >= d.Size() || i == own || i == best || c.Halted() {
			return false
		}
		score := c.try(x, d.At(i))
		if score < least {
			best, least = i, score
		}
		return best == i
	}
	// either tries a step from the best value, and failing that the opposite one. It returns the step that gained, or 0.
	either := func(step int) int {
		for _, step := range [2]int{step, -step} {
			gained := improves(best + step)
			if gained {
				return step
			}
		}
		return 0
	}
	near := func(v int) { improves(d.Index(d.Nearest(v))) }
	if hint != nil {
		near(now + hint.Violations())
		near(now - hint.Violations())
	}
	c.tryNamed(x, near)
	near(c.Sibling(x).Value())
	near(moves.OtherValue(c.Rand, x))
	near(moves.OtherValue(c.Rand, x))
	improves((d.Size() - 1) * c.Rand.IntN(2))
	step := either(1 - 2*c.Rand.IntN(2))
	for gained := step != 0; gained; {
		step *= 2
		gained = improves(best + step)
	}
	for step /= 2; step != 0; step /= 2 {
		either(step)
	}
}
