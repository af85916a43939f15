package tactic

import (
	"math"

	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/ls"
)

// scratch is working room, so that steps allocate nothing.
type scratch struct {
	move       moves.Move
	hard, soft [2][]int
	all, open  []int
	partners   []*ls.Var
}

const (
	// scanWork is about the most that the scan of one variable may cost.
	scanWork = 1 << 14
	// longestRow is the largest domain whose values are all tried, where that needs no probes.
	longestRow = 1 << 10
	// longestProbedRow is the same where each value needs a probe.
	longestProbedRow = 32
	// The moves in the scan of one variable: the dearer its probes, the fewer.
	leastBreadth, greatestBreadth = 4, 256
)

// scan offers the moves that change x: all of them if they are few, and else a sample.
// A false constraint of x, which may be nil, hints at how far it should jump.
func (c *selector) scan(x *ls.Var, hint ls.Constraint) {
	e, size := c.effortOf(x), x.Domain().Size()
	breadth := min(max(scanWork/int(e.work), leastBreadth), greatestBreadth)
	partner, _ := c.Partner(x, 0)
	switch m := &c.scratch.move; {
	case c.Alone(x) && e.quick && size <= longestRow:
		c.scanRow(x)
	case c.Plain() && c.Mates(x) != nil:
		c.scanSwaps(x, breadth)
	case c.Plain() && partner != nil && e.quick && max(size, partner.Domain().Size()) <= longestRow && c.effortOf(partner).quick:
		c.scanPair(x, partner)
	case size <= min(breadth, longestProbedRow) && c.Mates(x) == nil:
		for i := 0; i < size && !c.Halted(); i++ {
			c.try(x, x.Domain().At(i))
		}
	case c.Free(x):
		c.jump(x, hint)
	default:
		c.tryNamed(x, func(v int) { c.try(x, v) })
		for tries := min(breadth, longestProbedRow); tries > 0 && !c.enough(); tries-- {
			if c.Change(m, x) {
				c.offer(m)
			}
		}
	}
}

func (c *selector) enough() bool { return c.firstImprovement && c.score < 0 || c.Halted() }

// try offers the move that gives x a value, and returns its score.
func (c *selector) try(x *ls.Var, v int) float64 {
	if m := &c.scratch.move; c.Put(m, x, v) {
		return c.offer(m)
	}
	return math.Inf(1)
}

// rows returns the deltas of all values of x, in one of two pairs of buffers.
func (c *selector) rows(x *ls.Var, buffer int) (hard, soft []int) {
	s := &c.scratch
	c.Work += 4 + x.Domain().Size()/2
	s.hard[buffer] = c.Hard.AssignDeltas(x, s.hard[buffer])
	if c.Soft == nil {
		return s.hard[buffer], nil
	}
	s.soft[buffer] = c.Soft.AssignDeltas(x, s.soft[buffer])
	c.noteSoftDelta(s.soft[buffer][c.Work%len(s.soft[buffer])])
	return s.hard[buffer], s.soft[buffer]
}

// places returns the indexes of the values of x that are worth a look.
func (c *selector) places(x *ls.Var) []int {
	s, d := &c.scratch, x.Domain()
	if c.openValues != nil {
		if values := c.openValues(x); values != nil {
			s.open = s.open[:0]
			for _, v := range values {
				if i := d.Index(v); i >= 0 {
					s.open = append(s.open, i)
				}
			}
			return s.open
		}
	}
	for len(s.all) < d.Size() {
		s.all = append(s.all, len(s.all))
	}
	return s.all[:d.Size()]
}

func at(row []int, i int) int {
	if row == nil {
		return 0
	}
	return row[i]
}

func (c *selector) scanRow(x *ls.Var) {
	d := x.Domain()
	hard, soft := c.rows(x, 0)
	own, places := d.Index(x.Value()), c.places(x)
	plain, shift := soft == nil && (c.bias == nil || c.openValues != nil), 0.0
	if plain && c.bias != nil && len(places) > 0 {
		shift = c.bias(x, d.At(places[0])) // the same for all open values
	}
	for _, i := range places {
		h := hard[i]
		if i == own || plain && float64(h)+shift > c.score {
			continue
		}
		v, cost := d.At(i), at(soft, i)
		score := c.scoreOf(h, cost)
		if c.bias != nil {
			score += c.bias(x, v)
		}
		if !c.canBeChosen(score, h, cost) {
			continue
		}
		admitted := c.admit(c.tabu.forbids(x, v), score, h, cost)
		if admitted {
			c.chosen.Add(x, v)
		}
	}
}

