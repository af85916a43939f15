package report

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/lslua/lslua/ls"
)

// These keep the page of a large model small enough to open.
const (
	mostSingles   = 200
	mostArrays    = 40
	cellsPerArray = 1200
	mostColumns   = 60
	rowLength     = 20 // of a list
	shades        = 6
)

type solution struct {
	Singles []cell
	Arrays  []array
	// Omitted counts the declarations that are not shown.
	Omitted int
}

type array struct {
	Name, Note string
	Columns    []string
	Rows       []row
	Overview   *chart
}

type row struct {
	Index string
	Cells []cell
}

type cell struct {
	Name         string
	Value, Shade int
	Blamed       bool
}

func (r page) solution() solution {
	blamed := map[*ls.Var]bool{}
	for _, share := range r.Explanation.Violated.Largest {
		for _, c := range share.Blamed {
			blamed[c.Var] = true
		}
	}
	var s solution
	for _, d := range r.Model.Declarations() {
		switch single := len(d.Shape) == 0; {
		case d.Parameter:
		case single && len(s.Singles) < mostSingles:
			s.Singles = append(s.Singles, cell{Name: d.Name, Value: r.Best.Solution.Named(d.Name)[0], Blamed: blamed[r.Model.Named(d.Name)[0]]})
		case !single && len(s.Arrays) < mostArrays:
			s.Arrays = append(s.Arrays, r.table(d, blamed))
		default:
			s.Omitted++
		}
	}
	return s
}

// table lays out a matrix as it is, and a list in rows whose index adds to that of the column.
func (r Report) table(d ls.Declaration, blamed map[*ls.Var]bool) array {
	vars, values := r.Model.Named(d.Name), r.Best.Solution.Named(d.Name)
	a := array{Name: d.Name, Note: grouped(len(values)) + " values"}
	if len(values) == 0 {
		return a
	}
	list, width := len(d.Shape) == 1, d.Shape[len(d.Shape)-1]
	if list {
		width = min(width, rowLength)
	} else {
		a.Note = fmt.Sprintf("%s rows of %s", grouped(len(values)/width), grouped(width))
	}
	columns, shown := min(width, mostColumns), 0
	for column := range columns {
		if list && len(values) > width {
			a.Columns = append(a.Columns, fmt.Sprint("+", column))
		} else {
			a.Columns = append(a.Columns, strconv.Itoa(column+d.FirstIndex))
		}
	}
	lo, hi := float64(slices.Min(values)), float64(slices.Max(values))
	for start := 0; start < len(values) && shown < cellsPerArray; start += width {
		var line row
		if !list {
			line.Index = strconv.Itoa(start/width + d.FirstIndex)
		} else if len(values) > width {
			line.Index = strconv.Itoa(start + d.FirstIndex)
		}
		for i := start; i < min(start+columns, len(values)); i++ {
			shade := int((float64(values[i]) - lo) / max(hi-lo, 1) * (shades - 1))
			line.Cells = append(line.Cells, cell{vars[i].Name(), values[i], shade, blamed[vars[i]]})
		}
		a.Rows, shown = append(a.Rows, line), shown+len(line.Cells)
	}
	if shown < len(values) {
		a.Note += fmt.Sprintf("; the table has the first %s, and --save writes them all", grouped(shown))
		a.Overview = overview(values, d.FirstIndex)
	}
	return a
}
