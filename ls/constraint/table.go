package constraint

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// Table holds if the values of the expressions are one of the rows. Rows with a value that its expression cannot
// take are ignored. The degree is the fewest expressions that must change, and 1 if no row is left.
// It blames an expression for 1 if it differs from any of the nearest rows.
func Table(exprs []ls.Term, rows [][]int) ls.Term {
	if bad, failed := engine.Failed(exprs...); failed {
		return bad
	}
	var usable [][]int
	for _, row := range rows {
		if len(row) != len(exprs) {
			return engine.Failf("Table has %d expressions but a row of %d values, %v; give one value for each", len(exprs), len(row), row[:min(len(row), 16)])
		}
		possible := true
		for column, v := range row {
			possible = possible && canTake(exprs[column], v)
		}
		if possible {
			usable = append(usable, row)
		}
	}
	if len(usable) == 0 {
		return engine.New(engine.Constraint, neverOp{"Table"}, exprs, engine.Bounds{Hi: 1})
	}
	op := &tableOp{columns: make([]tableColumn, len(exprs)), rows: len(usable)}
	cells := make([]int, len(usable))
	for column := range exprs {
		for i, row := range usable {
			cells[i] = row[column]
		}
		op.columns[column] = newTableColumn(cells)
	}
	return engine.New(engine.Constraint, op, exprs, engine.Bounds{Hi: len(exprs)})
}

type tableOp struct {
	columns []tableColumn
	rows    int
}

// tableColumn lists the rows that have each value.
type tableColumn struct {
	values engine.Domain
	rows   engine.Lists[int32] // by 1 + the index of the value, so that any other value has none
}

func newTableColumn(cells []int) tableColumn {
	values := distinctOf(cells)
	return tableColumn{values, engine.NewLists(values.Size()+1, func(add func(int32, int32)) {
		for row, v := range cells {
			add(int32(values.Index(v)+1), int32(row))
		}
	})}
}

// distinctOf is engine.Set that spares itself the sorting of a long column with few values.
func distinctOf(cells []int) engine.Domain {
	lo, hi := slices.Min(cells), slices.Max(cells)
	if hi-lo >= len(cells) {
		return engine.Set(cells)
	}
	seen := make([]bool, hi-lo+1)
	var values []int
	for _, v := range cells {
		if !seen[v-lo] {
			seen[v-lo], values = true, append(values, v)
		}
	}
	return engine.Set(values)
}

func (c *tableColumn) rowsWith(v int) []int32 { return c.rows.Of(c.values.Index(v) + 1) }

func (*tableOp) Name() string { return "Table" }

func (op *tableOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	if len(args) == 0 {
		return nil
	}
	cells := make([]int, op.rows*len(args))
	for at := range op.columns {
		c := &op.columns[at]
		for v := range c.values.Values() {
			for _, row := range c.rowsWith(v) {
				cells[int(row)*len(args)+at] = v
			}
		}
	}
	return problem.Table[ls.Term]{Vars: args, Cells: cells}
}

func (op *tableOp) New(s *engine.State, in []engine.Input) engine.Node {
	n := &tableNode{columns: op.columns, in: in, rowsAt: make([]int32, len(in)+1), degree: len(in)}
	n.distance = slices.Repeat([]int32{int32(len(in))}, op.rows)
	n.rowsAt[len(in)] = int32(op.rows)
	n.held, n.without, n.changed = make([]int, len(in)), make([]int, len(in)), newChangeList(len(in))
	for slot, input := range in {
		n.held[slot] = s.At(input)
		n.addDistance(slot, n.held[slot], -1)
	}
	n.degree = n.nearest()
	return n
}

// tableNode leaves its distances as of the last commit, so that probes need no trail as long as the table.
type tableNode struct {
	columns  []tableColumn
	held     []int
	distance []int32 // by row, in how many places it differs from held
	rowsAt   []int32 // by distance
	degree   int
	without  []int // by slot, degreeWithout, or 0 if nobody has asked since the last commit
	changed  changeList
	in       []engine.Input
}

