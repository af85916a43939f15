package expr

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/internal/core"
)

// Cells is a list of expressions, made ready for [Element] and [Element2D]. Elements that share one cost no
// memory for its length, and a change to a cell reaches only those that point at it.
type Cells struct {
	terms     []ls.Term
	constants []int   // nil unless every cell is a constant
	bank      ls.Term // if some cell varies, or is a mistake
	hull      core.Bounds
}

// NewCells prepares a list, or the rows of a matrix one after another.
func NewCells(terms []ls.Term) *Cells {
	c := &Cells{terms: terms, hull: core.Hull(terms)}
	if c.constants, _ = core.Constants(terms); c.constants == nil {
		c.bank = core.Bank(terms)
	}
	return c
}

// Element returns the cell at an index, counted from 0. It is a mistake if the index could lie outside the list.
func Element(cells *Cells, index ls.Term) ls.Term {
	if bad, failed := core.Failed(cells.bank, checkIndex("index", index, len(cells.terms))); failed {
		return bad
	}
	if i, constant := core.Constant(index); constant {
		return core.AsExpression(cells.terms[i])
	}
	reach, bounds := core.BoundsOf(index), cells.hull
	if count := reach.Hi - reach.Lo + 1; count < min(len(cells.terms), mostCellsScanned) {
		bounds = core.Hull(cells.terms[reach.Lo : reach.Hi+1])
	}
	if cells.constants == nil {
		return core.Read(cells.bank, index, bounds)
	}
	return core.New(core.Expression, constElementOp{cells}, []ls.Term{index}, bounds)
}

// mostCellsScanned keeps building linear where many elements each reach a part of one long list.
const mostCellsScanned = 1024

// checkIndex returns the index, or a mistake if it could lie outside 0..n-1.
func checkIndex(what string, index ls.Term, n int) ls.Term {
	b := core.BoundsOf(index)
	switch {
	case index.Err() != nil || b.Lo >= 0 && b.Hi < n:
		return index
	case n == 0:
		return core.Failf("Element of an empty array has no value; give it at least one element")
	}
	return core.Failf("Element could reach outside its array: the %s, %s, can lie %d before the first of %d places and %d past the last; "+
		"narrow its domain, shift it with Add, or clamp it with Min and Max", what, core.NameOf(index), max(0, -b.Lo), n, max(0, b.Hi-n+1))
}

// constElementOp is an Op over an index into constant cells.
type constElementOp struct{ cells *Cells }

func (constElementOp) Name() string { return "Element" }
func (constElementOp) Shareable()   {}

func (op constElementOp) New(_ *core.State, in []core.Input) core.Node {
	return &constElementNode{op.cells.constants, in[0]}
}

type constElementNode struct {
	cells []int
	index core.Input
}

func (n *constElementNode) Value(s *core.State) int { return n.cells[s.At(n.index)] }

func (n *constElementNode) Delta(_ *core.State, _, old, now int) int {
	return n.cells[now+n.index.Offset] - n.cells[old+n.index.Offset]
}

func (n *constElementNode) AddRow(_ *core.State, _ int, d *core.Domain, coef int, row []int) {
	for i := range row {
		row[i] += coef * n.cells[d.At(i)+n.index.Offset]
	}
}
