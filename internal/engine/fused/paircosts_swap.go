package fused

import "github.com/lslua/lslua/internal/engine"

// pairSwaps has the cost of each variable's pairs for each of its values, which makes the delta of a swap a few lookups.
// It catches up with the moves when it is next read, so a search that asks for no rows of swaps pays nothing.
type pairSwaps struct {
	in     []engine.Input
	index  engine.SlotIndex
	costs  [][]int // by slot and value less low; nil if they would take too much memory
	low    []int
	joint  []int // by two slots, the weight of their pairs
	values []int // as of costs
	moves  uint64
}

func (n *pairNode) prepareSwaps(s *engine.State) {
	t, size := &n.swaps, len(n.values)
	t.index.Prepare(s, t.in)
	t.values, t.low = append(t.values, n.values...), make([]int, size)
	cells := size * size
	for slot, x := range t.in {
		t.low[slot] = s.Domain(x.Node).Min()
		cells += s.Domain(x.Node).Max() - t.low[slot] + 1
	}
	if cells > mostCells/4 {
		return
	}
	t.costs, t.joint, t.moves = make([][]int, size), make([]int, size*size), s.Moves()
	for slot, x := range t.in {
		t.costs[slot] = make([]int, s.Domain(x.Node).Max()-t.low[slot]+1)
		for i := range n.sides {
			side := &n.sides[i]
			for _, a := range side.arcs.Of(slot) {
				t.joint[slot*size+a.other] += a.weight
				for k := range t.costs[slot] {
					t.costs[slot][k] += a.weight * n.cells[n.origin+(t.low[slot]+k)*side.own+n.values[a.other]*side.other]
				}
			}
		}
	}
}

func (n *pairNode) catchUp() {
	t := &n.swaps
	for slot, now := range n.values {
		old := t.values[slot]
		for i := 0; old != now && i < len(n.sides); i++ {
			side := &n.sides[i]
			for _, a := range side.arcs.Of(slot) {
				row, at := t.costs[a.other], n.origin+t.low[a.other]*side.other
				from, to := at+old*side.own, at+now*side.own
				for k := range row {
					row[k] += a.weight * (n.cells[to+k*side.other] - n.cells[from+k*side.other])
				}
			}
		}
		t.values[slot] = now
	}
}

func (n *pairNode) AddSwapRow(s *engine.State, x int32, partners []int32, coef int, row []int) {
	t := &n.swaps
	if t.values == nil {
		n.prepareSwaps(s)
	}
	if t.costs != nil && t.moves != s.Moves() {
		n.catchUp()
		t.moves = s.Moves()
	}
	own, u := t.index.Of(x), s.Value(x)
	for i, y := range partners {
		if other, v := t.index.Of(y), s.Value(y); u != v {
			row[i] += coef * n.swapDelta(s, own, other, u, v)
		}
	}
}

// swapDelta takes two slots, either of which may be -1, and their values.
func (n *pairNode) swapDelta(s *engine.State, a, b, u, v int) (delta int) {
	t := &n.swaps
	if t.costs == nil || a < 0 || b < 0 {
		if a >= 0 {
			delta, n.values[a] = n.Delta(s, a, u, v), v
		}
		if b >= 0 {
			delta += n.Delta(s, b, v, u)
		}
		if a >= 0 {
			n.values[a] = u
		}
		return delta
	}
	delta = t.costs[a][v-t.low[a]] - t.costs[a][u-t.low[a]] + t.costs[b][u-t.low[b]] - t.costs[b][v-t.low[b]]
	// Each of the two rows takes the other variable to stay where it is.
	if weight := t.joint[a*len(n.values)+b]; weight != 0 {
		cell := func(row, column int) int { return n.cells[n.origin+row*n.sides[0].own+column] }
		delta += weight * (cell(u, v) + cell(v, u) - cell(u, u) - cell(v, v))
	}
	return delta
}
