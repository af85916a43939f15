package fused

import "github.com/lslua/lslua/internal/engine"

// AddSwapRow lifts the gaps of x out once. For each partner it then lifts out the partner's, lays both sets down
// at the swapped values, and takes that back.
func (n *gapsNode) AddSwapRow(s *engine.State, x int32, partners []int32, coef int, row []int) {
	n.slots.Prepare(s, n.in)
	own, vx := n.slotOf(x), s.Value(x)
	values, distances, ownEnds := n.values, n.distances, n.ends.Of(own)
	var ownSides [2]int
	lifted := 0
	for i, p := range ownEnds {
		ownSides[i&1] = n.valueAt(p)
		d := &distances[engine.Abs(vx-n.valueAt(p))]
		d.count--
		lifted += d.vacant()
	}
	for i, y := range partners[:len(row)] {
		if y == x {
			continue
		}
		slot, vy, change := n.slotOf(y), s.Value(y), lifted
		ends := n.ends.Of(slot)
		if len(ends) == 2 && len(ownEnds) == 2 && int(ends[0].other) != own && int(ends[1].other) != own {
			row[i] += coef * (lifted + swapInChain(distances, vx, vy, ownSides, [2]int{n.valueAt(ends[0]), n.valueAt(ends[1])}))
			continue
		}
		values[slot] = vx
		for _, p := range ends {
			if int(p.other) != own {
				other := n.valueAt(p)
				left, met := &distances[engine.Abs(vy-other)], &distances[engine.Abs(vx-other)]
				left.count--
				change += left.vacant() - met.vacant()
				met.count++
			}
		}
		for _, p := range ownEnds {
			met := &distances[engine.Abs(vy-n.valueAt(p))]
			change -= met.vacant()
			met.count++
		}
		row[i] += coef * change

		for _, p := range ownEnds {
			distances[engine.Abs(vy-n.valueAt(p))].count--
		}
		for _, p := range ends {
			if int(p.other) != own {
				other := n.valueAt(p)
				distances[engine.Abs(vy-other)].count++
				distances[engine.Abs(vx-other)].count--
			}
		}
		values[slot] = vy
	}
	for _, p := range ownEnds {
		distances[engine.Abs(vx-n.valueAt(p))].count++
	}
}

// valueAt returns the value at which a gap would be 0.
func (n *gapsNode) valueAt(p partner) int { return n.values[p.other] + p.shift }

// swapInChain is the usual step of AddSwapRow, unrolled: each variable has two gaps, and they share none.
func swapInChain(distances []distance, vx, vy int, xSides, ySides [2]int) int {
	a, b := &distances[engine.Abs(vy-ySides[0])], &distances[engine.Abs(vy-ySides[1])]
	c, d := &distances[engine.Abs(vx-ySides[0])], &distances[engine.Abs(vx-ySides[1])]
	e, f := &distances[engine.Abs(vy-xSides[0])], &distances[engine.Abs(vy-xSides[1])]
	a.count--
	change := a.vacant()
	b.count--
	change += b.vacant() - c.vacant()
	c.count++
	change -= d.vacant()
	d.count++
	change -= e.vacant()
	e.count++
	change -= f.vacant()
	e.count--
	d.count--
	c.count--
	b.count++
	a.count++
	return change
}

func (n *gapsNode) slotOf(id int32) int {
	if slot := n.slots.Of(id); slot >= 0 {
		return slot
	}
	return len(n.in)
}
