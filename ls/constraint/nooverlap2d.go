package constraint

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// NoOverlap2D holds if no two rectangles overlap. Rectangle i has its least corner at x[i], y[i]; one with a width
// or height of 0 or less overlaps nothing. The degree is the sum over pairs of the area that they share,
// and each rectangle is blamed for the pairs that it is in.
func NoOverlap2D(x, y, widths, heights []ls.Term) ls.Term {
	const name = "NoOverlap2D"
	for _, list := range [][]ls.Term{x, y} {
		if bad, failed := engine.Failed(list...); failed {
			return bad
		}
	}
	if len(x) != len(y) {
		return engine.Failf("%s has %d values of x but %d of y; give one of each for each rectangle", name, len(x), len(y))
	}
	if bad, failed := checkSizes(name, "rectangles", len(x), "widths", widths); failed {
		return bad
	}
	if bad, failed := checkSizes(name, "rectangles", len(x), "heights", heights); failed {
		return bad
	}
	// Overlap is the same with the axes exchanged, so the first is the one along which fewer rectangles are near.
	if crowding(y, heights) < crowding(x, widths) {
		x, y, widths, heights = y, x, heights, widths
	}
	args := make([]ls.Term, 0, slotsPerBox*len(x))
	var bounds engine.Bounds
	for i := range x {
		args = append(args, x[i], y[i], widths[i], heights[i])
		area := engine.Bounds{Hi: engine.BoundsOf(widths[i]).Hi}.Times(engine.Bounds{Hi: engine.BoundsOf(heights[i]).Hi})
		bounds = bounds.Plus(area.Times(engine.Exactly(i)))
	}
	return engine.New(engine.Constraint, noOverlap2DOp{engine.Hull(x), engine.Hull(widths).Hi}, args, bounds)
}

func crowding(starts, sizes []ls.Term) float64 {
	hull := engine.Hull(starts)
	return float64(engine.Hull(sizes).Hi) / float64(hull.Hi-hull.Lo+1)
}

// noOverlap2DOp is over the x, y, width and height of each rectangle in turn.
type noOverlap2DOp struct {
	x      engine.Bounds
	widest int
}

const slotsPerBox = 4

func (noOverlap2DOp) Name() string { return "NoOverlap2D" }

func (noOverlap2DOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	return problem.NoOverlap[ls.Term]{
		X: column(args, 0, slotsPerBox), Y: column(args, 1, slotsPerBox),
		Widths: sizeColumn(args, 2, slotsPerBox), Heights: sizeColumn(args, 3, slotsPerBox),
	}
}

func (op noOverlap2DOp) New(s *engine.State, in []engine.Input) engine.Node {
	count := len(in) / slotsPerBox
	n := &noOverlap2DNode{in: in, boxes: make([]box, count), shared: make([]int, count), changed: newChangeList(count)}
	n.tentative = make([]box, count)
	for i := range n.boxes {
		n.boxes[i] = boxOf(n.fields(s, int32(i)))
	}
	n.strips = newStrips(count, op.x, op.widest, func(i int) int { return n.boxes[i].left })
	for i, b := range n.boxes {
		n.shared[i] = n.overlap(int32(i), b)
		n.degree += n.shared[i]
	}
	n.degree /= 2
	return n
}

type box struct{ left, bottom, right, top int }

func boxOf(f [slotsPerBox]int) box { return box{f[0], f[1], f[0] + f[2], f[1] + f[3]} }

// along returns the box as it is for the axis 0, and with its axes exchanged for 1.
func (a box) along(axis int) box {
	if axis == 0 {
		return a
	}
	return box{a.bottom, a.left, a.top, a.right}
}

func (a box) overlap(b box) int {
	return max(0, min(a.right, b.right)-max(a.left, b.left)) * max(0, min(a.top, b.top)-max(a.bottom, b.bottom))
}

// noOverlap2DNode leaves its rectangles as of the last commit. A probe lays its changes over them.
type noOverlap2DNode struct {
	boxes     []box
	shared    []int // by rectangle, the sum of its overlaps
	degree    int
	strips    strips
	changed   changeList
	tentative []box // scratch, in the order of changed
	in        []engine.Input
	ledger    *engine.Ledger // nil until blame is wanted
}

