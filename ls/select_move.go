package ls

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/engine/vec"
)

// BestValue returns a value of x with the least delta, which may be its current one.
// Of a domain with over 2^24 values, it tries those at distances 1, 2, 4 and so on, and both ends.
func BestValue(o Differentiable, x *Var) int {
	m := o.Model()
	if !m.owns(x) {
		return 0
	}
	if x.Pinned() || x.domain.Size() > longestRow {
		move, _ := BestValueIf(o, x, nil)
		return move.Value
	}
	return x.domain.At(vec.PickLeast(m.rng, m.levels(o.root(), x)))
}

// BestValueIf is [BestValue] among the values that keep accepts, and reports whether there is one.
// A nil keep accepts all. It is asked only about values that could be the best.
func BestValueIf(o Differentiable, x *Var, keep func(Move) bool) (Move, bool) {
	m := o.Model()
	if !m.owns(x) {
		return Move{}, false
	}
	c := m.newBestMoves(keep)
	c.enterValues(o.root(), x, true)
	return c.pick()
}

// BestMove returns the best change to any one movable variable with positive blame, among the moves that keep
// accepts, and reports whether there is one. Keeping a value is not a change. See [BestValueIf] for keep.
func BestMove(o Objective, keep func(Move) bool) (Move, bool) {
	m, root := o.Model(), o.root()
	c := m.newBestMoves(keep)
	blamed := root.AppendBlamed(m.picks[:0])
	m.picks = nil // keep may use selectors of its own
	for _, id := range blamed {
		c.enterChanges(root, &m.vars[id])
	}
	m.picks = blamed
	return c.pick()
}

// BestMoveAmong is [BestMove] over the given variables, whatever their blame.
func BestMoveAmong(o Differentiable, vars []*Var, keep func(Move) bool) (Move, bool) {
	m, root := o.Model(), o.root()
	c := m.newBestMoves(keep)
	for _, x := range vars {
		if m.owns(x) && x.Movable() {
			c.enterChanges(root, x)
		}
	}
	return c.pick()
}

// BestSwap returns the partner whose swap with x has the least delta, and that delta, or nil if there is none.
// It leaves out x itself, swaps that are not allowed, and those that keep refuses; a nil keep refuses none.
func BestSwap(o Differentiable, x *Var, partners []*Var, keep func(y *Var, delta int) bool) (*Var, int) {
	m := o.Model()
	row := o.SwapDeltas(x, partners, m.row)
	m.row = nil // keep may use selectors of its own
	for i, y := range partners[:len(row)] {
		if y == x {
			row[i] = Forbidden
		}
	}
	for i := 0; keep != nil && i < len(row); i++ {
		if row[i] != Forbidden && !keep(partners[i], row[i]) {
			row[i] = Forbidden
		}
	}
	m.row = row
	best := vec.PickLeast(m.rng, row)
	if best < 0 || row[best] == Forbidden {
		return nil, Forbidden
	}
	return partners[best], row[best]
}

// levels returns the deltas of the values of x, each plus the same amount.
func (m *Model) levels(root *engine.Root, x *Var) []int {
	m.row = resized(m.row, x.domain.Size())
	return root.Levels(x.id, x.domain, m.row)
}
