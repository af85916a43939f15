package ls

import (
	"math"
	"math/bits"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/engine/vec"
)

// bestMoves finds a best move that a filter accepts. Plateaus are wide, so the filter is asked about a move that only
// ties with the best when that is drawn, and not before.
type bestMoves struct {
	model *Model
	keep  func(Move) bool
	best  Move // the first with its delta that was accepted
	ties  []tie
	tied  int // the number of moves in ties
}

// tie holds a bit for each of some values of x, from the one with the index first.
type tie struct {
	x     *Var
	first int
	mask  uint64
}

func (m *Model) newBestMoves(keep func(Move) bool) bestMoves {
	c := bestMoves{model: m, keep: keep, best: Move{Delta: math.MaxInt}, ties: m.ties[:0]}
	m.ties = nil // keep may use selectors of its own
	return c
}

func (c *bestMoves) found() bool { return c.best.Var != nil }

// improve takes a move that beats the best so far, if the filter does.
func (c *bestMoves) improve(move Move) {
	if c.keep == nil || c.keep(move) {
		c.best, c.ties, c.tied = move, c.ties[:0], 0
	}
}

func (c *bestMoves) addTies(x *Var, first int, mask uint64) {
	c.ties = append(c.ties, tie{x, first, mask}) // even if it is empty, which no branch could predict
	c.tied += bits.OnesCount64(mask)
}

// enterChanges is enterValues without the current value. It reads a short row of counts where that lies.
func (c *bestMoves) enterChanges(root *engine.Root, x *Var) {
	counts := root.Counts(x.id)
	if counts.Cells == nil || !c.found() || engine.Abs(c.best.Delta) > engine.MostCount {
		c.enterValues(root, x, false)
		return
	}
	own := (c.model.state.Value(x.id) - x.domain.Min()) & 63
	below, equal := vec.CompareNarrow(counts.Cells, counts.Len, counts.Cells[own]+int16(c.best.Delta))
	open := ^(uint64(1) << own)
	if below&open != 0 {
		open &^= improveByEach(c, x, 0, counts.Cells[:], int(counts.Cells[own]), below&open)
		_, equal = vec.CompareNarrow(counts.Cells, counts.Len, counts.Cells[own]+int16(c.best.Delta))
	}
	c.addTies(x, 0, equal&open)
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
		c.enterWord(x, first, word, base, open)
	}
	m.row = row
}

// enterWord enters the values that have a bit in open. The word holds their levels, from the index first.
func (c *bestMoves) enterWord(x *Var, first int, word []int, base int, open uint64) {
	better := open
	if c.found() {
		better &= vec.MaskBelow(word, base+c.best.Delta+1)
		if better == 0 {
			return
		}
	} else { // the filter is likely to accept one of the least, which rules out the rest
		least := vec.MaskEqual(word, vec.Min(word)) & open
		asked := improveByEach(c, x, first, word, base, least)
		if c.found() {
			c.addTies(x, first, least&^asked)
			return
		}
		open, better = open&^least, better&^least
	}
	open &^= improveByEach(c, x, first, word, base, better)
	if c.found() {
		c.addTies(x, first, vec.MaskEqual(word, base+c.best.Delta)&open)
	}
}

// improveByEach returns those of the values in mask that the filter was asked about.
func improveByEach[Level int | int16](c *bestMoves, x *Var, first int, word []Level, base int, mask uint64) (asked uint64) {
	for ; mask != 0; mask &= mask - 1 {
		if i := bits.TrailingZeros64(mask); int(word[i])-base < c.best.Delta {
			asked |= mask & -mask
			c.improve(Move{x, x.domain.At(first + i), int(word[i]) - base})
		}
	}
	return asked
}

// enterLadder tries a few values of a domain that is too wide for a row.
func (c *bestMoves) enterLadder(root *engine.Root, x *Var, stay bool) {
	d := x.domain
	enter := func(at, delta int) {
		if delta < c.best.Delta {
			c.improve(Move{x, d.At(at), delta})
		} else if delta == c.best.Delta {
			c.addTies(x, at, 1)
		}
	}
	from := d.Index(x.Value())
	if stay {
		enter(from, 0)
	}
	if x.Pinned() {
		return
	}
	for _, end := range [2]int{0, d.Size() - 1} {
		for step, at := 1, from; at != end; step *= 2 {
			at = min(max(end, from-step), from+step)
			enter(at, root.AssignDelta(x.id, d.At(at)))
		}
	}
}

// pick draws among the best move and its ties until the filter accepts one, which is uniform among those that it would.
func (c *bestMoves) pick() (Move, bool) {
	if !c.found() {
		c.model.ties = c.ties
		return Move{}, false
	}
	const mostRefused = 4 // each draw walks the list, so after these it is cheaper to sift it
	chosen, sifted := c.best, c.keep == nil
	for refused := 0; c.tied > 0; refused++ {
		if refused == mostRefused {
			c.sift()
			sifted = true
		}
		k := c.model.rng.IntN(1 + c.tied)
		if k == 0 {
			break
		}
		if move := c.take(k - 1); sifted || c.keep(move) {
			chosen = move
			break
		}
	}
	c.model.ties = c.ties
	return chosen, true
}

func (c *bestMoves) moveAt(t *tie, bit int) Move {
	return Move{t.x, t.x.domain.At(t.first + bit), c.best.Delta}
}

func (c *bestMoves) drop(t *tie, bit int) {
	t.mask &^= 1 << bit
	c.tied--
}

// take removes the k-th of the ties.
func (c *bestMoves) take(k int) Move {
	i := 0
	for ; k >= bits.OnesCount64(c.ties[i].mask); i++ {
		k -= bits.OnesCount64(c.ties[i].mask)
	}
	t := &c.ties[i]
	bit := vec.NthBit(t.mask, k)
	c.drop(t, bit)
	return c.moveAt(t, bit)
}

// sift removes the ties that the filter refuses.
func (c *bestMoves) sift() {
	for i := range c.ties {
		t := &c.ties[i]
		for mask := t.mask; mask != 0; mask &= mask - 1 {
			if bit := bits.TrailingZeros64(mask); !c.keep(c.moveAt(t, bit)) {
				c.drop(t, bit)
			}
		}
	}
}
