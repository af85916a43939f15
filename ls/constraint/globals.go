package constraint

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/expr"
)

// This file has what the global constraints share.

// outside returns how far v lies from least..most.
func outside(v, least, most int) int { return max(0, least-v, v-most) }

// between returns the constraint whose degree is how far e lies from least..most.
func between(e ls.Term, least, most int) ls.Term {
	return And([]ls.Term{Ge(e, engine.Const(least)), Le(e, engine.Const(most))})
}

// column returns one argument of each of the things that have several in turn.
func column(args []ls.Term, slot, slots int) []ls.Term {
	list := make([]ls.Term, len(args)/slots)
	for i := range list {
		list[i] = args[i*slots+slot]
	}
	return list
}

// sizeColumn is column for sizes, of which a negative one counts as 0.
func sizeColumn(args []ls.Term, slot, slots int) []ls.Term {
	sizes := column(args, slot, slots)
	for i, size := range sizes {
		if engine.BoundsOf(size).Lo < 0 {
			sizes[i] = expr.Max([]ls.Term{size, engine.Const(0)})
		}
	}
	return sizes
}

// limitCounts brings limits on a count of n things into a range where sums of them cannot wrap.
func limitCounts(least, most, n int) (int, int) {
	return min(max(least, 0), engine.Limit+1), min(most, max(n, least), engine.Limit+1)
}

// addRowByDeltas is [engine.RowDeltas.AddRow] for a slot with no shorter way.
func addRowByDeltas(r engine.RowDeltas, s *engine.State, in []engine.Input, slot int, d *engine.Domain, coef int, row []int) {
	old := s.Value(in[slot].Node)
	for i := range row {
		if v := d.At(i); v != old {
			row[i] += coef * r.Delta(s, slot, old, v)
		}
	}
}

// countBelow returns how many values of d are less than v.
func countBelow(d *engine.Domain, v int) int {
	if listed := engine.Listed(*d); listed != nil {
		below, _ := slices.BinarySearch(listed, v)
		return below
	}
	return min(max(v, d.Min()), d.Max()+1) - d.Min()
}

// canTake reports whether v lies in the domain of t if that is a variable, or else within its bounds.
func canTake(t ls.Term, v int) bool {
	if b := engine.BoundsOf(t); v < b.Lo || v > b.Hi {
		return false
	}
	leaf, ok := engine.LeafOf(t)
	return !ok || leaf.Domain.Contains(v-leaf.Offset)
}

// checkSizes refuses a list of sizes that is not one for each of n things, or has one that is always negative.
func checkSizes(name, things string, n int, what string, sizes []ls.Term) (ls.Term, bool) {
	if bad, failed := engine.Failed(sizes...); failed {
		return bad, true
	}
	if len(sizes) != n {
		return engine.Failf("%s has %d %s but %d %s; give one for each", name, n, things, len(sizes), what), true
	}
	for _, size := range sizes {
		if engine.BoundsOf(size).Hi < 0 {
			return engine.Failf("%s has %s among its %s, which is always negative; give 0 or more", name, engine.NameOf(size), what), true
		}
	}
	return ls.Term{}, false
}

// changeList holds the items that the move under way has changed, for a node whose probes leave its own
// structures alone. A dropped probe empties it.
type changeList struct {
	count int
	items []int32
	place []int32 // by item; stale unless items agrees
}

func newChangeList(items int) changeList {
	return changeList{items: make([]int32, items), place: make([]int32, items)}
}

func (c *changeList) has(item int32) bool {
	at := c.place[item]
	return int(at) < c.count && c.items[at] == item
}

func (c *changeList) add(s *engine.State, item int32) {
	if !c.has(item) {
		c.items[c.count], c.place[item] = item, int32(c.count)
		s.Set(&c.count, c.count+1)
	}
}

func (c *changeList) list() []int32 { return c.items[:c.count] }
