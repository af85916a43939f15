package sequence

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lslua/lslua/internal/engine"
)

// Measure is what a [Timed] formula gives.
type Measure uint8

// An empty list has no lateness and no duration, and ends when it opens.
const (
	Lateness Measure = iota
	End
	// Duration is that of travel, service and waiting, if the vehicle leaves as late as it can without more lateness.
	Duration
)

// Timed is a measure of one list's times.
type Timed struct {
	OfList
	Timetable *Timetable
	Measure   Measure
}

// Each returns a measure of each list.
func (t *Timetable) Each(measure Measure) []engine.Term {
	bounds := t.spans
	if measure == End {
		bounds = t.clock
	}
	return t.partition.each(engine.Expression, bounds, func(l OfList) Formula { return Timed{l, t, measure} })
}

func (f Timed) name() string { return [...]string{"Lateness", "End", "Duration"}[f.Measure] }

// measure takes the stretch from the depot through all items.
func (f Timed) measure(s stretch) int {
	t := f.Timetable
	shift := &t.Shifts[f.List]
	switch f.Measure {
	case Lateness:
		return s.lateness + max(0, t.arrival(s, shift.End)-shift.Close)
	case End:
		return t.arrival(s, shift.End)
	case Duration:
	}
	end := shift.depot(shift.End)
	end.earliest = 0 // a late stop may set the clock back to before the shift, which is no reason to wait
	s = t.join(s, end)
	return s.elapsed + s.lateness
}

func (f Timed) idle() int { return engine.Bit(f.Measure == End) * f.Timetable.Shifts[f.List].Open }

func (f Timed) plain(o *Order) int {
	t := f.Timetable
	if len(o.Lists[f.List]) == 0 {
		return f.idle()
	}
	whole := t.Shifts[f.List].depot(t.Shifts[f.List].Start)
	for _, site := range o.Lists[f.List] {
		whole = t.join(whole, t.visit(site))
	}
	return f.measure(whole)
}

func (f Timed) bind(h *Hub) func() int {
	table := f.Timetable.summaries(h)
	return func() int {
		pieces, _ := h.piecesOf(f.List)
		if len(pieces) == 0 {
			return f.idle()
		}
		return f.measure(f.Timetable.upTo(table, f.List, pieces, mostSites))
	}
}

// OnTime is the constraint that a list has no lateness, which is its degree.
type OnTime struct{ Timed }

// OnTime returns that constraint for each list.
func (t *Timetable) OnTime() []engine.Term {
	return t.partition.each(engine.Constraint, t.spans, func(l OfList) Formula { return OnTime{Timed{l, t, Lateness}} })
}

func (OnTime) name() string { return "OnTime" }

// blame gives each item its own lateness, and the last one that of the end too.
func (f OnTime) blame(o *Order, put func(site int32, amount int)) {
	sites := o.Lists[f.List]
	if len(sites) == 0 {
		return
	}
	_, late := f.Timetable.drive(f.List, sites, func(site int32, _, late int) {
		if late > 0 {
			put(site, late)
		}
	})
	if late > 0 {
		put(sites[len(sites)-1], late)
	}
}

func (f OnTime) details(p *Partition, o *Order) (phrases []string) {
	type fault struct {
		late int
		text string
	}
	var faults []fault
	name := p.Block.ListName(int(f.List))
	end, late := f.Timetable.drive(f.List, o.Lists[f.List], func(site int32, at, late int) {
		faults = append(faults, fault{late, fmt.Sprintf("%s reaches %s at %d, due by %d", name, p.FormatItem(p.Item(site)), at, at-late)})
	})
	faults = append(faults, fault{late, fmt.Sprintf("%s ends at %d, due by %d", name, end, end-late)})
	slices.SortStableFunc(faults, func(a, b fault) int { return cmp.Compare(b.late, a.late) })
	for _, f := range faults {
		if f.late > 0 {
			phrases = append(phrases, f.text)
		}
	}
	return phrases
}
