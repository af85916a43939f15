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
	clashes bool
}

type tableRow struct {
	cells  []int // nil if there is no room
	credit int   // how many more mends it gets; 0 if it is out of date
	price  int
}

// prepareRows makes a table, or for plain clashes the counts that stand for one.
func (n *networkNode) prepareRows() {
	clashes, total, mostLinks := len(n.rules) == 1 && n.rules[0].clashes(), 0, 0
	for slot, d := range n.domains {
		total, mostLinks = total+min(d.Size(), mostCells+1), max(mostLinks, len(n.arcs.Of(slot)))
		clashes = clashes && total <= mostCells && engine.Listed(*d) == nil && d.Equal(*n.domains[0])
	}
	if clashes && n.weights.Uniform() && n.weights.Coef(0) == 1 && mostLinks <= engine.MostCount {
		n.counts = n.newClashCounts()
		return
	}
	t := &table{rows: make([]tableRow, len(n.domains)), cells: make([]int, min(total, mostCells)), clashes: clashes}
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
	n.table = t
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

func (n *networkNode) Row(slot int) []int {
	if n.table == nil && n.counts == nil {
		n.prepareRows()
	}
	if n.table == nil {
		return nil
	}
	row := &n.table.rows[slot]
	if row.credit == 0 && row.cells != nil {
		clear(row.cells)
		n.sumRow(slot, 1, row.cells)
	}
	row.credit = row.price
	return row.cells
}

func (n *networkNode) Counts(slot int) []int16 {
	if n.counts == nil {
		return nil
	}
	return n.counts.cells[slot*n.counts.size:][:n.counts.size]
}

func (n *networkNode) AddRow(_ *engine.State, slot int, _ *engine.Domain, coef int, row []int) {
	if kept := n.Row(slot); kept != nil {
		vec.AddScaled(row, kept, coef)
	} else if n.counts != nil {
		vec.AddNarrow(row, n.Counts(slot), coef)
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
	for _, a := range n.arcs.Of(slot) {
		left[int(a.other)*size] -= a.weight
		taken[int(a.other)*size] += a.weight
		if v := values[a.other]; (v == old || v == now) && n.ledger != nil {
			n.ledger.Set(a.other, t.cells[int(a.other)*size+v-d.Min()])
		}
	}
	if n.ledger != nil {
		n.ledger.Set(int32(slot), taken[slot*size])
	}
	return taken[slot*size] - left[slot*size]
}
