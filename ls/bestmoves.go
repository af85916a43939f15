package ls

import (
	"math"
	"math/bits"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/engine/vec"
)

// bestMoves collects the best moves that a filter accepts.
type bestMoves struct {
	model *Model
	keep  func(Move) bool
	least int
	ties  []Move
}

func (m *Model) newBestMoves(keep func(Move) bool) bestMoves {
	c := bestMoves{model: m, keep: keep, least: math.MaxInt, ties: m.ties[:0]}
	m.ties = nil // keep may use selectors of its own
	return c
}

func (c *bestMoves) enter(move Move) {
	if move.Delta > c.least || c.keep != nil && !c.keep(move) {
		return
	}
	if move.Delta < c.least {
		c.least, c.ties = move.Delta, c.ties[:0]
	}
	c.ties = append(c.ties, move)
}

// enterChanges is enterValues without the current value, and with a short cut for the usual step of a scan over a table.
func (c *bestMoves) enterChanges(root *engine.Root, x *Var) {
	levels := root.Lasting(x.id)
	if levels == nil || len(levels) > 64 || len(c.ties) == 0 {
		c.enterValues(root, x, false)
		return
	}
	own := x.domain.Index(x.Value())
	if open := vec.MaskBelow(levels, levels[own]+c.least+1) &^ (1 << (own & 63)); open != 0 {
		c.enterEach(x, open, 0, levels, levels[own])
	}
}

func (c *bestMoves) enterValues(root *engine.Root, x *Var, stay bool) {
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
			open &= vec.MaskBelow(word, base+c.least+1)
		}
		c.enterEach(x, open, first, word, base)
	}
	m.row = row
}

// enterEach enters the values that have a bit in the mask. The word holds their levels, from the index first.
func (c *bestMoves) enterEach(x *Var, mask uint64, first int, word []int, base int) {
	for ; mask != 0; mask &= mask - 1 {
		i := bits.TrailingZeros64(mask)
		c.enter(Move{x, x.domain.At(first + i), word[i] - base})
	}
}

// enterLadder tries a few values of a domain that is too wide for a row.
func (c *bestMoves) enterLadder(root *engine.Root, x *Var, stay bool) {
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

func (c *bestMoves) pick() (Move, bool) {
	c.model.ties = c.ties
	switch len(c.ties) {
	case 0:
		return Move{}, false
	case 1:
		return c.ties[0], true
	}
	return c.ties[c.model.rng.IntN(len(c.ties))], true
}
