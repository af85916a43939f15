package learn

import (
	"cmp"
	"slices"
	"sort"

	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// Distinct requires the views to differ, and keeps their bounds out of Hall intervals (Puget's bounds consistency).
// If implied is set, other constraints keep them different too.
func (s *Solver) Distinct(views []View, implied bool) {
	for _, flip := range []View{0, 1} {
		d := &distinct{views: slices.Clone(views)}
		for i := range d.views {
			d.views[i] ^= flip
		}
		slices.SortStableFunc(d.views, func(x, y View) int { return cmp.Compare(s.Max(x), s.Max(y)) })
		var p propagator = d
		if implied {
			p = &optional{propagator: d}
		}
		s.add(p, bothWays(views...)...)
	}
}

// distinct raises lower bounds. It takes the views by their upper bounds, and gives each its lowest free value.
// A run of taken values that reaches the upper bound is then a Hall interval.
type distinct struct {
	views       []View // in the order of the last call, which is nearly right
	runs, halls []intset.Span
	members     []View
	room        []Lit
}

// reaching returns the place of the first span that ends at v or later.
func reaching(spans []intset.Span, v int) int {
	return sort.Search(len(spans), func(i int) bool { return spans[i].Max >= v })
}

func (d *distinct) propagate(s *Solver, _ int32) bool {
	s.Work += 2 * len(d.views)
	for i, x := range d.views {
		for ; i > 0 && s.Max(d.views[i-1]) > s.Max(x); i-- {
			d.views[i] = d.views[i-1]
		}
		d.views[i] = x
	}
	d.runs, d.halls = d.runs[:0], d.halls[:0]
	for i, x := range d.views {
		if at := reaching(d.halls, s.Min(x)); at < len(d.halls) && d.halls[at].Min <= s.Min(x) && !d.lift(s, x, d.halls[at], d.views[:i]) {
			return false
		}
		if run := d.take(s.Min(x)); run.Max == s.Max(x) {
			d.halls = append(d.halls[:reaching(d.halls, run.Min)], run)
		}
	}
	return true
}

// take uses up the lowest free value from v on, and returns its run.
func (d *distinct) take(v int) intset.Span {
	at := reaching(d.runs, v-1)
	if at == len(d.runs) || d.runs[at].Min > v {
		d.runs = slices.Insert(d.runs, at, intset.Span{Min: v, Max: v})
	} else {
		d.runs[at].Max++
	}
	if at+1 < len(d.runs) && d.runs[at+1].Min == d.runs[at].Max+1 {
		d.runs[at].Max = d.runs[at+1].Max
		d.runs = slices.Delete(d.runs, at+1, at+2)
	}
	return d.runs[at]
}

// lift moves x past a Hall interval of earlier views. The reason is the shortest end of it that is one too.
func (d *distinct) lift(s *Solver, x View, hall intset.Span, earlier []View) bool {
	s.Work += 2 * len(earlier)
	d.members = d.members[:0]
	for _, y := range earlier {
		if s.Min(y) >= hall.Min && s.Max(y) <= hall.Max {
			d.members = append(d.members, y)
		}
	}
	slices.SortFunc(d.members, func(y, z View) int { return cmp.Compare(s.Min(z), s.Min(y)) })
	count := hall.Max + 1 - s.Min(x)
	for s.Min(d.members[count-1]) < hall.Max+1-count {
		count++
	}
	from := hall.Max + 1 - count
	d.room = append(d.room[:0], x.AtLeast(from))
	for _, y := range d.members[:count] {
		d.room = append(d.room, y.AtLeast(from), y.AtMost(hall.Max))
	}
	return s.imply(x.AtLeast(hall.Max+1), d.room...)
}
