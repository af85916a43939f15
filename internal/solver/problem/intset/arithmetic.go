package intset

import "math/bits"

// Infinity stands for no bound. All true values are smaller in size, and two such add up without overflow.
const Infinity = 1 << 61

// Abs returns the size of v.
func Abs(v int) int { return max(v, -v) }

// Add returns a+b, held to ±Infinity.
func Add(a, b int) int { return max(-Infinity, min(a+b, Infinity)) }

// Mul returns a·b, held to ±Infinity.
func Mul(a, b int) int {
	size := Infinity
	if high, low := bits.Mul64(uint64(Abs(a)), uint64(Abs(b))); high == 0 && low < Infinity {
		size = int(low)
	}
	if (a < 0) != (b < 0) {
		return -size
	}
	return size
}

// Pow returns base^exponent as FlatZinc defines it, held to ±Infinity. It is undefined for 0 to a negative power.
func Pow(base, exponent int) (power int, defined bool) {
	if exponent < 0 && Abs(base) != 1 {
		return 0, base != 0
	}
	power = 1
	for n := Abs(exponent); n > 0; n >>= 1 {
		if n&1 == 1 {
			power = Mul(power, base)
		}
		base = Mul(base, base)
	}
	return power, true
}

// FloorDiv returns a/b rounded down.
func FloorDiv(a, b int) int {
	q := a / b
	if q*b != a && (a < 0) != (b < 0) {
		q--
	}
	return q
}

// CeilDiv returns a/b rounded up.
func CeilDiv(a, b int) int { return -FloorDiv(-a, b) }

// Hull returns the span from the least value of a set that is not empty to its greatest.
func (s Set) Hull() Span { return Span{s.Min(), s.Max()} }

// Times returns the span of the products of a value of each span.
func (a Span) Times(b Span) Span {
	p, q, r, s := Mul(a.Min, b.Min), Mul(a.Min, b.Max), Mul(a.Max, b.Min), Mul(a.Max, b.Max)
	return Span{min(p, q, r, s), max(p, q, r, s)}
}

// Magnitude returns the greatest size of a value in the span.
func (a Span) Magnitude() int { return max(-a.Min, a.Max) }
