package constraint

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/internal/core"
)

// Sequence holds if, of any window consecutive expressions, least to most have one of the values.
// Its degree is the sum over the windows of the distance from that range. It blames an expression that counts
// for the excess in its windows, and any other for their shortage.
func Sequence(exprs []ls.Term, values ls.Domain, window, least, most int) ls.Term {
	if window < 1 {
		return core.Failf("Sequence has a window of %d; give 1 or more", window)
	}
	if least > most || most < 0 {
		return core.Failf("Sequence asks for %d to %d in a window; give the lower limit first, and an upper one of 0 or more", least, most)
	}
	window = min(window, len(exprs)+1)
	least, most = limitCounts(least, most, window)
	bounds := core.Bounds{Hi: max(least, window-most)}.Times(core.Exactly(len(exprs) - window + 1))
	return core.New(core.Constraint, &sequenceOp{countOp{values, least, most}, window}, exprs, bounds)
}

type sequenceOp struct {
	countOp
	window int
}

func (*sequenceOp) Name() string { return "Sequence" }

func (op *sequenceOp) New(s *core.State, in []core.Input) core.Node {
	n := &sequenceNode{sequenceOp: *op, in: in, counts: make([]int, len(in)-op.window+1)}
	count := 0
	for slot := range in {
		count += n.counted(s.At(in[slot]))
		if first := slot - op.window + 1; first >= 0 {
			n.counts[first] = count
			count -= n.counted(s.At(in[first]))
		}
	}
	return n
}

type sequenceNode struct {
	sequenceOp
	counts  []int // by the first slot of the window
	in      []core.Input
	slots   core.SlotIndex
	ledger  *core.Ledger // nil until blame is wanted
	flipped core.IndexSet
}

func (n *sequenceNode) counted(v int) int { return core.Bit(n.values.Contains(v)) }

// windows returns the range of the windows that hold a slot.
func (n *sequenceNode) windows(slot int) (from, to int) {
	return max(0, slot-n.window+1), min(slot+1, len(n.counts))
}

// effect returns the change in degree if the count of each window in a range moved by step, which is 1 or -1.
func (n *sequenceNode) effect(from, to, step int) int {
	least, most, delta := n.least, n.most, 0
	if step < 0 {
		least, most = least+1, most+1
	}
	for _, count := range n.counts[from:to] {
		delta += core.Bit(count >= most) - core.Bit(count < least)
	}
	return step * delta
}

func (n *sequenceNode) Value(*core.State) int {
	degree := 0
	for _, count := range n.counts {
		degree += outside(count, n.least, n.most)
	}
	return degree
}

func (n *sequenceNode) Shift(s *core.State, slot, old, now int) int {
	step := n.counted(now) - n.counted(old)
	if step == 0 {
		return 0
	}
	from, to := n.windows(slot)
	before, after := 0, 0
	for w := from; w < to; w++ {
		count := &n.counts[w]
		before += outside(*count, n.least, n.most)
		s.Set(count, *count+step)
		after += outside(*count, n.least, n.most)
	}
	if n.ledger != nil && before+after > 0 && !s.Probing() {
		n.flipped.Put(int32(slot), true)
		n.ledger.Later()
	}
	return after - before
}

func (n *sequenceNode) Delta(_ *core.State, slot, old, now int) int {
	offset := n.in[slot].Offset
	step := n.counted(now+offset) - n.counted(old+offset)
	if step == 0 {
		return 0
	}
	from, to := n.windows(slot)
	return n.effect(from, to, step)
}

func (n *sequenceNode) AddRow(s *core.State, slot int, d *core.Domain, coef int, row []int) {
	in := n.in[slot]
	from, to := n.windows(slot)
	step := 1 - 2*n.counted(s.At(in))
	gap := coef * step * n.effect(from, to, step) // what a value that counts costs more than one that does not
	switch size := n.values.Size(); {
	case gap == 0:
	case size > 0 && size < len(row):
		for k := range size {
			if i := d.Index(n.values.At(k) - in.Offset); i >= 0 {
				row[i] += gap
			}
		}
	default:
		for i := range row {
			row[i] += gap * n.counted(d.At(i)+in.Offset)
		}
	}
}

