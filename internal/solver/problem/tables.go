package problem

import (
	"maps"
	"slices"

	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// tableKey names a table's list of cells, which many constraints may share, and its width.
type tableKey struct {
	cells       *int
	size, width int
}

type tableCache map[tableKey]*tableFacts

// tableFacts is what is worked out once for each table.
type tableFacts struct {
	columns []intset.Set
	// If the table is two columns that a few ranges describe, ranges has those of one for each value of the other.
	ranges map[int]intset.Set
	key    int
}

func newTableFacts(cells []int, width int) *tableFacts {
	const (
		fewestRows  = 32 // a smaller table is cheap as it is
		rowsForSpan = 8  // how many rows each range must stand for, on average
	)
	facts := &tableFacts{}
	for column := range width {
		values := make([]int, 0, len(cells)/width)
		for at := column; at < len(cells); at += width {
			values = append(values, cells[at])
		}
		facts.columns = append(facts.columns, intset.Of(values...))
	}
	if width != 2 || len(cells)/2 < fewestRows {
		return facts
	}
	if facts.columns[1].Size() < facts.columns[0].Size() {
		facts.key = 1
	}
	partners := map[int][]int{}
	for row := range slices.Chunk(cells, 2) {
		partners[row[facts.key]] = append(partners[row[facts.key]], row[1-facts.key])
	}
	ranges, spans := map[int]intset.Set{}, 0
	for v, values := range partners {
		ranges[v] = intset.Of(values...)
		spans += len(ranges[v])
	}
	if rowsForSpan*spans <= len(cells)/2 {
		facts.ranges = ranges
	}
	return facts
}

// restrictTable keeps each variable to the values of its column. If implications from one column's values to the
// other's ranges say all that the i-th constraint does, it adds those, and leaves that constraint without a form.
func (p *Problem) restrictTable(i int, f Table[Var], tables tableCache) {
	if len(f.Cells) == 0 {
		p.Refuted = true
		return
	}
	key := tableKey{&f.Cells[0], len(f.Cells), len(f.Vars)}
	if tables[key] == nil {
		tables[key] = newTableFacts(f.Cells, len(f.Vars))
	}
	facts := tables[key]
	for column, x := range f.Vars {
		p.Narrow(facts.columns[column], x)
	}
	if facts.ranges == nil {
		return
	}
	p.Constraints[i].Form = nil
	for _, v := range slices.Sorted(maps.Keys(facts.ranges)) {
		taken := Plain(Member[Var]{f.Vars[facts.key], intset.Of(v)})
		implied := Plain(Member[Var]{f.Vars[1-facts.key], facts.ranges[v]})
		taken.Control, taken.Line = Lit{Var: p.AddVariable(intset.Range(0, 1))}, p.Constraints[i].Line
		implied.Control, implied.Line, implied.Backward = taken.Control, taken.Line, false
		p.Constraints = append(p.Constraints, taken, implied)
	}
}