func (n *tableNode) addDistance(slot, v int, step int32) {
	distance, rowsAt := n.distance, n.rowsAt
	for _, row := range n.columns[slot].rowsWith(v) {
		rowsAt[distance[row]]--
		distance[row] += step
		rowsAt[distance[row]]++
	}
}

func (n *tableNode) nearest() int {
	return slices.IndexFunc(n.rowsAt, func(rows int32) bool { return rows > 0 })
}

func (n *tableNode) Notify(s *engine.State, slot, _, _ int) { n.changed.add(s, int32(slot)) }

func (n *tableNode) Value(s *engine.State) int {
	changed := n.changed.list()
	if s.Probing() {
		return n.probe(s, changed[:len(changed)-1], int(changed[len(changed)-1]))
	}
	for _, slot := range changed {
		now := s.At(n.in[slot])
		n.replace(slot, n.held[slot], now)
		n.held[slot] = now
	}
	n.degree, n.changed.count = n.nearest(), 0
	clear(n.without)
	return n.degree
}

func (n *tableNode) replace(slot int32, old, now int) {
	n.addDistance(int(slot), old, 1)
	n.addDistance(int(slot), now, -1)
}

// probe makes and undoes all changes but the last, whose effect it can read off.
func (n *tableNode) probe(s *engine.State, others []int32, last int) int {
	v := s.At(n.in[last])
	if len(others) == 0 {
		return n.degreeWith(last, v, n.degreeWithout(last))
	}
	for _, slot := range others {
		n.replace(slot, n.held[slot], s.At(n.in[slot]))
	}
	degree := n.nearest()
	if v != n.held[last] {
		degree = n.degreeWith(last, v, n.unmatched(last, degree))
	}
	for _, slot := range others {
		n.replace(slot, s.At(n.in[slot]), n.held[slot])
	}
	return degree
}

// unmatched returns the least distance, which is now nearest, if a slot matched no row.
func (n *tableNode) unmatched(slot, nearest int) int {
	matching, distance := 0, n.distance
	for _, row := range n.columns[slot].rowsWith(n.held[slot]) {
		matching += engine.Bit(int(distance[row]) == nearest)
	}
	return nearest + engine.Bit(matching == int(n.rowsAt[nearest]))
}

// degreeWithout is unmatched as of the last commit.
func (n *tableNode) degreeWithout(slot int) int {
	if n.without[slot] == 0 {
		n.without[slot] = n.unmatched(slot, n.degree)
	}
	return n.without[slot]
}

// degreeWith returns the degree if a slot had the value v, given degreeWithout.
func (n *tableNode) degreeWith(slot, v, without int) int {
	if v == n.held[slot] {
		return n.degree
	}
	for _, row := range n.columns[slot].rowsWith(v) {
		if int(n.distance[row]) == without {
			return without - 1
		}
	}
	return without
}

func (n *tableNode) Delta(_ *engine.State, slot, _, now int) int {
	return n.degreeWith(slot, now+n.in[slot].Offset, n.degreeWithout(slot)) - n.degree
}

func (n *tableNode) AddRow(_ *engine.State, slot int, d *engine.Domain, coef int, row []int) {
	without, offset := n.degreeWithout(slot), n.in[slot].Offset
	for v := range n.columns[slot].values.Values() { // each is in d, as other rows were dropped
		row[d.Index(v-offset)] += coef * (n.degreeWith(slot, v, without) - without)
	}
}

func (n *tableNode) InputBlame(_ *engine.State, slot int) int {
	return engine.Bit(n.degreeWithout(slot) == n.degree)
}

// neverOp is a constraint that its data make false. It keeps its arguments, so that someone is blamed.
type neverOp struct{ name string }

func (op neverOp) Name() string                                  { return op.name }
func (op neverOp) New(*engine.State, []engine.Input) engine.Node { return op }
func (neverOp) InputBlame(*engine.State, int) int                { return 1 }
func (neverOp) Value(*engine.State) int                          { return 1 }

func (neverOp) Describe([]ls.Term) problem.Form[ls.Term] {
	return problem.Clause[ls.Term]{}
}
