package focused

import "github.com/lslua/lslua/internal/engine"

// unit is the weight with which each fault starts.
const unit = 128

// tally is an assignment of a form, with its faults: rows out of bounds, empty cells of tight cliques, and crowded cells
// of the others. A fault has the number of its row, or that of its cell after all the rows.
type tally struct {
	*Form
	values  []int     // by variable
	holders [][]int32 // by group and the index of a value: its variable, or -1
	totals  []total   // by sum
	cells   []cell
	faults  engine.IndexSet
	// rowWeights has the price of a unit of excess.
	rowWeights []int

	// Each cell has a list of the sums in it, which only a move that is made changes.
	firstIn      []int32 // by cell
	nextIn, seat []int32 // by sum
}

// total is the value of a sum before any absolute value, beside what turns that into a cell.
type total struct {
	value, origin int
	// folded is all ones for an absolute value, and else 0.
	folded int
}

func (s *sum) start() total { return total{s.constant, s.origin, -engine.Bit(s.absolute)} }

// at returns the value of a sum before any absolute value.
func (s *sum) at(values []int) int {
	value := s.constant
	for _, a := range s.addends {
		value += a.coef * values[a.x]
	}
	return value
}

func (t *total) magnitudeAt(value int) int {
	negative := value >> 63 & t.folded
	return value ^ negative - negative
}

type cell struct {
	count int32
	// A cell costs emptyPrice while it has no sum, and crowdPrice for each beyond the first. One of them is 0.
	emptyPrice, crowdPrice int32
}

// change gives x a value. If another variable of its group has that, it is y, and takes the value of x. Else y is -1.
type change struct {
	x, y int32
	to   int
}

func newTally(f *Form) *tally {
	cells, sums := len(f.cliqueOf), len(f.sums)
	t := &tally{
		Form: f, values: make([]int, len(f.vars)), totals: make([]total, sums), cells: make([]cell, cells),
		faults: engine.NewIndexSet(len(f.rows) + cells), rowWeights: make([]int, len(f.rows)),
		firstIn: make([]int32, cells), nextIn: make([]int32, sums), seat: make([]int32, sums),
	}
	for _, g := range f.groups {
		t.holders = append(t.holders, make([]int32, g.Values.Size()))
	}
	return t
}

// reset works out everything from the values, and gives each fault its first weight.
func (t *tally) reset() {
	for _, holders := range t.holders {
		for i := range holders {
			holders[i] = -1
		}
	}
	for x, value := range t.values {
		t.hold(int32(x), value, int32(x))
	}
	for i := range t.cells {
		t.cells[i], t.firstIn[i] = cell{}, -1
	}
	for i, s := range t.sums {
		sum := &t.totals[i]
		*sum = s.start()
		sum.value = s.at(t.values)
		if i >= len(t.rows) {
			t.cells[t.cellOf(int32(i))].count++
			t.enlist(int32(i))
		}
	}
	for i := range t.rows {
		t.rowWeights[i] = t.firstWeight(int32(i))
		t.judgeRow(int32(i))
	}
	for _, c := range t.cliques {
		for at := c.firstCell; at < c.endCell; at++ {
			t.cells[at].emptyPrice, t.cells[at].crowdPrice = int32(unit*engine.Bit(c.tight)), int32(unit*engine.Bit(!c.tight))
			t.judgeCell(at)
		}
	}
}

func (t *tally) firstWeight(fault int32) int {
	if int(fault) < len(t.rows) {
		return max(unit/t.rows[fault].grain, 1)
	}
	return unit
}

func (t *tally) hold(x int32, value int, holder int32) {
	if g := t.vars[x].group; g >= 0 {
		t.holders[g][t.groups[g].Values.Index(value)] = holder
	}
}