func (n *noOverlap2DNode) fields(s *engine.State, i int32) (fields [slotsPerBox]int) {
	for k, input := range n.in[slotsPerBox*i:][:slotsPerBox] {
		fields[k] = s.At(input)
	}
	return fields
}

// overlap returns the area that b shares with all rectangles but the i-th.
func (n *noOverlap2DNode) overlap(i int32, b box) int {
	area := 0
	for other := range n.strips.near(b.left, b.right) {
		if other != i {
			area += b.overlap(n.boxes[other])
		}
	}
	return area
}

func (n *noOverlap2DNode) Notify(s *engine.State, slot, _, _ int) {
	n.changed.add(s, int32(slot/slotsPerBox))
}

func (n *noOverlap2DNode) Value(s *engine.State) int {
	changed := n.changed.list()
	if !s.Probing() {
		for _, i := range changed {
			n.place(i, boxOf(n.fields(s, i)))
		}
		n.changed.count = 0
		return n.degree
	}
	degree := n.degree
	for k, i := range changed {
		old, now := n.boxes[i], boxOf(n.fields(s, i))
		n.tentative[k] = now
		degree += n.overlap(i, now) - n.shared[i]
		for j, earlier := range n.tentative[:k] { // those were taken where they stood before
			was := n.boxes[changed[j]]
			degree += now.overlap(earlier) - now.overlap(was) - old.overlap(earlier) + old.overlap(was)
		}
	}
	return degree
}

func (n *noOverlap2DNode) place(i int32, b box) {
	if n.shared[i] > 0 {
		n.addOverlaps(i, -1)
	}
	n.strips.move(i, n.boxes[i].left, b.left)
	n.boxes[i] = b
	n.addOverlaps(i, 1)
}

func (n *noOverlap2DNode) addOverlaps(i int32, sign int) {
	b, total := n.boxes[i], 0
	for other := range n.strips.near(b.left, b.right) {
		if area := b.overlap(n.boxes[other]); area > 0 && other != i {
			n.addShared(other, sign*area)
			total += sign * area
		}
	}
	n.addShared(i, total)
	n.degree += total
}

func (n *noOverlap2DNode) addShared(i int32, change int) {
	n.shared[i] += change
	for k := int32(0); n.ledger != nil && change != 0 && k < slotsPerBox; k++ {
		n.ledger.Add(slotsPerBox*i+k, change)
	}
}

func (n *noOverlap2DNode) Delta(s *engine.State, slot, _, now int) int {
	i := int32(slot / slotsPerBox)
	fields := n.fields(s, i)
	fields[slot%slotsPerBox] = now + n.in[slot].Offset
	return n.overlap(i, boxOf(fields)) - n.shared[i]
}

// AddRow slides a rectangle along one axis, and visits only the places where it meets another in its lane.
func (n *noOverlap2DNode) AddRow(s *engine.State, slot int, d *engine.Domain, coef int, row []int) {
	own, axis := slot/slotsPerBox, slot%slotsPerBox
	if axis > 1 {
		addRowByDeltas(n, s, n.in, slot, d, coef, row)
		return
	}
	b, offset := n.boxes[own].along(axis), n.in[slot].Offset
	width := b.right - b.left
	for k, other := range n.boxes {
		other = other.along(axis)
		across := min(b.top, other.top) - max(b.bottom, other.bottom)
		if across <= 0 || k == own {
			continue
		}
		left, right := other.left-offset, other.right-offset
		for i := countBelow(d, left-width+1); i < len(row) && d.At(i) < right; i++ {
			v := d.At(i)
			row[i] += coef * across * max(0, min(v+width, right)-max(v, left))
		}
	}
}

func (n *noOverlap2DNode) InputBlame(_ *engine.State, slot int) int {
	return n.shared[slot/slotsPerBox]
}
func (n *noOverlap2DNode) Track(_ *engine.State, l *engine.Ledger) { n.ledger = l }