func (n *sequenceNode) AddSwapRow(s *core.State, x int32, partners []int32, coef int, row []int) {
	n.slots.Prepare(s, n.in)
	vx, slotX := s.Value(x), n.slots.Of(x)
	var fromX, toX, offsetX, countedX, flipX int
	if slotX >= 0 {
		fromX, toX = n.windows(slotX)
		offsetX = n.in[slotX].Offset
		countedX = n.counted(vx + offsetX)
		flipX = n.effect(fromX, toX, 1-2*countedX)
	}
	for i, y := range partners {
		vy, stepX, stepY := s.Value(y), 0, 0
		if slotX >= 0 {
			stepX = n.counted(vy+offsetX) - countedX
		}
		delta := flipX * stepX * stepX
		slotY := n.slots.Of(y)
		if slotY >= 0 {
			if offsetY := n.in[slotY].Offset; slotX >= 0 && offsetY == offsetX {
				stepY = -stepX
			} else {
				stepY = n.counted(vx+offsetY) - n.counted(vy+offsetY)
			}
		}
		if stepY != 0 {
			from, to := n.windows(slotY)
			delta += n.effect(from, to, stepY)
			if stepX != 0 && max(from, fromX) < min(to, toX) {
				delta += n.interplay(max(from, fromX), min(to, toX), stepX, stepY)
			}
		}
		row[i] += coef * delta
	}
}

// interplay returns what two steps in the same windows add to the sum of their separate effects.
func (n *sequenceNode) interplay(from, to, a, b int) int {
	delta := -n.effect(from, to, a) - n.effect(from, to, b)
	for _, count := range n.counts[from:to] {
		delta += outside(count+a+b, n.least, n.most) - outside(count, n.least, n.most)
	}
	return delta
}

// strain is the excess and the shortage of some windows.
type strain struct{ excess, shortage int }

func (n *sequenceNode) addStrain(total *strain, window, sign int) {
	if window >= 0 && window < len(n.counts) {
		total.excess += sign * max(0, n.counts[window]-n.most)
		total.shortage += sign * max(0, n.least-n.counts[window])
	}
}

func (n *sequenceNode) strainAt(slot int) (total strain) {
	for w, to := n.windows(slot); w < to; w++ {
		n.addStrain(&total, w, 1)
	}
	return total
}

func (n *sequenceNode) blame(s *core.State, slot int, total strain) int {
	switch {
	case n.least > n.window: // a window may be short although everything in it counts
		return total.shortage
	case n.values.Contains(s.At(n.in[slot])):
		return total.excess
	}
	return total.shortage
}

func (n *sequenceNode) InputBlame(s *core.State, slot int) int {
	return n.blame(s, slot, n.strainAt(slot))
}

func (n *sequenceNode) Track(_ *core.State, l *core.Ledger) {
	n.ledger, n.flipped = l, core.NewIndexSet(len(n.in))
}

func (n *sequenceNode) Reblame(s *core.State, _ *core.Ledger) {
	all := len(n.flipped.Members())*n.window >= len(n.in)
	if all {
		n.reblameRange(s, 0, len(n.in))
	}
	for list := n.flipped.Members(); len(list) > 0; list = n.flipped.Members() {
		slot := list[len(list)-1]
		n.flipped.Put(slot, false)
		if !all {
			from, to := n.windows(int(slot))
			n.reblameRange(s, from, to+n.window-1)
		}
	}
}

func (n *sequenceNode) reblameRange(s *core.State, from, to int) {
	total := n.strainAt(from)
	for slot := from; slot < to; slot++ {
		n.ledger.Set(int32(slot), n.blame(s, slot, total))
		n.addStrain(&total, slot+1, 1)
		n.addStrain(&total, slot+1-n.window, -1)
	}
}
