package focused

import (
	"math/bits"
	"slices"

	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// Backtracking gives the variables their values in turn, lowest first, below the loss of the best solution.
// The best solutions of a small puzzle are too few for moves to find, and a node here costs far less than one in repair.
type Backtracking struct {
	*tactic.SearchState
	*Form
	limits []limit // the rows, and last the loss
	lo, hi []int   // by variable, what the limits leave of its domain
	frames []frame // by variable
	depth  int
	values []int
	taken  []bool   // by cell
	used   [][]bool // by group and the index of a value
	move   moves.Move
}

type limit struct {
	*sum
	least, most int
}

// frame is a variable's turn.
type frame struct {
	limits []int // those that the variable is in
	// closing has the sums of cliques in which it comes last.
	closing    []closing
	next, last int // of the values that are left to try
}

// closing is a sum whose other variables have their values, which add up to its total.
type closing struct {
	total
	sum  *sum
	coef int
}

func (c *closing) cell(value int) int { return c.origin + c.magnitudeAt(c.value+c.coef*value) }

// CanBacktrack reports whether a form is all of its model, has a loss, and is small enough to be gone through in part.
func (f *Form) CanBacktrack() bool {
	const mostBits, widest = 100, 1 << 12
	size := 0
	for _, v := range f.vars {
		width := v.domain.Max() - v.domain.Min()
		if size += bits.Len(uint(width)); width > widest {
			return false
		}
	}
	return f.loss != nil && len(f.rest) == 0 && size <= mostBits
}

// NewBacktracking needs a search state with the plan that the form was read from.
func NewBacktracking(state *tactic.SearchState, f *Form) *Backtracking {
	n := len(f.vars)
	b := &Backtracking{SearchState: state, Form: f, frames: make([]frame, n), values: make([]int, n), taken: make([]bool, len(f.cliqueOf))}
	for _, v := range f.vars {
		b.lo, b.hi = append(b.lo, v.domain.Min()), append(b.hi, v.domain.Max())
	}
	for _, g := range f.groups {
		b.used = append(b.used, make([]bool, g.Values.Size()))
	}
	for i, r := range f.rows {
		b.limits = append(b.limits, limit{&f.sums[i], r.least, r.most})
	}
	b.limits = append(b.limits, limit{f.loss, -greatest, greatest})
	for i, l := range b.limits {
		for _, a := range l.addends {
			b.frames[a.x].limits = append(b.frames[a.x].limits, i)
		}
	}
	for i := len(f.rows); i < len(f.sums); i++ {
		s := &f.sums[i]
		c := closing{total: s.start(), sum: s}
		if len(s.addends) == 0 {
			b.taken[c.cell(0)] = true
			continue
		}
		last := slices.MaxFunc(s.addends, func(a, b addend) int { return int(a.x - b.x) })
		c.coef = last.coef
		b.frames[last.x].closing = append(b.frames[last.x].closing, c)
	}
	b.narrow()
	b.enter()
	return b
}

// Begin implements [tactic.Tactic]. What has been gone through has no better solution, whatever the start.
func (*Backtracking) Begin() {}

// Step implements [tactic.Tactic].
func (b *Backtracking) Step() {
	const stepWork = 1 << 13
	if loss := &b.limits[len(b.limits)-1]; b.BestLoss() <= loss.most {
		loss.most = b.BestLoss() - 1
		b.narrow()
	}
	for end := b.Work + stepWork; b.Work < end && !b.Retired; {
		switch {
		case !b.advance():
			b.Retired = b.depth == 0
			if !b.Retired {
				b.depth--
				b.release(len(b.frames[b.depth].closing))
			}
		case b.depth+1 < len(b.vars):
			b.depth++
			b.enter()
		default:
			b.release(len(b.frames[b.depth].closing))
			b.publish(b.SearchState, &b.move, b.values)
			return
		}
	}
}

// narrow passes the limits on to the bounds of the variables, as far as a chain of them reaches.
func (b *Backtracking) narrow() {
	for range b.vars {
		for x := range b.vars {
			b.lo[x], b.hi[x] = b.interval(x, 0)
			if b.lo[x] > b.hi[x] {
				b.Retired = true
				return
			}
		}
	}
}

// interval returns the values of x that its limits allow, if the variables before set have theirs.
func (b *Backtracking) interval(x, set int) (lo, hi int) {
	lo, hi = b.lo[x], b.hi[x]
	for _, i := range b.frames[x].limits {
		l := &b.limits[i]
		least, most, coef := l.least-l.constant, l.most-l.constant, 0
		if l.absolute {
			least = -l.most - l.constant // the gap in the middle is left to holds
		}
		for _, a := range l.addends {
			switch y := int(a.x); {
			case y == x:
				coef = a.coef
			case y < set:
				least, most = least-a.coef*b.values[y], most-a.coef*b.values[y]
			default:
				least, most = least-max(a.coef*b.lo[y], a.coef*b.hi[y]), most-min(a.coef*b.lo[y], a.coef*b.hi[y])
			}
		}
		if coef < 0 {
			least, most, coef = -most, -least, -coef
		}
		lo, hi = max(lo, intset.CeilDiv(least, coef)), min(hi, intset.FloorDiv(most, coef))
		b.Work += 1 + len(l.addends)/4
	}
	return lo, hi
}

// enter begins the turn of the variable at the depth.
func (b *Backtracking) enter() {
	f := &b.frames[b.depth]
	f.next, f.last = b.interval(b.depth, b.depth)
	b.values[b.depth] = 0
	for i := range f.closing {
		f.closing[i].value = f.closing[i].sum.at(b.values)
	}
	b.Work += len(f.closing) / 2
}

// advance gives the variable at the depth its next value that fits, and reports whether there is one.
func (b *Backtracking) advance() bool {
	f, v := &b.frames[b.depth], &b.vars[b.depth]
	for last := min(f.last, b.hi[b.depth]); f.next <= last; {
		value := f.next
		f.next++
		b.Work++
		if !v.domain.Contains(value) {
			continue
		}
		if b.values[b.depth] = value; b.holds() && b.claim() {
			return true
		}
	}
	return false
}

// holds checks the least size of each absolute value that the variable at the depth completes.
func (b *Backtracking) holds() bool {
	later := func(a addend) bool { return int(a.x) > b.depth }
	for _, i := range b.frames[b.depth].limits {
		if l := &b.limits[i]; l.absolute && !slices.ContainsFunc(l.addends, later) {
			if value := l.at(b.values); max(value, -value) < l.least {
				return false
			}
		}
	}
	return true
}

// claim takes the value and the cells of the variable at the depth, unless one of them is taken.
func (b *Backtracking) claim() bool {
	value, closing := b.values[b.depth], b.frames[b.depth].closing
	if g := b.vars[b.depth].group; g >= 0 {
		at := b.groups[g].Values.Index(value)
		if b.used[g][at] || b.groups[g].Most[at] == 0 {
			return false
		}
		b.used[g][at] = true
	}
	for i := range closing {
		cell := &b.taken[closing[i].cell(value)]
		if *cell {
			b.release(i)
			return false
		}
		*cell = true
	}
	return true
}

// release gives back the value of the variable at the depth, and the cells of its first few sums.
func (b *Backtracking) release(sums int) {
	value, closing := b.values[b.depth], b.frames[b.depth].closing[:sums]
	if g := b.vars[b.depth].group; g >= 0 {
		b.used[g][b.groups[g].Values.Index(value)] = false
	}
	for i := range closing {
		b.taken[closing[i].cell(value)] = false
	}
}
