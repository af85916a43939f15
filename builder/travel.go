package builder

import (
	"github.com/lslua/lslua/internal/engine/sequence"
	"github.com/lslua/lslua/ls"
)

// Distances gives the distance or the time from each site to each other, from 0 to 2^31-1.
type Distances struct{ metric *sequence.Metric }

// Distances returns the distances of a square table, which need not be symmetric.
func (m *Model) Distances(table [][]int) Distances {
	metric, err := sequence.NewTable(table, m.firstIndex)
	m.fail(err)
	return Distances{metric}
}

// Rounding says how a distance between points becomes a whole number.
type Rounding uint8

// The ways to round. RoundNearest takes a half up.
const (
	RoundNearest = Rounding(sequence.Nearest)
	RoundDown    = Rounding(sequence.Down)
	RoundUp      = Rounding(sequence.Up)
)

// Euclidean returns the straight distances between points, times a scale. Many points take no table.
func (m *Model) Euclidean(x, y []float64, scale float64, rounding Rounding) Distances {
	metric, err := sequence.NewPoints(x, y, scale, sequence.Rounding(rounding))
	m.fail(err)
	return Distances{metric}
}

// Hours says when things may happen, in times from 0 to 2^44. Any field may be nil. A greater end stands for none.
type Hours struct {
	// Service is how long a vehicle stays at each site. That must begin from Earliest to Latest.
	Service, Earliest, Latest []int
	// Open is when a vehicle may leave, and Close by when it must be at its end: one for all, or one for each list.
	// Without them, its depots' own Earliest and Latest count.
	Open, Close []int
}

// Timetable describes the times along some lists. A vehicle leaves when it opens, and waits where it is early.
// Where it is late, that counts as lateness, and its clock goes on from the end of the window. So one late stop does
// not make all the later ones late, and times are true as long as there is no lateness.
type Timetable struct {
	lists Lists
	times *sequence.Timetable // nil after a mistake
}

// Timetable returns the times along the lists, from their depots.
func (l Lists) Timetable(travel Distances, hours Hours) Timetable {
	if l.partition == nil || travel.metric == nil {
		l.m.unset("some lists or distances")
		return Timetable{lists: l}
	}
	times, err := l.partition.NewTimetable(travel.metric, l.ends, sequence.Hours(hours))
	l.m.fail(err)
	return Timetable{l, times}
}

func (t Timetable) each(build func() []ls.Term) []ls.Term {
	return t.lists.each(func(*sequence.Partition) ([]ls.Term, error) {
		if t.times == nil {
			return nil, t.lists.m.unset("the times").Err()
		}
		return build(), nil
	})
}

func (t Timetable) measure(measure sequence.Measure) Array {
	return Array{t.lists.m, t.each(func() []ls.Term { return t.times.Each(measure) })}
}

// OnTime returns for each list the constraint that it has no lateness, which is its degree. It blames the late items.
func (t Timetable) OnTime() Constraints {
	return Constraints{m: t.lists.m, terms: t.each(t.times.OnTime)}
}

// Lateness returns for each list by how much it misses its windows and its Close, in all.
func (t Timetable) Lateness() Array { return t.measure(sequence.Lateness) }

// Finish returns for each list when it reaches its end. For an empty one that is when it opens.
func (t Timetable) Finish() Array { return t.measure(sequence.End) }

// Duration returns for each list the time of its travel, service and waiting, if it leaves as late as it can without
// more lateness. For an empty one that is 0.
func (t Timetable) Duration() Array { return t.measure(sequence.Duration) }

// Arrival returns when an item is reached, before any waiting, and 0 if it is in no list.
func (t Timetable) Arrival(item int) Expr {
	if t.times == nil {
		return t.lists.m.newExpr(t.lists.m.unset("the times"))
	}
	return t.lists.m.newExpr(t.lists.ofItem(item, t.times.Arrival))
}
