package learn

import "github.com/lslua/lslua/internal/solver/problem/intset"

// Product requires the result to be x·y.
func (s *Solver) Product(result, x, y View) { s.add(&product{result, x, y}, bothWays(result, x, y)...) }

type product struct{ result, x, y View }

func (s *Solver) span(x View) intset.Span { return intset.Span{Min: s.Min(x), Max: s.Max(x)} }

func (p *product) propagate(s *Solver, _ int32) bool {
	z, x, y := p.result, p.x, p.y
	if s.Min(x) < 0 {
		x, z = x.Neg(), z.Neg()
	}
	if s.Min(y) < 0 {
		y, z = y.Neg(), z.Neg()
	}
	if s.Min(x) < 0 || s.Min(y) < 0 {
		hull, bounds := s.span(x).Times(s.span(y)), []Lit{s.atLeast(x), s.atMost(x), s.atLeast(y), s.atMost(y)}
		return s.imply(z.AtLeast(hull.Min), bounds...) && s.imply(z.AtMost(hull.Max), bounds...) &&
			s.limitFactor(z, x, y) && s.limitFactor(z.Neg(), x.Neg(), y) && s.limitFactor(z, y, x) && s.limitFactor(z.Neg(), y.Neg(), x)
	}
	return s.imply(z.AtLeast(intset.Mul(s.Min(x), s.Min(y))), s.atLeast(x), s.atLeast(y)) &&
		s.imply(z.AtMost(intset.Mul(s.Max(x), s.Max(y))), s.atMost(x), s.atMost(y), x.AtLeast(0), y.AtLeast(0)) &&
		s.divide(z, x, y) && s.divide(z, y, x)
}

// limitFactor bounds x from above by z/y if y is positive, whatever the signs of the others.
func (s *Solver) limitFactor(z, x, y View) bool {
	return s.Min(y) <= 0 || s.imply(x.AtMost(max(0, s.Max(z))/s.Min(y)), s.atMost(z), s.atLeast(y))
}

// divide bounds x by z/y, where none of them is negative.
func (s *Solver) divide(z, x, y View) bool {
	if !s.limitFactor(z, x, y) {
		return false
	}
	return s.Max(y) == 0 ||
		s.imply(x.AtLeast(intset.CeilDiv(s.Min(z), s.Max(y))), s.atLeast(z), s.atMost(y), x.AtLeast(0), y.AtLeast(0))
}

// Power requires the result to be base^exponent.
func (s *Solver) Power(result, base, exponent View) {
	s.add(&power{result, base, exponent}, bothWays(base, exponent)...)
}

type power struct{ result, base, exponent View }

func (p *power) propagate(s *Solver, _ int32) bool {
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
