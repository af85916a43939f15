package fused

import "github.com/lslua/lslua/internal/engine"

// clashCounts is the table of a network whose links are all x != y over one range, without weights: it counts each
// variable's neighbours by value. Narrow cells let a quarter of the cache hold it, and one vector compare 16 of them.
type clashCounts struct {
	cells       []int16
	least, size int                 // of the range
	neighbours  engine.Lists[int32] // by slot; the arcs are six times the memory traffic
}

func (n *networkNode) newClashCounts() *clashCounts {
	const spare = 64 // see RowTable.Counts
	d := n.domains[0]
	c := &clashCounts{cells: make([]int16, len(n.domains)*d.Size()+spare), least: d.Min(), size: d.Size()}
	c.neighbours = engine.NewLists(len(n.domains), func(add func(int32, int32)) {
		for slot := range n.domains {
			for _, a := range n.arcs.Of(slot) {
				add(int32(slot), a.other)
			}
		}
	})
	for slot, v := range n.values {
		for _, other := range c.neighbours.Of(slot) {
			c.cells[int(other)*c.size+v-c.least]++
		}
	}
	return c
}

func (c *clashCounts) at(slot, v int) int { return int(c.cells[slot*c.size+v-c.least]) }

// move mends the counts around a variable that has just moved, and reports the blame if there is a ledger.
func (c *clashCounts) move(slot, old, now int, values []int, ledger *engine.Ledger) int {
	neighbours, left, met := c.neighbours.Of(slot), c.at(slot, old), c.at(slot, now)
	c.mend(neighbours, old, now)
	if ledger == nil {
		return met - left
	}
	ledger.Add(int32(slot), met-left)
	for concerned := left + met; concerned > 0; concerned-- {
		at := indexOfEither(neighbours, values, old, now)
		ledger.Add(neighbours[at], 2*engine.Bit(values[neighbours[at]] == now)-1)
		neighbours = neighbours[at+1:]
	}
	return met - left
}

// These two loops are apart from their caller, where they would run out of registers.

//go:noinline
func (c *clashCounts) mend(neighbours []int32, old, now int) {
	from, to, size := c.cells[old-c.least:], c.cells[now-c.least:], c.size
	for _, other := range neighbours {
		from[int(other)*size]--
		to[int(other)*size]++
	}
}

//go:noinline
func indexOfEither(slots []int32, values []int, a, b int) int {
	for i, slot := range slots {
		if v := values[slot]; v == a || v == b {
			return i
		}
	}
	return -1
}
