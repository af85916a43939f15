package constraint

import (
	"math"
	"slices"

	"github.com/lslua/lslua/internal/engine"
)

const unknownFlip = math.MinInt32

// flip returns the change in degree if a slot began to count, or ceased to, whichever step says.
func (n *sequenceNode) flip(slot, step int) int {
	if n.flips == nil {
		return n.effect(slot, slot, step)
	}
	if n.flips[slot] == unknownFlip {
		n.flips[slot] = int32(n.effect(slot, slot, step))
	}
	return int(n.flips[slot])
}

// effect returns the change in degree if the count of each window that holds both slots moved by step, 1 or -1.
func (n *sequenceNode) effect(a, b, step int) int {
	least, most, delta := n.least+engine.Bit(step < 0), n.most+engine.Bit(step < 0), 0
	for _, count := range n.countsOver(a, b) {
		delta += engine.Bit(count >= most) - engine.Bit(count < least)
	}
	return step * delta
}

// countsOver returns the counts of the windows that hold both slots, which must be less than a window apart.
func (n *sequenceNode) countsOver(a, b int) []int {
	return n.counts[max(0, max(a, b)-n.window+1):min(min(a, b)+1, len(n.counts))]
}

func (n *sequenceNode) Delta(_ *engine.State, slot, old, now int) int {
	offset := n.in[slot].Offset
	step := n.counted(now+offset) - n.counted(old+offset)
	if step == 0 {
		return 0
	}
	return n.flip(slot, step)
}

func (n *sequenceNode) AddRow(s *engine.State, slot int, d *engine.Domain, coef int, row []int) {
	in := n.in[slot]
	step := 1 - 2*n.counted(s.At(in))
	gap := coef * step * n.flip(slot, step) // what a value that counts costs more than one that does not
	switch {
	case gap == 0:
	case n.table != nil && engine.Listed(*d) == nil:
		for i, counts := range n.table[d.Min()+in.Offset-n.hull.Lo:][:len(row)] {
			row[i] += gap * int(counts)
		}
	default:
		for i := range row {
			row[i] += gap * n.counted(d.At(i)+in.Offset)
		}
	}
}

func (n *sequenceNode) AddSwapRow(s *engine.State, x int32, partners []int32, coef int, row []int) {
	n.slots.Prepare(s, n.in)
	if n.flips == nil && len(n.counts) > 1 {
		n.flips = slices.Repeat([]int32{unknownFlip}, len(n.in))
	}
	vx, slotX := s.Value(x), n.slots.Of(x)
	if slotX < 0 {
		for i, y := range partners {
			if slotY := n.slots.Of(y); slotY >= 0 {
				row[i] += coef * n.Delta(s, slotY, s.Value(y), vx)
			}
		}
		return
	}
	offset := n.in[slotX].Offset
	countedX := n.counted(vx + offset)
	flipX, kept := n.flip(slotX, 1-2*countedX), n.flips
	for i, y := range partners {
		vy, slotY := s.Value(y), n.slots.Of(y)
		switch alike := slotY >= 0 && n.in[slotY].Offset == offset; {
		case alike && kept == nil: // a single window, whose count stays
		case alike && kept[slotY] != unknownFlip && engine.Abs(slotY-slotX) >= n.window:
			// Whether the partner differs from x is too random for a branch.
			row[i] += coef * (n.counted(vy+offset) ^ countedX) * (flipX + int(kept[slotY]))
		default:
			row[i] += coef * n.swap(slotX, slotY, vx, vy)
		}
	}
}

// swap returns the change in degree if the variable of slotX swapped values with another, whose slot may be -1.
func (n *sequenceNode) swap(slotX, slotY, vx, vy int) int {
	offset, delta := n.in[slotX].Offset, 0
	stepX := n.counted(vy+offset) - n.counted(vx+offset)
	if stepX != 0 {
		delta = n.flip(slotX, stepX)
	}
	if slotY < 0 {
		return delta
	}
	offset = n.in[slotY].Offset
	countedY := n.counted(vy + offset)
	stepY := n.counted(vx+offset) - countedY
	delta += stepY * stepY * n.flip(slotY, 1-2*countedY)
	if stepX*stepY != 0 && engine.Abs(slotY-slotX) < n.window { // the windows of both take the two steps at once
		delta -= n.effect(slotX, slotY, stepX) + n.effect(slotX, slotY, stepY)
		for _, count := range n.countsOver(slotX, slotY) {
			delta += outside(count+stepX+stepY, n.least, n.most) - outside(count, n.least, n.most)
		}
	}
	return delta
}
