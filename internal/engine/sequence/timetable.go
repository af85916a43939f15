package sequence

import (
	"fmt"
	"slices"

	"github.com/lslua/lslua/internal/engine"
)

// Never is the end of a window that has none.
const Never = 1 << 60

// Visit is how long the service at a site takes, and the window in which it must start.
type Visit struct{ Service, Earliest, Latest int }

// Shift is where a vehicle starts and ends, when it may leave, and by when it must be back.
type Shift struct {
	Ends
	Open, Close int
}

// Timetable gives times to the items of all lists. A vehicle leaves when its shift opens, and waits where it is early.
// Where it is late, that counts as lateness, and its clock goes on from the end of the window (time warp, after
// Nagata, Bräysy and Dullaert 2010). So one late stop does not make all the later ones late.
type Timetable struct {
	Travel *Metric
	Visits []Visit // by site
	Shifts []Shift // by list

	partition *Partition
	spans     engine.Bounds // of lateness and durations
	clock     engine.Bounds
}

// Hours is what a user gives for a timetable. Any list may be nil.
type Hours struct {
	// By site.
	Service, Earliest, Latest []int
	// One for all lists, or one for each. Without them, the windows of the depots count.
	Open, Close []int
}

// NewTimetable checks the hours, and returns their timetable.
func (p *Partition) NewTimetable(travel *Metric, ends []Ends, hours Hours) (*Timetable, error) {
	if err := p.covers(travel, ends); err != nil {
		return nil, err
	}
	t := &Timetable{Travel: travel, partition: p}
	if err := t.readVisits(hours); err != nil {
		return nil, err
	}
	if err := t.readShifts(hours, ends); err != nil {
		return nil, err
	}
	known, service := engine.Exactly(t.Shifts[0].Open), 0
	include := func(from, to int) {
		known = known.Union(engine.Exactly(from))
		if to != Never {
			known = known.Union(engine.Exactly(to))
		}
	}
	for _, site := range p.Sites {
		include(t.Visits[site].Earliest, t.Visits[site].Latest)
		service = max(service, t.Visits[site].Service)
	}
	for _, shift := range t.Shifts {
		include(shift.Open, shift.Close)
	}
	stops := engine.Bounds{Hi: len(p.Sites) + 1}
	t.spans = stops.Times(engine.Exactly(known.Hi - known.Lo + service + travel.Longest))
	t.clock = known.Plus(stops.Times(engine.Exactly(service + travel.Longest)))
	if !t.spans.Fits() || !t.clock.Fits() || t.clock.Hi >= Never {
		return nil, fmt.Errorf("the times of %s could overflow; use a coarser unit", p.Name())
	}
	return t, nil
}

// endOf reads the end of a window, where any huge number stands for none.
func endOf(latest int) int {
	if latest > largestAmount {
		return Never
	}
	return latest
}

func (t *Timetable) readVisits(hours Hours) error {
	p := t.partition
	var err error
	column := func(what string, values []int, lo, hi, otherwise int) []int {
		if values != nil && err == nil {
			values, err = p.table(what, values, lo, hi)
		}
		if values == nil || err != nil {
			return slices.Repeat([]int{otherwise}, p.Span())
		}
		return values
	}
	service := column("service times", hours.Service, 0, largestAmount, 0)
	earliest := column("earliest times", hours.Earliest, 0, largestAmount, 0)
	latest := column("latest times", hours.Latest, 0, 1<<63-1, Never)
	t.Visits = make([]Visit, p.Span())
	for _, site := range p.Sites {
		t.Visits[site] = Visit{service[site], earliest[site], endOf(latest[site])}
		if err == nil && earliest[site] > latest[site] {
			err = fmt.Errorf("the window of item %d is %d..%d; let it open before it closes", p.Item(site), earliest[site], latest[site])
		}
	}
	return err
}

func (t *Timetable) readShifts(hours Hours, ends []Ends) error {
	p := t.partition
	for _, given := range [][]int{hours.Open, hours.Close} {
		if len(given) > 1 && len(given) != p.Count {
			return fmt.Errorf("there are %d hours for the %d lists of %s; give one for all, or one for each", len(given), p.Count, p.Name())
		}
	}
	pick := func(byList []int, list int, bySite []int, depot int32, otherwise int) int {
		switch {
		case len(byList) > 0:
			return byList[min(list, len(byList)-1)]
		case depot != Nowhere && int(depot) < len(bySite):
			return bySite[depot]
		}
		return otherwise
	}
	for list, e := range ends {
		shift := Shift{e, pick(hours.Open, list, hours.Earliest, e.Start, 0), endOf(pick(hours.Close, list, hours.Latest, e.End, Never))}
		if shift.Open < 0 || shift.Open > min(shift.Close, largestAmount) {
			return fmt.Errorf("the hours of %s are %d..%d; let them open at 0 or later, and before they close", p.Block.ListName(list), shift.Open, shift.Close)
		}
		t.Shifts = append(t.Shifts, shift)
	}
	return nil
}

// stretch sums up the times along some sites. A vehicle that reaches the first at time x is late by
// lateness+max(0, x-latest) in all, and leaves the last at min(max(x, earliest), latest)+elapsed.
type stretch struct {
	earliest, latest, elapsed, lateness int
	first, last                         int32
}

func (t *Timetable) visit(site int32) stretch {
	v := &t.Visits[site]
	return stretch{v.Earliest, v.Latest, v.Service, 0, site, site}
}

func (s *Shift) depot(site int32) stretch { return stretch{s.Open, s.Close, 0, 0, site, site} }

func (t *Timetable) join(a, b stretch) stretch {
	gap := a.elapsed + t.Travel.At(a.last, b.first)
	wait, late := max(b.earliest-gap-a.latest, 0), max(a.earliest+gap-b.latest, 0)
	return stretch{
		earliest: max(b.earliest-gap, a.earliest) - wait, latest: min(b.latest-gap, a.latest) + late,
		elapsed: gap + b.elapsed + wait - late, lateness: a.lateness + b.lateness + late, first: a.first, last: b.last,
	}
}

func (t *Timetable) summaries(h *Hub) *summaries[stretch] {
	return shared(h, t, func() *summaries[stretch] { return newSummaries(h, t.join, t.visit) })
}

// upTo returns the stretch from the start of a list through its first count items.
func (t *Timetable) upTo(table *summaries[stretch], list int32, pieces []Piece, count int32) stretch {
	shift := &t.Shifts[list]
	whole := shift.depot(shift.Start)
	for _, p := range pieces {
		switch extra := p.len() - count; {
		case count == 0:
			return whole
		case extra > 0 && p.Backward:
			p.From += extra
		case extra > 0:
			p.To -= extra
		}
		whole, count = t.join(whole, table.of(p)), count-p.len()
	}
	return whole
}

// arrival returns when a vehicle that has driven a stretch from its depot reaches a site.
func (t *Timetable) arrival(s stretch, site int32) int {
	return s.earliest + s.elapsed + t.Travel.At(s.last, site)
}

// drive follows a list that is not empty. It tells of each item when it is reached and how late that is, and
// returns the same of the end.
func (t *Timetable) drive(list int32, sites []int32, reached func(site int32, at, late int)) (end, late int) {
	shift := &t.Shifts[list]
	clock, at := shift.Open, shift.Start
	for _, site := range sites {
		v := &t.Visits[site]
		clock += t.Travel.At(at, site)
		reached(site, clock, max(0, clock-v.Latest))
		clock, at = min(max(clock, v.Earliest), v.Latest)+v.Service, site
	}
	end = clock + t.Travel.At(at, shift.End)
	return end, max(0, end-shift.Close)
}
