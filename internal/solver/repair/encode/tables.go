package encode

import (
	"maps"
	"slices"

	"github.com/lslua/lslua/internal/solver/problem/intset"
	"github.com/lslua/lslua/internal/solver/repair/learn"
)

// supports collects, for each value of a variable, literals of which one must hold if the variable takes it.
type supports map[int][]learn.Lit

func (s supports) add(v int, l learn.Lit) { s[v] = append(s[v], l) }

// supported keeps x to the values that have supports, and posts those.
func (e *encoder) supported(x Var, s supports) {
	values := slices.Sorted(maps.Keys(s))
	e.within(learn.True, x, intset.Of(values...))
	for _, v := range values {
		e.Clause(append(s[v], e.is(x, v).Not())...)
	}
}

// tabulateFunction posts result = f(args) as a table of all combinations.
func (e *encoder) tabulateFunction(args []Var, result Var, f func([]int) (int, bool)) {
	var rows []int
	var extend func(values []int)
	extend = func(values []int) {
		if len(values) < len(args) {
			for v := range e.p.Domains[args[len(values)]].Values() {
				extend(append(values, v))
			}
		} else if v, defined := f(values); defined {
			rows = append(append(rows, values...), v)
		}
	}
	extend(make([]int, 0, len(args)))
	e.table(append(slices.Clip(args), result), rows)
}

func (e *encoder) table(vars []Var, cells []int) {
	var rows [][]int
	for row := range slices.Chunk(cells, len(vars)) {
		fits := true
		for i, v := range row {
			fits = fits && e.p.Domains[vars[i]].Contains(v)
		}
		if fits {
			rows = append(rows, row)
		}
	}
	if len(rows) == 0 {
		e.Clause()
		return
	}
	var open []int
	columns := make([]supports, len(vars))
	for i, x := range vars {
		if !e.p.Fixed(x) {
			open, columns[i] = append(open, i), supports{}
		}
	}
	key := -1
	if len(open) != 2 {
		key = keyColumn(rows, open)
	}
	if len(open) > 2 && key < 0 && e.asImplicates(vars, rows) {
		return
	}
	for _, row := range rows {
		if len(open) == 2 {
			a, b := open[0], open[1]
			columns[a].add(row[a], e.is(vars[b], row[b]))
			columns[b].add(row[b], e.is(vars[a], row[a]))
			continue
		}
		var chosen learn.Lit
		if key >= 0 {
			chosen = e.is(vars[key], row[key])
		} else {
			chosen = e.NewBool()
		}
		for _, i := range open {
			columns[i].add(row[i], chosen)
			if i != key {
				e.Clause(chosen.Not(), e.is(vars[i], row[i]))
			}
		}
	}
	for _, i := range open {
		e.supported(vars[i], columns[i])
	}
}

// keyColumn returns one of the columns in which no two rows agree, or -1.
func keyColumn(rows [][]int, columns []int) int {
	for _, column := range columns {
		seen := map[int]bool{}
		if !slices.ContainsFunc(rows, func(row []int) bool {
			repeated := seen[row[column]]
			seen[row[column]] = true
			return repeated
		}) {
			return column
		}
	}
	return -1
}
