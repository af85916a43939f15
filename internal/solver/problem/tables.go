package problem

import (
	"maps"
	"slices"

	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// tableKey names a table's list of cells, which many constraints may share, and its width.
type tableKey struct {
	cells *int
	width int
}

// tableFacts is what is worked out once for each table.
type tableFacts struct {
	columns []intset.Set
	// If the table is two columns that a few ranges describe, ranges has those of one for each value of the other.
	ranges map[int]intset.Set
	key    int
}

func newTableFacts(cells []int, width int) *tableFacts {
	const fewestRows, rowsForSpan = 32, 8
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

// lowerTable adds a table, or the implications from one column's values to the other's ranges if they say it all.
func (p *Problem) lowerTable(c Constraint) {
	if len(c.Ints) == 0 {
		p.Refuted = true
		return
	}
	key := tableKey{&c.Ints[0], len(c.Vars)}
	if p.tables[key] == nil {
		p.tables[key] = newTableFacts(c.Ints, len(c.Vars))
	}
	facts := p.tables[key]
	for column, x := range c.Vars {
		p.narrow(x, facts.columns[column])
	}
	if facts.ranges == nil {
		p.Constraints = append(p.Constraints, c)
		return
	}
	for _, v := range slices.Sorted(maps.Keys(facts.ranges)) {
		member := Constraint{Kind: Member, Forward: true, Control: Lit{Var: p.addVariable(intset.Range(0, 1))}, Result: None, Defines: None, Line: c.Line}
		taken, implied := member, member
		taken.Vars, taken.Set, taken.Backward = []Var{c.Vars[facts.key]}, intset.Of(v), true
		implied.Vars, implied.Set = []Var{c.Vars[1-facts.key]}, facts.ranges[v]
		p.Constraints = append(p.Constraints, taken, implied)
	}
}
