package engine

import "math/bits"

const (
	// Limit bounds every value in a model, which leaves room to add and subtract deltas.
	Limit = 1<<61 - 1
	// Forbidden is the delta of a move that may not be made. It exceeds every real delta.
	Forbidden = 1 << 62
)

// Bounds is an interval that holds every value of a term.
// Its arithmetic never wraps: once past Limit, a result stays past it.
type Bounds struct{ Lo, Hi int }

// Exactly returns the bounds of the constant v.
func Exactly(v int) Bounds { return Bounds{v, v} }

var overflowed = Bounds{-Limit - 1, Limit + 1}

// Fits reports whether b lies within ±Limit.
func (b Bounds) Fits() bool { return b.Lo >= -Limit && b.Hi <= Limit }

// Plus bounds a sum.
func (b Bounds) Plus(c Bounds) Bounds {
	if !b.Fits() || !c.Fits() {
		return overflowed
	}
	return Bounds{b.Lo + c.Lo, b.Hi + c.Hi}
}

// Minus bounds a difference.
func (b Bounds) Minus(c Bounds) Bounds { return b.Plus(c.Times(Exactly(-1))) }

// Times bounds a product.
func (b Bounds) Times(c Bounds) Bounds {
	if !b.Fits() || !c.Fits() {
		return overflowed
	}
	if hi, lo := bits.Mul64(uint64(b.Size()), uint64(c.Size())); hi != 0 || lo > Limit {
		return overflowed
	}
	p, q, r, s := b.Lo*c.Lo, b.Lo*c.Hi, b.Hi*c.Lo, b.Hi*c.Hi
	return Bounds{min(p, q, r, s), max(p, q, r, s)}
}

// Union returns the least bounds that hold both.
func (b Bounds) Union(c Bounds) Bounds { return Bounds{min(b.Lo, c.Lo), max(b.Hi, c.Hi)} }

// Size returns the largest absolute value within b.
func (b Bounds) Size() int { return max(-b.Lo, b.Hi) }

// Hull returns the least bounds that hold all the terms, and 0..0 for none.
func Hull(terms []Term) Bounds {
	if len(terms) == 0 {
		return Bounds{}
	}
	hull := BoundsOf(terms[0])
	for _, t := range terms[1:] {
		hull = hull.Union(BoundsOf(t))
	}
	return hull
}

// Abs returns the absolute value of v.
func Abs(v int) int { return max(v, -v) }

// Bit returns 1 for true and 0 for false, without a branch.
func Bit(b bool) int {
	if b {
		return 1
	}
	return 0
}
