package luabind

import (
	"maps"
	"slices"

	"github.com/lslua/lslua/ls"
)

// tabu is a tabu list with a clock of its own. Each entry is the time until which something is forbidden.
// It goes by the variables' indexes, which are the same in every clone.
type tabu struct {
	clock   int
	entries []tabuEntry
}

type tabuEntry struct {
	frozen int // all values
	until  int // the latest of the entries below, which spares most look-ups
	least  int
	near   []int       // by value-least, for a narrow domain
	far    map[int]int // by value, for a wide one
}

// widestTabuRow keeps a list's memory in proportion to the number of variables.
const widestTabuRow = 256

var tabuMethods = []*method{
	native("set(x: Expr, v: integer, tenure: integer)", func(c call) int {
		t, o, v, tenure := c.ownTabu(), c.variable(2, nil), c.integer(3), c.tenure(4)
		old := o.x.Value()
		c.move(o, v)
		t.forbid(o.x, old, tenure)
		t.clock++
		return 0
	}, "Gives `x` a value, forbids its old one as `forbid` does, and ticks."),
	native("swap(x: Expr, y: Expr, tenure: integer)", func(c call) int {
		t, o, tenure := c.ownTabu(), c.variable(2, nil), c.tenure(4)
		x, y := o.x, c.variable(3, o.m).x
		c.exchange(o, y)
		t.forbid(x, y.Value(), tenure)
		t.forbid(y, x.Value(), tenure)
		t.clock++
		return 0
	}, "Swaps two variables, forbids their old values, and ticks."),
	native("forbid(x: Expr, v: integer|nil, tenure: integer)", func(c call) int {
		t, x, tenure := c.ownTabu(), c.variable(2, nil).x, c.tenure(4)
		if !c.given(3) {
			t.entry(x).frozen = t.clock + tenure
		} else if v := c.integer(3); x.Domain().Contains(v) {
			t.forbid(x, v, tenure)
		}
		return 0
	}, "Forbids `x` to take `v`, or any value if that is nil, until the clock has ticked `tenure` times."),
	native("forbids(x: Expr, v?: integer): boolean", func(c call) int {
		t, x := c.ownTabu(), c.variable(2, nil).x
		if !c.given(3) {
			return c.giveBool(t.freezes(x))
		}
		return c.giveBool(t.forbids(x, c.integer(3)))
	}, "Whether `v` is forbidden to `x`; without `v`, whether `x` is forbidden as a whole."),
	native("tick()", func(c call) int { c.ownTabu().clock++; return 0 }, "Advances the clock by one."),
	native("clear()", func(c call) int {
		t := c.ownTabu()
		for _, e := range t.entries {
			t.clock = max(t.clock, e.until, e.frozen)
		}
		return 0
	}, "Allows everything again."),
}

func (c call) ownTabu() *tabu { return heldAt[*tabu](c, 1, tabuKind) }

func (c call) tenure(n int) int { return c.integerIn(n, 0, 1<<31-1) }

func (t *tabu) entry(x *ls.Var) *tabuEntry {
	if i := x.Index(); i >= len(t.entries) {
		t.entries = append(t.entries, make([]tabuEntry, i+1-len(t.entries))...)
	}
	return &t.entries[x.Index()]
}

func (t *tabu) forbid(x *ls.Var, v, tenure int) {
	e, until := t.entry(x), t.clock+tenure
	if e.near == nil && e.far == nil {
		if d := x.Domain(); d.Max()-d.Min() < widestTabuRow {
			e.least, e.near = d.Min(), make([]int, d.Max()-d.Min()+1)
		}
	}
	if i := uint(v - e.least); i < uint(len(e.near)) {
		e.near[i] = until
	} else {
		if e.far == nil {
			e.far = map[int]int{}
		} else if e.until <= t.clock {
			clear(e.far)
		}
		e.far[v] = until
	}
	e.until = max(e.until, until)
}

func (t *tabu) freezes(x *ls.Var) bool {
	return x.Index() < len(t.entries) && t.entries[x.Index()].frozen > t.clock
}

func (t *tabu) forbids(x *ls.Var, v int) bool {
	if x.Index() >= len(t.entries) {
		return false
	}
	switch e := &t.entries[x.Index()]; {
	case e.frozen > t.clock:
		return true
	case e.until <= t.clock:
		return false
	case uint(v-e.least) < uint(len(e.near)):
		return e.near[v-e.least] > t.clock
	default:
		return e.far[v] > t.clock
	}
}

func (t *tabu) clone() *tabu {
	entries := slices.Clone(t.entries)
	for i, e := range entries {
		entries[i].near, entries[i].far = slices.Clone(e.near), maps.Clone(e.far)
	}
	return &tabu{t.clock, entries}
}
