package expr

import (
	"fmt"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// Cells is a list of expressions, made ready for [Element] and [Element2D]. Elements that share one cost no
// memory for its length, and a change to a cell reaches only those that point at it.
type Cells struct {
	terms     []ls.Term
	constants []int   // nil unless every cell is a constant
	array     ls.Term // if some cell varies, or is a mistake
	hull      engine.Bounds
}

// NewCells prepares a list, or the rows of a matrix one after another.
func NewCells(terms []ls.Term) *Cells {
	c := &Cells{terms: terms, hull: engine.Hull(terms)}
	if c.constants, _ = engine.Constants(terms); c.constants == nil {
		c.array = engine.Array(terms)
	}
	return c
}

// Element returns the cell at an index, counted from 0. It is a mistake if the index could lie outside the list.
func Element(cells *Cells, index ls.Term) ls.Term {
	if bad, failed := engine.Failed(cells.array, checkIndex("index", index, len(cells.terms))); failed {
		return bad
	}
	if i, constant := engine.Constant(index); constant {
		return engine.AsExpression(cells.terms[i])
	}
	reach, bounds := engine.BoundsOf(index), cells.hull
	if count := reach.Hi - reach.Lo + 1; count < min(len(cells.terms), mostCellsScanned) {
		bounds = engine.Hull(cells.terms[reach.Lo : reach.Hi+1])
	}
	if cells.constants == nil {
		return engine.Read(cells.array, index, bounds)
	}
	if cell, ok := byRowAndColumn(cells, index); ok {
		return engine.WithBounds(cell, bounds)
	}
	return engine.New(engine.Expression, constElementOp{cells}, []ls.Term{index}, bounds)
}

// mostCellsScanned keeps building linear where many elements each reach a part of one long list.
const mostCellsScanned = 1024

// checkIndex returns the index, or a mistake if it could lie outside 0..n-1.
func checkIndex(what string, index ls.Term, n int) ls.Term {
	b := engine.BoundsOf(index)
	switch {
	case index.Err() != nil || b.Lo >= 0 && b.Hi < n:
		return index
	case n == 0:
		return engine.Failf("Element of an empty array has no value; give it at least one element")
	}
	// The message gives distances, not indexes, since Go counts from 0 and Lua from 1.
	reach := fmt.Sprintf("%d before the first and %d past the last", -b.Lo, b.Hi-n+1)
	if b.Lo >= 0 {
		reach = fmt.Sprintf("%d past the last", b.Hi-n+1)
	} else if b.Hi < n {
		reach = fmt.Sprintf("%d before the first", -b.Lo)
	}
	return engine.Failf("Element could reach outside its array: the %s, %s, has %d to choose from, but can point up to %s; "+
		"narrow its domain, shift it with Add, or clamp it with Min and Max", what, engine.NameOf(index), n, reach)
}

// constElementOp is an Op over an index into constant cells.
type constElementOp struct{ cells *Cells }

func (constElementOp) Name() string { return "Element" }
func (constElementOp) Shareable()   {}

func (op constElementOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	return problem.Lookup[ls.Term]{Index: args[0], Entries: op.cells.constants}
}

func (op constElementOp) New(_ *engine.State, in []engine.Input) engine.Node {
	return &constElementNode{op.cells.constants, in[0]}
}

type constElementNode struct {
	cells []int
	index engine.Input
}

func (n *constElementNode) Value(s *engine.State) int { return n.cells[s.At(n.index)] }

func (n *constElementNode) Delta(_ *engine.State, _, old, now int) int {
	return n.cells[now+n.index.Offset] - n.cells[old+n.index.Offset]
}

func (n *constElementNode) AddRow(_ *engine.State, _ int, d *engine.Domain, coef int, row []int) {
	for i := range row {
		row[i] += coef * n.cells[d.At(i)+n.index.Offset]
	}
}
