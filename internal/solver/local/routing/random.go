package routing

import (
	"math"
	"math/bits"
)

// random is the generator wyrand, which inlines. The functions here give the same bits on every processor,
// which those of package math do not promise.
type random uint64

func (r *random) next() uint64 {
	*r += 0xa0761d6478bd642f
	hi, lo := bits.Mul64(uint64(*r), uint64(*r)^0xe7037ed1a0b428db)
	return hi ^ lo
}

// below returns a number from 0 to n-1.
func (r *random) below(n int) int { return int((r.next() >> 32) * uint64(n) >> 32) }

// unit returns a number above 0 and at most 1.
func (r *random) unit() float64 { return float64(int64(r.next()>>11)+1) / (1 << 53) }

func (r *random) chance(p float64) bool { return r.unit() <= p }

// exponential returns about -ln of a uniform number.
func (r *random) exponential() float64 {
	const bend = 0.346 // makes a parabola follow log2 between 1 and 2
	fraction, exponent := math.Frexp(r.unit())
	x := float64(2*fraction) - 1
	return -math.Ln2 * (float64(exponent-1) + x + float64(float64(bend*x)*(1-x)))
}

// decay is close to exp(-x) for small x >= 0.
func decay(x float64) float64 {
	y := 1 - x/256
	for range 8 {
		y *= y
	}
	return y
}
