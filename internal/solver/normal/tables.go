package normal

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls/expr"
)

// tables makes equal tables one, which lets their cells be fused. It reads a row only once, however many use it.
type tables struct {
	byHash map[uint64]table
	hashes map[*int]uint64 // of rows, by their first entry
}

type table struct {
	rows  [][]int
	cells *expr.Cells
}

// of returns the cells of some rows, which are not empty.
func (ts *tables) of(rows [][]int) *expr.Cells {
	if ts.byHash == nil {
		ts.byHash, ts.hashes = map[uint64]table{}, map[*int]uint64{}
	}
	hash := uint64(0)
	for _, row := range rows {
		hash = engine.Mix(hash, int(ts.hashOf(row)))
	}
	equal := func(a, b []int) bool { return len(a) == len(b) && (&a[0] == &b[0] || slices.Equal(a, b)) }
	if !slices.EqualFunc(ts.byHash[hash].rows, rows, equal) {
		ts.byHash[hash] = table{rows, expr.NewCells(constants(slices.Concat(rows...)))}
	}
	return ts.byHash[hash].cells
}

func (ts *tables) hashOf(row []int) uint64 {
	hash, known := ts.hashes[&row[0]]
	if !known {
		for _, v := range row {
			hash = engine.Mix(hash, v)
		}
		ts.hashes[&row[0]] = hash
	}
	return hash
}
