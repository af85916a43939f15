package learn

import (
	"math"
	"math/bits"

	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// Power requires the result to be base^exponent.
func (s *Solver) Power(result, base, exponent View) {
	if s.Fixed(exponent) && s.Min(exponent) > 0 {
		s.monomial(result, base, s.Min(exponent))
		return
	}
	s.add(&power{result, base, exponent}, bothWays(result, base, exponent)...)
}

type power struct{ result, base, exponent View }

func (p *power) propagate(s *Solver, _ int32) bool {
	if !p.limitSizes(s) {
		return false
	}
	x, y := p.base, p.exponent
	least, defined := intset.Pow(s.Min(x), s.Min(y))
	most, _ := intset.Pow(s.Max(x), s.Max(y))
	bounds := []Lit{s.atLeast(x), s.atLeast(y), s.atMost(x), s.atMost(y)}
	switch {
	case s.Min(x) >= 1 && s.Min(y) >= 0:
		return s.imply(p.result.AtLeast(least), bounds[:2]...) && s.imply(p.result.AtMost(most), bounds...)
	case !s.Fixed(x) || !s.Fixed(y):
		return true
	case !defined:
		return s.imply(False, bounds...)
	}
	return s.imply(p.result.AtLeast(least), bounds...) && s.imply(p.result.AtMost(least), bounds...)
}

// limitSizes rules out the vast ranges of operands whose powers are too large, or are no more than 1 in size.
func (p *power) limitSizes(s *Solver) bool {
	z, x, y := p.result, p.base, p.exponent
	size := s.span(z).Magnitude()
	small := []Lit{z.AtLeast(-size), z.AtMost(size)}
	for _, large := range []Lit{x.AtLeast(2), x.AtMost(-2)} {
		if s.Holds(large) && !s.imply(y.AtMost(bits.Len(uint(size))), append(small, large)...) {
			return false
		}
	}
	return (s.Min(y) <= 0 || s.limitSize(x, size, append(small, y.AtLeast(1))...)) &&
		(s.Max(y) > 0 || s.limitSize(z, 1, y.AtMost(0))) &&
		(s.span(x).Magnitude() > 1 || s.limitSize(z, 1, x.AtLeast(-1), x.AtMost(1)))
}

// monomial is a power with a fixed exponent that is positive.
type monomial struct {
	result, base View
	exponent     int
}

func (s *Solver) monomial(result, base View, exponent int) {
	s.add(&monomial{result, base, exponent}, bothWays(result, base)...)
}

func (p *monomial) propagate(s *Solver, _ int32) bool {
	z, x := p.result, p.base
	if p.exponent%2 == 1 {
		return p.rising(s, z, x) && p.rising(s, z.Neg(), x.Neg())
	}
	size := s.span(x).Magnitude()
	return s.imply(z.AtLeast(0)) && s.imply(z.AtMost(p.of(size)), x.AtLeast(-size), x.AtMost(size)) &&
		s.limitSize(x, p.leastBase(s.Max(z)+1)-1, s.atMost(z)) && p.offZero(s, x) && p.offZero(s, x.Neg())
}

// rising passes lower bounds both ways through an odd power.
func (p *monomial) rising(s *Solver, z, x View) bool {
	return s.imply(z.AtLeast(p.of(s.Min(x))), s.atLeast(x)) && s.imply(x.AtLeast(p.leastBase(s.Min(z))), s.atLeast(z))
}

// offZero passes lower bounds both ways through an even power, once x is too high for the negative root.
func (p *monomial) offZero(s *Solver, x View) bool {
	z := p.result
	root := p.leastBase(s.Min(z))
	return (s.Min(x) <= -root || s.imply(x.AtLeast(root), s.atLeast(z), x.AtLeast(1-root))) &&
		(s.Min(x) <= 0 || s.imply(z.AtLeast(p.of(s.Min(x))), s.atLeast(x)))
}

func (p *monomial) of(base int) int {
	v, _ := intset.Pow(base, p.exponent)
	return v
}

// leastBase returns the root of v, rounded up. Only an odd power may be asked about a negative v.
func (p *monomial) leastBase(v int) int {
	switch {
	case v == 0 || p.exponent == 1:
		return v
	case v < 0:
		return 1 - p.leastBase(1-v)
	}
	root := max(0, int(math.Pow(float64(v), 1/float64(p.exponent)))-1) // just too low, whatever the rounding
	for p.of(root) < v {
		root++
	}
	return root
}
