package report

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
)

// These keep the page of a large model small enough to open.
const (
	mostSingles   = 200
	mostChanges   = 200
	mostArrays    = 40
	cellsPerArray = 1200
	mostColumns   = 60
	rowLength     = 20 // of a list
	shades        = 6
)

type solution struct {
	Singles []cell
	Arrays  []array
	Routes  []routes
	// Omitted counts the declarations that are not shown.
	Omitted int
}

type array struct {
	Name, Note string
	Columns    []string
	Rows       []row
	// Entries stands for the table of a list that has keys.
	Entries  []cell
	Overview *chart
}

type row struct {
	Index string
	Cells []cell
}

type cell struct {
	Name, Key, Value string
	Shade            int
	Blamed           bool
	// Was is the value in the earlier plan, if that differs.
	Was string
}

// changeList is the first few changes, and the number of the others.
type changeList struct {
	Cells  []cell
	Others int
}

func (r page) changes() changeList {
	list := changeList{Others: max(0, len(r.Changes)-mostChanges)}
	for _, c := range r.Changes[:len(r.Changes)-list.Others] {
		list.Cells = append(list.Cells, cell{Name: c.Var.Name(), Value: c.Var.Format(c.To), Was: c.Var.Format(c.From)})
	}
	return list
}

// marks has what sets some variables apart.
type marks struct {
	blamed map[*ls.Var]bool
	was    map[*ls.Var]int
}

func (r page) marks() marks {
	m := marks{map[*ls.Var]bool{}, map[*ls.Var]int{}}
	for _, share := range r.Explanation.Violated.Largest {
		for _, c := range share.Blamed {
			m.blamed[c.Var] = true
		}
	}
	for _, c := range r.Changes {
		m.was[c.Var] = c.From
	}
	return m
}

func (m marks) cell(x *ls.Var, v int) cell {
	c := cell{Name: x.Name(), Value: x.Format(v), Blamed: m.blamed[x]}
	if was, changed := m.was[x]; changed {
		c.Was = x.Format(was)
	}
	return c
}

func (r page) solution() solution {
	marked := r.marks()
	var s solution
	for _, d := range r.Model.Declarations() {
		switch single := len(d.Shape) == 0; {
		case d.Parameter:
		case r.Model.Lists(d.Name) != nil && len(s.Routes) < mostArrays:
			s.Routes = append(s.Routes, r.routes(d.Name, marked))
		case single && len(s.Singles) < mostSingles:
			s.Singles = append(s.Singles, marked.cell(r.Model.Named(d.Name)[0], r.Best.Solution.Named(d.Name)[0]))
		case !single && len(s.Arrays) < mostArrays:
			s.Arrays = append(s.Arrays, r.array(d, marked))
		default:
			s.Omitted++
		}
	}
	return s
}

func (r page) array(d ls.Declaration, marked marks) array {
	vars, values := r.Model.Named(d.Name), r.Best.Solution.Named(d.Name)
	a := array{Name: d.Name, Note: grouped(len(values)) + " values"}
	if len(values) == 0 {
		return a
	}
	lo, hi, shown := float64(slices.Min(values)), float64(slices.Max(values)), 0
	cellAt := func(i int) cell {
		c := marked.cell(vars[i], values[i])
		c.Shade = int((float64(values[i]) - lo) / max(hi-lo, 1) * (shades - 1))
		shown++
		return c
	}
	block, _ := engine.BlockOf(vars[0].Term())
	axes := block.Axes()
	if keys := axes[0].Keys.List(); len(axes) == 1 && keys != nil {
		for i, key := range keys[:min(len(keys), cellsPerArray)] {
			a.Entries = append(a.Entries, cellAt(i))
			a.Entries[i].Key = key
		}
	} else {
		a.layOut(axes, len(values), d.FirstIndex, cellAt)
	}
	if shown < len(values) {
		a.Note += fmt.Sprintf("; the table has the first %s, and --save writes them all", grouped(shown))
		a.Overview = overview(values, d.FirstIndex)
	}
	return a
}

// layOut shows a matrix as it is, and a list in rows whose index adds to that of the column.
func (a *array) layOut(axes []engine.Axis, cells, firstIndex int, cellAt func(i int) cell) {
	heading := func(axis engine.Axis, place int) string {
		if axis.Keys != nil && len(axes) == 2 {
			return axis.Keys.List()[place]
		}
		return strconv.Itoa(place + firstIndex)
	}
	last := axes[len(axes)-1]
	list, width := len(axes) == 1, last.Len
	if list {
		width = min(width, rowLength)
	} else {
		a.Note = fmt.Sprintf("%s rows of %s", grouped(cells/width), grouped(width))
	}
	columns := min(width, mostColumns)
	for column := range columns {
		if list && cells > width {
			a.Columns = append(a.Columns, fmt.Sprint("+", column))
		} else {
			a.Columns = append(a.Columns, heading(last, column))
		}
	}
	for start := 0; start < cells && len(a.Rows)*columns < cellsPerArray; start += width {
		var line row
		if !list {
			line.Index = heading(axes[0], start/width)
		} else if cells > width {
			line.Index = heading(last, start)
		}
		for i := start; i < min(start+columns, cells); i++ {
			line.Cells = append(line.Cells, cellAt(i))
		}
		a.Rows = append(a.Rows, line)
	}
}
