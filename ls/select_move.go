package ls

import (
	"math"
	"math/bits"

	"github.com/lslua/lslua/ls/internal/core"
	"github.com/lslua/lslua/ls/internal/vec"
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
	c := m.newContest(keep)
	c.enterValues(o.root(), x, true)
	return c.winner()
}

// BestMove returns the best change to any one movable variable with positive blame, among the moves that keep
// accepts, and reports whether there is one. Keeping a value is not a change. See [BestValueIf] for keep.
func BestMove(o Objective, keep func(Move) bool) (Move, bool) {
	m, root := o.Model(), o.root()
	c := m.newContest(keep)
	blamed := root.AppendBlamed(m.picks[:0])
	m.picks = nil // keep may use selectors of its own
	for _, id := range blamed {
		c.enterValues(root, &m.vars[id], false)
	}
	m.picks = blamed
	return c.winner()
}

// BestMoveAmong is [BestMove] over the given variables, whatever their blame.
func BestMoveAmong(o Differentiable, vars []*Var, keep func(Move) bool) (Move, bool) {
	m, root := o.Model(), o.root()
	c := m.newContest(keep)
	for _, x := range vars {
		if m.owns(x) && x.Movable() {
			c.enterValues(root, x, false)
		}
	}
	return c.winner()
}

// BestSwap returns the partner whose swap with x has the least delta, and that delta, or nil if there is none.
// It leaves out x itself, swaps that are not allowed, and those that keep refuses; a nil keep refuses none.
func BestSwap(o Differentiable, x *Var, partners []*Var, keep func(y *Var, delta int) bool) (*Var, int) {
	m := o.Model()
	row := o.SwapDeltas(x, partners, m.row)
	m.row = nil // keep may use selectors of its own
	for i := range row {
		if y := partners[i]; y == x || keep != nil && row[i] != Forbidden && !keep(y, row[i]) {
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
func (m *Model) levels(root *core.Root, x *Var) []int {
	m.row = resized(m.row, x.domain.Size())
	return root.Levels(x.id, x.domain, m.row)
}

// contest collects the best moves that a filter accepts.
type contest struct {
	model *Model
	keep  func(Move) bool
	least int
	ties  []Move
}

func (m *Model) newContest(keep func(Move) bool) contest {
	c := contest{model: m, keep: keep, least: math.MaxInt, ties: m.ties[:0]}
	m.ties = nil // keep may use selectors of its own
	return c
}

func (c *contest) enter(move Move) {
	if move.Delta > c.least || c.keep != nil && !c.keep(move) {
		return
	}
	if move.Delta < c.least {
		c.least, c.ties = move.Delta, c.ties[:0]
	}
	c.ties = append(c.ties, move)
}

func (c *contest) enterValues(root *core.Root, x *Var, stay bool) {
	m, d := c.model, x.domain
	if x.Pinned() || d.Size() > longestRow {
		c.enterLadder(root, x, stay)
		return
	}
	levels, own := m.levels(root, x), d.Index(x.Value())
	base, row := levels[own], m.row
	m.row = nil
	for first := 0; first < len(levels); first += 64 {
		word := levels[first:min(first+64, len(levels))]
		open := ^uint64(0) >> (64 - len(word))
		if !stay {
			open &^= 1 << uint(own-first) // nothing, where own lies in another word
		}
		if len(c.ties) == 0 { // the filter is likely to accept one of the least, and then rules out the rest
			least := vec.MaskEqual(word, vec.Min(word)) & open
			c.enterEach(x, least, first, word, base)
			open &^= least
		}
		if len(c.ties) > 0 {
			open &^= vec.MaskAbove(word, base+c.least)
		}
		c.enterEach(x, open, first, word, base)
	}
	m.row = row
}

// enterEach enters the values that have a bit in the mask. The word holds their levels, from the index first.
func (c *contest) enterEach(x *Var, mask uint64, first int, word []int, base int) {
	for ; mask != 0; mask &= mask - 1 {
		i := bits.TrailingZeros64(mask)
		c.enter(Move{x, x.domain.At(first + i), word[i] - base})
	}
}

// enterLadder tries a few values of a domain that is too wide for a row.
func (c *contest) enterLadder(root *core.Root, x *Var, stay bool) {
	if stay {
		c.enter(Move{x, x.Value(), 0})
	}
	if x.Pinned() {
		return
	}
	d := x.domain
	from := d.Index(x.Value())
	for _, end := range [2]int{0, d.Size() - 1} {
		for step, at := 1, from; at != end; step *= 2 {
			at = min(max(end, from-step), from+step)
			c.enter(Move{x, d.At(at), root.AssignDelta(x.id, d.At(at))})
		}
	}
}

func (c *contest) winner() (Move, bool) {
	c.model.ties = c.ties
	switch len(c.ties) {
	case 0:
		return Move{}, false
	case 1:
		return c.ties[0], true
	}
	return c.ties[c.model.rng.IntN(len(c.ties))], true
}
