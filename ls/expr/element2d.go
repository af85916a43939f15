package expr

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// Element2D returns one cell of a matrix whose rows, of the given number of columns, fill cells one after another.
// Rows and columns count from 0. It is a mistake if either could lie outside the matrix.
func Element2D(cells *Cells, columns int, row, column ls.Term) ls.Term {
	if columns <= 0 || len(cells.terms)%columns != 0 {
		return engine.Failf("Element has %d cells in rows of %d; give it whole rows of at least one cell", len(cells.terms), columns)
	}
	rows := len(cells.terms) / columns
	if bad, failed := engine.Failed(cells.array, checkIndex("row", row, rows), checkIndex("column", column, columns)); failed {
		return bad
	}
	if r, constant := engine.Constant(row); constant {
		return Element(NewCells(cells.terms[r*columns:(r+1)*columns]), column)
	}
	if c, constant := engine.Constant(column); constant {
		line := make([]ls.Term, rows)
		for r := range line {
			line[r] = cells.terms[r*columns+c]
		}
		return Element(NewCells(line), row)
	}
	if cells.constants == nil {
		return Element(cells, WeightedSum([]ls.Term{row, column}, []int{columns, 1}))
	}
	return engine.New(engine.Expression, constElement2DOp{cells, columns}, []ls.Term{row, column}, cells.hull)
}

// byRowAndColumn reads a flat index, row·columns + column, as those two.
func byRowAndColumn(cells *Cells, index ls.Term) (ls.Term, bool) {
	const mostTerms = 8
	if size := engine.TreeSize(index); size < 2 || size > mostTerms {
		return index, false
	}
	form := engine.Linear(index)
	if len(form.Terms) != 2 {
		return index, false
	}
	at := engine.Bit(form.Coefs[0] == 1)
	row, column, columns := form.Terms[at], form.Terms[1-at], form.Coefs[at]
	if form.Coefs[1-at] != 1 || columns < 2 {
		return index, false
	}
	least := engine.BoundsOf(column).Lo
	shift := ((form.Constant+least)%columns+columns)%columns - least
	cell := Element2D(cells, columns, engine.Offset(row, (form.Constant-shift)/columns), engine.Offset(column, shift))
	return cell, cell.Err() == nil
}

// constElement2DOp is an Op over a row and a column of constant cells.
type constElement2DOp struct {
	cells   *Cells
	columns int
}

func (constElement2DOp) Name() string { return "Element" }
func (constElement2DOp) Shareable()   {}

func (op constElement2DOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	return problem.Lookup2D[ls.Term]{Row: args[0], Column: args[1], Columns: op.columns, Entries: op.cells.constants}
}

func (op constElement2DOp) New(_ *engine.State, in []engine.Input) engine.Node {
	return &constElement2DNode{op.cells.constants, [2]engine.Input(in), [2]int{op.columns, 1}}
}

type constElement2DNode struct {
	cells  []int
	in     [2]engine.Input
	stride [2]int
}

func (n *constElement2DNode) place(s *engine.State) int {
	return s.At(n.in[0])*n.stride[0] + s.At(n.in[1])
}
func (n *constElement2DNode) Value(s *engine.State) int { return n.cells[n.place(s)] }

func (n *constElement2DNode) Delta(s *engine.State, slot, old, now int) int {
	at := n.place(s)
	return n.cells[at+(now-old)*n.stride[slot]] - n.cells[at]
}

func (n *constElement2DNode) AddRow(s *engine.State, slot int, d *engine.Domain, coef int, row []int) {
	at, old, stride := n.place(s), s.Value(n.in[slot].Node), n.stride[slot]
	for i := range row {
		row[i] += coef * n.cells[at+(d.At(i)-old)*stride]
	}
}
