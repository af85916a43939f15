package fused

import "github.com/lslua/lslua/internal/engine"

// CostTable is a matrix of constants, row by row, whose cells are picked by pairs of variables.
type CostTable struct {
	Cells   *[]int // a pointer, so that tables can be compared
	Columns int
}

// Join returns the family of the table's cells, if the cell at a row and a column can be part of it.
func (t CostTable) Join(row, column engine.Term) (engine.Family, any) {
	x, first := engine.VariableOf(row)
	y, second := engine.VariableOf(column)
	if !first || !second || x.Node == y.Node {
		return nil, nil
	}
	return pairFamily{t, x.Offset, y.Offset}, [2]engine.Term{row, column}
}

type pairFamily struct {
	CostTable
	rowOffset, columnOffset int
}

func (f pairFamily) symmetric() bool {
	cells, n := *f.Cells, f.Columns
	if len(cells) != n*n || f.rowOffset != f.columnOffset {
		return false
	}
	for i := range n {
		for j := range i {
			if cells[i*n+j] != cells[j*n+i] {
				return false
			}
		}
	}
	return true
}

func (f pairFamily) Fuse(members []engine.Member) (engine.Op, []engine.Term) {
	var slots engine.Slots
	ends := make([][2]int32, len(members))
	for i, m := range members {
		for end, t := range m.Shape.([2]engine.Term) {
			ends[i][end], _ = slots.Of(t)
		}
	}
	side := func(own, other int, ownEnds ...int) pairSide {
		return pairSide{own, other, engine.NewLists(len(slots.Args), func(add func(int32, pairArc)) {
			for i, m := range members {
				for _, end := range ownEnds {
					add(ends[i][end], pairArc{m.Coef, int(ends[i][1-end])})
				}
			}
		})}
	}
	op := &pairOp{cells: *f.Cells, origin: f.rowOffset*f.Columns + f.columnOffset}
	// Checking a large table for a few cells would cost more than it saves.
	if len(op.cells) <= 1024*len(members) && f.symmetric() {
		op.sides = []pairSide{side(f.Columns, 1, 0, 1)}
	} else {
		op.sides = []pairSide{side(f.Columns, 1, 0), side(1, f.Columns, 1)}
	}
	return op, slots.Args
}

type pairOp struct {
	cells  []int
	origin int // the cell of the values 0 and 0
	sides  []pairSide
}

// pairSide has the pairs in which a variable picks the row, or the column, or either where that is the same.
type pairSide struct {
	own, other int // strides
	arcs       engine.Lists[pairArc]
}

type pairArc struct{ weight, other int }

func (*pairOp) Name() string { return "pair costs" }

func (op *pairOp) New(s *engine.State, in []engine.Input) engine.Node {
	return &pairNode{pairOp: *op, values: currentValues(s, in), swaps: pairSwaps{in: in}}
}

func currentValues(s *engine.State, in []engine.Input) []int {
	values := make([]int, len(in))
	for slot, x := range in {
		values[slot] = s.At(x)
	}
	return values
}

type pairNode struct {
	pairOp
	values []int
	ledger *engine.Ledger
	swaps  pairSwaps
}

// each visits the pairs of a variable, with their costs if it had the value v.
func (n *pairNode) each(slot, v int, visit func(a pairArc, cost int)) {
	for i := range n.sides {
		side := &n.sides[i]
		for _, a := range side.arcs.Of(slot) {
			visit(a, a.weight*n.cells[n.origin+v*side.own+n.values[a.other]*side.other])
		}
	}
}

func (n *pairNode) Value(*engine.State) int {
	twice := 0
	for slot, v := range n.values {
		n.each(slot, v, func(_ pairArc, cost int) { twice += cost })
	}
	return twice / 2
}

func (n *pairNode) Delta(_ *engine.State, slot, old, now int) int {
	total, cells, values := 0, n.cells, n.values
	for i := range n.sides {
		side := &n.sides[i]
		from, to, stride := n.origin+old*side.own, n.origin+now*side.own, side.other
		for _, a := range side.arcs.Of(slot) {
			at := values[a.other] * stride
			total += a.weight * (cells[to+at] - cells[from+at])
		}
	}
	return total
}

func (n *pairNode) Shift(s *engine.State, slot, old, now int) int {
	if n.ledger != nil && !s.Probing() {
		n.report(slot, old, -1)
		n.report(slot, now, 1)
	}
	s.Set(&n.values[slot], now)
	return n.Delta(s, slot, old, now)
}

func (n *pairNode) report(slot, v, sign int) {
	own := 0
	n.each(slot, v, func(a pairArc, cost int) {
		own += engine.Abs(cost)
		n.ledger.Add(int32(a.other), sign*engine.Abs(cost))
	})
	n.ledger.Add(int32(slot), sign*own)
}

func (n *pairNode) AddRow(s *engine.State, slot int, d *engine.Domain, coef int, row []int) {
	for i := range row {
		row[i] += coef * n.Delta(s, slot, n.values[slot], d.At(i))
	}
}

func (n *pairNode) InputBlame(_ *engine.State, slot int) int {
	total := 0
	n.each(slot, n.values[slot], func(_ pairArc, cost int) { total += engine.Abs(cost) })
	return total
}

func (n *pairNode) Track(_ *engine.State, l *engine.Ledger) { n.ledger = l }
