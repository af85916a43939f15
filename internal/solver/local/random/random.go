// Package random has a generator for the innermost loops of searches, where the model's own is too slow.
package random

import (
	"math"
	"math/bits"
)

// Source is the generator wyrand, which inlines. Its methods give the same bits on every processor,
// which the functions of package math do not promise.
type Source uint64

// Uint64 returns 64 random bits.
func (r *Source) Uint64() uint64 {
	*r += 0xa0761d6478bd642f
	hi, lo := bits.Mul64(uint64(*r), uint64(*r)^0xe7037ed1a0b428db)
	return hi ^ lo
}

// Below returns a number from 0 to n-1, where n is at most 2^32.
func (r *Source) Below(n int) int { return int((r.Uint64() >> 32) * uint64(n) >> 32) }

// Unit returns a number above 0 and at most 1.
func (r *Source) Unit() float64 { return float64(int64(r.Uint64()>>11)+1) / (1 << 53) }

// Chance returns true with the probability p.
func (r *Source) Chance(p float64) bool { return r.Unit() <= p }

// Exponential returns about -ln of a uniform number.
func (r *Source) Exponential() float64 {
	const bend = 0.346 // makes a parabola follow log2 between 1 and 2
	fraction, exponent := math.Frexp(r.Unit())
	x := float64(2*fraction) - 1
	return -math.Ln2 * (float64(exponent-1) + x + float64(float64(bend*x)*(1-x)))
}
