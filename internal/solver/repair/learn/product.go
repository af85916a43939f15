package learn

import "github.com/lslua/lslua/internal/solver/problem/intset"

// Product requires the result to be x·y.
func (s *Solver) Product(result, x, y View) {
	if x == y {
		s.monomial(result, x, 2)
		return
	}
	s.add(&product{result, x, y}, bothWays(result, x, y)...)
}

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
			s.limitFactor(z, x, y) && s.limitFactor(z.Neg(), x.Neg(), y) && s.limitFactor(z, y, x) && s.limitFactor(z.Neg(), y.Neg(), x) &&
			s.limitDivisor(z, x) && s.limitDivisor(z, y)
	}
	return s.imply(z.AtLeast(intset.Mul(s.Min(x), s.Min(y))), s.atLeast(x), s.atLeast(y)) &&
		s.imply(z.AtMost(intset.Mul(s.Max(x), s.Max(y))), s.atMost(x), s.atMost(y), x.AtLeast(0), y.AtLeast(0)) &&
		s.divide(z, x, y) && s.divide(z, y, x)
}

// limitFactor bounds x from above by z/y if y is positive, whatever the signs of the others.
func (s *Solver) limitFactor(z, x, y View) bool {
	return s.Min(y) <= 0 || s.imply(x.AtMost(max(0, s.Max(z))/s.Min(y)), s.atMost(z), s.atLeast(y))
}

// limitDivisor keeps a factor of z no larger in size than z, unless that may be 0.
func (s *Solver) limitDivisor(z, x View) bool {
	if s.Max(z) < 0 {
		z = z.Neg()
	}
	return s.Min(z) <= 0 || s.limitSize(x, s.Max(z), z.AtLeast(1), s.atMost(z))
}

func (s *Solver) limitSize(x View, size int, because ...Lit) bool {
	return s.imply(x.AtMost(size), because...) && s.imply(x.AtLeast(-size), because...)
}

// divide bounds x by z/y, where none of them is negative.
func (s *Solver) divide(z, x, y View) bool {
	if !s.limitFactor(z, x, y) {
		return false
	}
	return s.Max(y) == 0 ||
		s.imply(x.AtLeast(intset.CeilDiv(s.Min(z), s.Max(y))), s.atLeast(z), s.atMost(y), x.AtLeast(0), y.AtLeast(0))
}
