package engine

import (
	"math"
	"math/rand/v2"
)

// Leader is a node that knows which of its inputs to change so that its value moves in a direction:
// -1 for down, 1 for up, 0 for either.
type Leader interface {
	Node
	// Lead returns a slot, or -1 if it has no advice, and the direction in which that input should move.
	Lead(s *State, direction int, rng *rand.Rand) (slot, inputDirection int)
}

// Tracer follows a node's value down to one variable that has a part in it. Unlike blame, it needs no list of
// the variables under each node and costs nothing during moves.
type Tracer struct {
	s      *State
	rng    *rand.Rand
	bounds []Bounds // by node
	lists  map[*node]*shortlist
	few    shortlist // for any node with few inputs
}

// NewTracer returns a tracer for the nodes of s.
func NewTracer(s *State, rng *rand.Rand) *Tracer {
	return &Tracer{s: s, rng: rng, lists: map[*node]*shortlist{}}
}

// Culprit returns a movable variable that may move the root in the direction, or -1 if a few tries find none.
func (t *Tracer) Culprit(r *Root, direction int) int32 {
	const tries = 4
	for range tries {
		id, want := r.in.Node, direction
		for n := t.s.nodes[id]; n != nil; n = t.s.nodes[id] {
			if read, ok := n.impl.(*readNode); ok {
				id, want = t.throughElement(read, want)
				continue
			}
			var slot int
			if slot, want = t.step(n, want); slot < 0 {
				break
			}
			id = n.inputs[slot].Node
		}
		if t.s.Movable(id) {
			return id
		}
	}
	return -1
}

func (t *Tracer) step(n *node, want int) (slot, direction int) {
	s := t.s
	switch impl := n.impl.(type) {
	case *sumNode:
		slot = t.find(n, func(slot int) bool { return t.canMove(n.inputs[slot].Node, want*Sign(impl.coefs[slot])) })
		if slot >= 0 {
			return slot, want * Sign(impl.coefs[slot])
		}
	case *Extreme:
		return t.throughExtreme(n, impl.sign, want), want
	case *fewExtreme:
		return t.throughExtreme(n, impl.sign, want), want
	case Leader:
		if slot, direction = impl.Lead(s, want, t.rng); slot >= 0 && t.canMove(n.inputs[slot].Node, 0) {
			return slot, direction
		}
	case InputBlamer:
		if want < 0 || n.kind == Constraint && s.value[n.id] > 0 {
			slot = t.find(n, func(slot int) bool { return impl.InputBlame(s, slot) > 0 && t.canMove(n.inputs[slot].Node, 0) })
			if slot >= 0 {
				return slot, t.towardsTruth(n.inputs[slot].Node)
			}
		}
	case BlameInheritor:
		slot = t.find(n, func(slot int) bool { return impl.Inherits(slot) && t.canMove(n.inputs[slot].Node, want) })
		if slot >= 0 {
			return slot, want
		}
	}
	return t.find(n, func(slot int) bool { return t.canMove(n.inputs[slot].Node, 0) }), 0
}

// throughElement goes to the index or to the one cell that is being read.
func (t *Tracer) throughElement(r *readNode, want int) (id int32, direction int) {
	if cell := r.array.cells[t.s.At(r.index)].Node; t.rng.IntN(2) == 0 && t.canMove(cell, want) {
		return cell, want
	}
	return r.index.Node, 0
}

// throughExtreme goes to a winner where only a winner can move the value, as on the critical path of a schedule.
func (t *Tracer) throughExtreme(n *node, sign, want int) int {
	return t.find(n, func(slot int) bool {
		in := n.inputs[slot]
		return (want != sign || t.s.At(in) == t.s.value[n.id]) && t.canMove(in.Node, want)
	})
}

// Sign returns -1, 0 or 1.
func Sign(v int) int { return Bit(v > 0) - Bit(v < 0) }

func (t *Tracer) towardsTruth(id int32) int {
	n := t.s.nodes[id]
	return -Bit(n != nil && n.kind == Constraint && t.s.value[id] > 0)
}

// find returns a random slot that accept takes, or -1.
func (t *Tracer) find(n *node, accept func(slot int) bool) int {
	const draws = 8
	size := len(n.inputs)
	for range min(size, draws) {
		if slot := t.rng.IntN(size); accept(slot) {
			return slot
		}
	}
	list := &t.few
	if list.uses = 0; size > 32*draws {
		if list = t.lists[n]; list == nil {
			list = &shortlist{}
			t.lists[n] = list
		}
	}
	if list.uses--; list.uses > 0 {
		if slot := list.draw(t.rng, accept); slot >= 0 {
			return slot
		}
	}
	const longest = 1 << 12 // so that no step takes long where many of a million slots will do
	first, scanned := 0, 0
	if size > longest {
		first = t.rng.IntN(size)
	}
	for list.slots = list.slots[:0]; scanned < size && len(list.slots) < longest; scanned++ {
		if slot := first + scanned - size*Bit(first+scanned >= size); accept(slot) {
			list.slots = append(list.slots, int32(slot))
		}
	}
	list.uses = scanned / draws
	return list.draw(t.rng, accept)
}

// shortlist has the slots that a scan accepted. For a node with many inputs, it serves until the scan is paid off.
type shortlist struct {
	slots []int32
	uses  int
}

func (l *shortlist) draw(rng *rand.Rand, accept func(slot int) bool) int {
	for last := len(l.slots) - 1; last >= 0; last-- {
		at := rng.IntN(last + 1)
		if slot := int(l.slots[at]); accept(slot) {
			return slot
		}
		l.slots[at], l.slots = l.slots[last], l.slots[:last]
	}
	return -1
}

func (t *Tracer) canMove(id int32, direction int) bool {
	s := t.s
	var b Bounds
	switch {
	case s.nodes[id] != nil:
		if direction == 0 {
			return true
		}
		b = t.boundsOf(id)
	case !s.Movable(id):
		return false
	default:
		b = Bounds{s.Domain(id).lo, s.Domain(id).hi}
	}
	return direction >= 0 && s.value[id] < b.Hi || direction <= 0 && s.value[id] > b.Lo
}

// boundsOf looks the bounds up among the terms, since nodes do not keep theirs.
func (t *Tracer) boundsOf(id int32) Bounds {
	if known := len(t.bounds); int(id) >= known {
		for range len(t.s.nodes) - known {
			t.bounds = append(t.bounds, Bounds{math.MinInt, math.MaxInt})
		}
		for term, in := range t.s.compiled {
			if b := &t.bounds[in.Node]; term.bounds != (Bounds{}) { // a fused term has none
				*b = Bounds{max(b.Lo, term.bounds.Lo-in.Offset), min(b.Hi, term.bounds.Hi-in.Offset)}
			}
		}
	}
	return t.bounds[id]
}

// Lead sends the input towards the value, or anywhere if it is there.
func (n *isValueNode) Lead(s *State, _ int, _ *rand.Rand) (slot, direction int) {
	return 0, Sign(n.value - s.At(n.in))
}
