package tactic

import "math"

// Thermostat finds the temperature at which a given share of the uphill moves is accepted.
// So one schedule of shares suits costs of any scale.
type Thermostat struct {
	coldness float64 // the inverse of the temperature; 0 until it is known
	// The recent uphill deltas, two classes to each power of two.
	count, sum [classes]float64
	lo, hi     int
	total      float64
}

// The classes reach from 2^-16 to 2^64.
const leastExponent, classes = -16, 160

// Temperature returns the temperature, which is 0 until some uphill moves have been noted.
func (t *Thermostat) Temperature() float64 {
	if t.coldness == 0 {
		return 0
	}
	return 1 / t.coldness
}

// Note counts an uphill move.
func (t *Thermostat) Note(size float64) {
	const fractionBits, exponentBias = 52, 1023 // of a float64
	class := int(math.Float64bits(size)>>(fractionBits-1)) - 2*(exponentBias+leastExponent)
	class = min(max(class, 0), classes-1)
	if t.total == 0 {
		t.lo, t.hi = class, class
	}
	t.count[class]++
	t.sum[class] += size
	t.lo, t.hi, t.total = min(t.lo, class), max(t.hi, class), t.total+1
}

func (t *Thermostat) share(coldness float64) float64 {
	accepted := 0.0
	for class := t.lo; class <= t.hi; class++ {
		if n := t.count[class]; n > 0 {
			accepted += float64(n * decay(coldness*t.sum[class]/n)) // rounded, so that no processor fuses it
		}
	}
	return accepted / t.total
}

// Aim sets the temperature for a share, and begins to forget the deltas so far.
func (t *Thermostat) Aim(share float64) {
	if t.total < 1 {
		return
	}
	// It bisects near the last temperature, or over all that integer costs can call for.
	lo, hi, halvings := t.coldness/4, t.coldness*4, 7
	if t.coldness == 0 {
		lo, hi, halvings = 1e-20, 1e2, 14
	}
	for range halvings {
		t.coldness = math.Sqrt(lo * hi)
		if t.share(t.coldness) > share {
			lo = t.coldness
		} else {
			hi = t.coldness
		}
	}
	const kept = 0.5
	for class := t.lo; class <= t.hi; class++ {
		t.count[class] *= kept
		t.sum[class] *= kept
	}
	t.total *= kept
}

// decay is close to exp(-x) for x >= 0. Unlike math.Exp it gives the same bits on every processor.
func decay(x float64) float64 {
	const negligibleFrom, squarings = 40, 8
	if x > negligibleFrom {
		return 0
	}
	y := 1 - x/(1<<squarings)
	for range squarings {
		y *= y
	}
	return y
}
