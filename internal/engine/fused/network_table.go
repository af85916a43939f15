package fused

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/engine/vec"
)

// mostCells bounds the memory of a table. Rows that do not fit are worked out on each request.
const mostCells = 1 << 24

// table keeps, for each variable and value, the cost of the variable's links. A move mends the rows of its neighbours.
//
// A row that nobody reads is given up once mending it has cost as much as making it afresh,
// so a search that stops asking for rows stops paying for them.
type table struct {
	cells []int
	rows  []tableRow
	// clashes is set if every link is x != y over one range. A mend is then two entries, and no row is given up.
	clashes    bool
	neighbours engine.Lists[int32] // by slot, if clashes
}

type tableRow struct {
	cells  []int // nil if there is no room
	credit int   // how many more mends it gets; 0 if it is out of date
	price  int
}

func (n *networkNode) newTable() *table {
	t := &table{rows: make([]tableRow, len(n.domains)), clashes: len(n.rules) == 1 && n.rules[0].clashes()}
	total := 0
	for _, d := range n.domains {
		total += min(d.Size(), mostCells+1)
		t.clashes = t.clashes && total <= mostCells && engine.Listed(*d) == nil && d.Equal(*n.domains[0])
	}
	if t.clashes {
		t.neighbours = engine.NewLists(len(n.domains), func(add func(int32, int32)) {
			for slot := range n.domains {
				for _, a := range n.arcs.Of(slot) {
					add(int32(slot), a.other)
				}
			}
		})
	}
	t.cells = make([]int, min(total, mostCells))
	free := t.cells
	for slot, d := range n.domains {
		if row := &t.rows[slot]; d.Size() <= len(free) {
			row.cells, free, row.price = free[:d.Size()], free[d.Size():], len(n.arcs.Of(slot))+1
			if t.clashes {
				n.sumRow(slot, 1, row.cells)
				row.credit = row.price
			}
		}
	}
	return t
}

// kept returns a row if it is up to date.
func (t *table) kept(slot int) []int {
	row := &t.rows[slot]
	if row.credit == 0 {
		return nil
	}
	row.credit = row.price
	return row.cells
}

// mendable returns a row that the caller must mend, or nil.
func (t *table) mendable(slot int32) []int {
	row := &t.rows[slot]
	if row.credit -= engine.Bit(row.credit > 0 && !t.clashes); row.credit == 0 {
		return nil
	}
	return row.cells
}

func (n *networkNode) sumRow(slot, coef int, row []int) {
	for _, a := range n.arcs.Of(slot) {
		n.rules[a.rule].addRow(row, n.domains[slot], n.values[a.other], coef*a.weight)
	}
}

func (n *networkNode) Row(slot int) (cells []int, lasting bool) {
	if n.table == nil {
		n.table = n.newTable()
	}
	row := &n.table.rows[slot]
	if row.credit == 0 && row.cells != nil {
		clear(row.cells)
		n.sumRow(slot, 1, row.cells)
	}
	row.credit = row.price
	return row.cells, n.table.clashes
}

func (n *networkNode) AddRow(_ *engine.State, slot int, _ *engine.Domain, coef int, row []int) {
	if kept, _ := n.Row(slot); kept != nil {
		vec.AddScaled(row, kept, coef)
	} else {
		n.sumRow(slot, coef, row)
	}
}

func (n *networkNode) mendAround(slot, old, now int) {
	for _, a := range n.arcs.Of(slot) {
		if row := n.table.mendable(a.other); row != nil {
			r, d := &n.rules[a.back], n.domains[a.other]
			r.addRow(row, d, old, -a.weight)
			r.addRow(row, d, now, a.weight)
		}
	}
}

// moveClashing is mendAround and scan in one, for a table of clashes.
func (n *networkNode) moveClashing(slot, old, now int) int {
	d, values, t := n.domains[0], n.values, n.table
	size := d.Size()
	left, taken := t.cells[old-d.Min():], t.cells[now-d.Min():]
	neighbours := t.neighbours.Of(slot)
	if n.weights.Uniform() { // the arcs are six times the memory traffic
		weight := n.weights.Coef(0)
		for _, other := range neighbours {
			left[int(other)*size] -= weight
			taken[int(other)*size] += weight
		}
	} else {
		for _, a := range n.arcs.Of(slot) {
			left[int(a.other)*size] -= a.weight
			taken[int(a.other)*size] += a.weight
		}
	}
	if n.ledger != nil {
		for _, other := range neighbours {
			if v := values[other]; v == old || v == now {
				n.ledger.Set(other, t.cells[int(other)*size+v-d.Min()])
			}
		}
		n.ledger.Set(int32(slot), taken[slot*size])
	}
	return taken[slot*size] - left[slot*size]
}