// scanPair ranks the moves of a pair by adding up two rows. That is exact unless a constraint has both variables,
// so only the best is probed.
func (c *selector) scanPair(x, y *ls.Var) {
	xs, ys := x.Domain(), y.Domain()
	hardX, softX := c.rows(x, 0)
	hardY, softY := c.rows(y, 1)
	least, ties, m := math.Inf(1), 0, &c.scratch.move
	for _, i := range c.places(x) {
		v := xs.At(i)
		_, values := c.Partner(x, v)
		for _, w := range values {
			j := ys.Index(w)
			if j < 0 || v == x.Value() {
				continue
			}
			score := c.scoreOf(hardX[i]+hardY[j], at(softX, i)+at(softY, j))
			if c.bias != nil {
				score += c.bias(x, v) + c.bias(y, w)
			}
			if score > least || c.tabu.forbids(x, v) {
				continue
			}
			if score < least {
				least, ties = score, 0
			}
			ties++
			if ties == 1 || c.Rand.IntN(ties) == 0 {
				m.Clear()
				m.Add(x, v)
				m.Add(y, w)
			}
		}
	}
	c.Work += len(hardX)
	if ties > 0 && least <= c.score {
		c.offer(m)
	}
}

// scanSwaps offers swaps within the group of x, and a few of its other moves.
func (c *selector) scanSwaps(x *ls.Var, breadth int) {
	const batch = 16
	mates, s := c.Mates(x), &c.scratch
	if len(mates) <= breadth {
		c.offerSwaps(x, mates)
	} else {
		var sample [batch]int
		for ; breadth > 0 && !c.enough(); breadth -= batch {
			for i := range sample {
				sample[i] = mates[c.Rand.IntN(len(mates))]
			}
			c.offerSwaps(x, sample[:min(breadth, batch)])
		}
	}
	d := x.Domain()
	for tries, from := min(d.Size(), batch), c.Rand.IntN(d.Size()); tries > 0 && !c.enough(); tries-- {
		if v := d.At((from + tries) % d.Size()); v != x.Value() && c.Vacant(x, v) {
			s.move.Clear()
			s.move.Add(x, v)
			c.offer(&s.move)
		}
	}
	if !c.found() && c.Change(&s.move, x) {
		c.offer(&s.move)
	}
}

func (c *selector) offerSwaps(x *ls.Var, mates []int) {
	s := &c.scratch
	s.partners = s.partners[:0]
	for _, index := range mates {
		if y := c.Var(index); y.Value() != x.Value() {
			s.partners = append(s.partners, y)
		}
	}
	c.Work += 2 * c.effort * len(s.partners)
	var hard, soft []int
	if c.constrained || c.Soft == nil { // one of the two must tell which swaps are forbidden
		s.hard[0] = c.Hard.SwapDeltas(x, s.partners, s.hard[0])
		hard = s.hard[0]
	}
	if c.Soft != nil && len(s.partners) > 0 {
		s.soft[0] = c.Soft.SwapDeltas(x, s.partners, s.soft[0])
		soft = s.soft[0]
		c.noteSoftDelta(soft[c.Work%len(soft)])
	}
	for i, y := range s.partners {
		h, cost := at(hard, i), at(soft, i)
		score := c.scoreOf(h, cost)
		if c.bias != nil {
			score += c.bias(x, y.Value()) + c.bias(y, x.Value())
		}
		if !c.canBeChosen(score, h, cost) {
			continue
		}
		isTabu := false
		if t := c.tabu; t != nil {
			a, b := t.forbids(x, y.Value()), t.forbids(y, x.Value())
			isTabu = a && b || (a || b) && (t.wholeVariable || x.Domain().Size() == 2)
		}
		admitted := c.admit(isTabu, score, h, cost)
		if admitted {
			c.chosen.Add(x, y.Value())
			c.chosen.Add(y, x.Value())
		}
	}
}