// changeTo returns the change that gives x another value, if the domains allow it.
func (t *tally) changeTo(x int32, value int) (change, bool) {
	v := &t.vars[x]
	if value == t.values[x] || !v.domain.Contains(value) {
		return change{}, false
	}
	if v.group < 0 {
		return change{x, -1, value}, true
	}
	g := &t.groups[v.group]
	at := g.Values.Index(value)
	y := t.holders[v.group][at]
	if y < 0 {
		return change{x, y, value}, !g.Tight && g.Most[at] > 0
	}
	return change{x, y, value}, t.vars[y].domain.Contains(t.values[x])
}

func (t *tally) cellOf(sum int32) int32 {
	s := &t.totals[sum]
	return int32(s.origin + s.magnitudeAt(s.value))
}

func (t *tally) excess(row int32) int {
	s := &t.totals[row]
	return t.rows[row].excess(s.magnitudeAt(s.value))
}

// shiftRows adds to the rows of x what they gain if it grows by step, and returns what that adds to the cost.
func (t *tally) shiftRows(x int32, step int) (delta int) {
	for _, p := range t.vars[x].inRows {
		s, r := &t.totals[p.sum], &t.rows[p.sum]
		before := r.excess(s.magnitudeAt(s.value))
		s.value += p.coef * step
		delta += t.rowWeights[p.sum] * (r.excess(s.magnitudeAt(s.value)) - before)
	}
	return delta
}

// shiftCliques is shiftRows for the cliques.
func (t *tally) shiftCliques(x int32, step int) (delta int) {
	totals, cells := t.totals, t.cells
	for _, p := range t.vars[x].inCliques {
		s := &totals[p.sum]
		left := &cells[s.origin+s.magnitudeAt(s.value)]
		s.value += p.coef * step
		entered := &cells[s.origin+s.magnitudeAt(s.value)]
		left.count--
		delta -= left.entry()
		delta += entered.entry()
		entered.count++
	}
	return delta
}

// entry returns what one more sum in the cell would add to the cost. It has no branch, which would be a toss-up.
func (c *cell) entry() int {
	empty := (c.count - 1) >> 31
	return int(c.crowdPrice&^empty - c.emptyPrice&empty)
}

// probe returns what a change would add to the part of the cost that shift looks after.
func (t *tally) probe(c change, shift func(t *tally, x int32, step int) int) int {
	step := c.to - t.values[c.x]
	delta := shift(t, c.x, step)
	if c.y >= 0 {
		delta += shift(t, c.y, -step)
		shift(t, c.y, step)
	}
	shift(t, c.x, -step)
	return delta
}

// apply makes a change.
func (t *tally) apply(c change) {
	from := t.values[c.x]
	t.hold(c.x, c.to, c.x)
	t.hold(c.x, from, c.y)
	t.set(c.x, c.to)
	if c.y >= 0 {
		t.set(c.y, from)
		t.judge(c.y)
	}
	t.judge(c.x)
}

func (t *tally) set(x int32, value int) {
	t.shiftRows(x, value-t.values[x])
	t.shiftCliques(x, value-t.values[x])
	t.values[x] = value
}

// judge brings the faults of the sums of x up to date.
func (t *tally) judge(x int32) {
	for _, p := range t.vars[x].inRows {
		t.judgeRow(p.sum)
	}
	for _, p := range t.vars[x].inCliques {
		left := t.seat[p.sum]
		link := &t.firstIn[left]
		for *link != p.sum {
			link = &t.nextIn[*link]
		}
		*link = t.nextIn[p.sum]
		t.enlist(p.sum)
		t.judgeCell(left)
		t.judgeCell(t.seat[p.sum])
	}
}

func (t *tally) enlist(sum int32) {
	at := t.cellOf(sum)
	t.seat[sum], t.nextIn[sum], t.firstIn[at] = at, t.firstIn[at], sum
}

func (t *tally) judgeRow(row int32) { t.faults.Put(row, t.excess(row) > 0) }

func (t *tally) judgeCell(at int32) {
	c := &t.cells[at]
	t.faults.Put(int32(len(t.rows))+at, c.count > 1 && c.crowdPrice > 0 || c.count == 0 && c.emptyPrice > 0)
}
