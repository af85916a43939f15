package tactic

import "math"

// thermostat finds the temperature at which a given share of the uphill moves is accepted.
// So one schedule of shares suits costs of any scale.
type thermostat struct {
	coldness float64 // the inverse of the temperature; 0 until it is known
	// The recent uphill deltas, two classes to each power of two.
	count, sum [128]float64
	lo, hi     int
	total      float64
}

func (t *thermostat) note(delta int) {
	size := float64(delta)
	class := int(math.Float64bits(size)>>51) - 2*1023
	if t.total == 0 {
		t.lo, t.hi = class, class
	}
	t.count[class]++
	t.sum[class] += size
	t.lo, t.hi, t.total = min(t.lo, class), max(t.hi, class), t.total+1
}

func (t *thermostat) share(coldness float64) float64 {
	accepted := 0.0
	for class := t.lo; class <= t.hi; class++ {
		if n := t.count[class]; n > 0 {
			accepted += float64(n * decay(coldness*t.sum[class]/n)) // rounded, so that no processor fuses it
		}
	}
	return accepted / t.total
}

// aim sets the temperature for a share, and begins to forget the deltas so far.
func (t *thermostat) aim(share float64) {
	if t.total < 1 {
		return
	}
	lo, hi, halvings := t.coldness/4, t.coldness*4, 7
	if t.coldness == 0 {
		lo, hi, halvings = 1e-20, 1e2, 14
	}
	for range halvings {
		if t.coldness = math.Sqrt(lo * hi); t.share(t.coldness) > share {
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
	if x > 40 {
		return 0
	}
	y := 1 - x/256
	for range 8 {
		y *= y
	}
	return y
}
