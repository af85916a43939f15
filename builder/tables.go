package builder

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/expr"
)

// tables makes arrays with equal contents one table, so that an array that is made anew inside a loop is as fast as
// one that is made before it.
type tables struct {
	cells     map[span]*expr.Cells
	byContent map[uint64][]ls.Term
}

// span identifies the terms of an array, which never change.
type span struct {
	first *ls.Term
	len   int
}

func spanOf(terms []ls.Term) span { return span{&terms[0], len(terms)} }

func (t *tables) remember(hash uint64, terms []ls.Term) {
	if t.byContent == nil {
		t.byContent, t.cells = map[uint64][]ls.Term{}, map[span]*expr.Cells{}
	}
	t.byContent[hash] = terms
}

// constants returns the cells of equally long rows, one row after the other.
func (m *Model) constants(rows [][]int) []ls.Term {
	columns, hash := len(rows[0]), uint64(0)
	for _, row := range rows {
		for _, v := range row {
			hash = engine.Mix(hash, v)
		}
	}
	if m != nil && spells(m.tables.byContent[hash], rows) {
		return m.tables.byContent[hash]
	}
	terms := m.generate(len(rows)*columns, func(i int) ls.Term { return expr.Const(rows[i/columns][i%columns]) })
	if m != nil {
		m.tables.remember(hash, terms)
	}
	return terms
}

func spells(terms []ls.Term, rows [][]int) bool {
	columns := len(rows[0])
	same := len(terms) == len(rows)*columns
	for r := 0; same && r < len(rows); r++ {
		same = slices.EqualFunc(terms[r*columns:(r+1)*columns], rows[r], func(t ls.Term, v int) bool {
			c, constant := engine.Constant(t)
			return constant && c == v
		})
	}
	return same
}

// cells prepares each array once, however many elements are taken from it.
func (a Array) cells() *expr.Cells {
	if a.m == nil || a.Len() == 0 {
		return expr.NewCells(a.Terms())
	}
	t := &a.m.tables
	if cells := t.cells[spanOf(a.terms)]; cells != nil {
		return cells
	}
	hash := uint64(0)
	for _, term := range a.terms {
		if leaf, ok := engine.LeafOf(term); ok {
			hash = engine.Mix(hash, int(leaf.Node))
		}
		_, offset := engine.Split(term)
		hash = engine.Mix(hash, offset)
	}
	first := t.byContent[hash]
	if !slices.Equal(first, a.terms) {
		first = a.terms
		t.remember(hash, first)
	}
	if t.cells[spanOf(first)] == nil {
		t.cells[spanOf(first)] = expr.NewCells(first)
	}
	t.cells[spanOf(a.terms)] = t.cells[spanOf(first)]
	return t.cells[spanOf(first)]
}
