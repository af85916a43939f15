package routing

import "slices"

// route is one vehicle's stops, with both depots, and what follows from them.
type route struct {
	stops  []stop
	times  []timing // by stop, if the vehicle has windows
	loads  []int    // the sum or the peak of each
	length int
	late   int
	charge float64
}

// stop is a site, and the travel from it to the next. That is 0 in an empty route.
type stop struct{ site, leg int32 }

// timing lets an insertion be judged in constant time, even in a late route (Nagata, Bräysy and Dullaert 2010).
type timing struct {
	leave, lateUpTo  int // when the stop is left, and the lateness until then
	latest, lateFrom int // the latest arrival that adds no lateness, and the lateness from here on even so
	drive            int // to the next stop
}

func (r *route) size() int { return len(r.stops) - 2 }

// items returns the stops without the depots.
func (r *route) items() []stop { return r.stops[1 : len(r.stops)-1] }

func (r *route) find(site int32) int {
	for i, s := range r.items() {
		if s.site == site {
			return i + 1
		}
	}
	return None
}

func (r *route) copyFrom(other *route) {
	r.stops, r.times, r.loads = append(r.stops[:0], other.stops...), append(r.times[:0], other.times...), append(r.loads[:0], other.loads...)
	r.length, r.late, r.charge = other.length, other.late, other.charge
}

// rewrite gives a route other items.
func (s *Search) rewrite(k int32, sites []int32) {
	r, v := s.touch(k), &s.Vehicles[k]
	r.stops, r.length, r.charge = append(r.stops[:0], stop{site: v.Start}), 0, 0
	clear(r.loads)
	for _, site := range sites {
		r.stops = append(r.stops, stop{site: site})
		s.board(k, site, 1)
	}
	r.stops = append(r.stops, stop{site: v.End})
	for i := 0; len(sites) > 0 && i <= len(sites); i++ {
		r.relink(v, i)
	}
	s.refresh(k)
}

// board adds an item to a route's sums, or with the sign -1 takes it off.
func (s *Search) board(k, site int32, sign int) {
	r := &s.routes[k]
	for l := range s.Loads {
		r.loads[l] += sign * s.Loads[l].Change[site] // refresh puts a peak right
	}
	if v := &s.Vehicles[k]; v.Charges != nil {
		r.charge += float64(float64(sign) * v.charge(site))
	}
	if sign > 0 {
		s.routeOf[site] = k
	}
}

// relink works out the leg after a stop.
func (r *route) relink(v *Vehicle, i int) {
	leg := v.Travel.At(r.stops[i].site, r.stops[i+1].site)
	r.length += leg - int(r.stops[i].leg)
	r.stops[i].leg = int32(leg)
}

func (s *Search) insert(in Insertion) {
	r, v := s.touch(in.Vehicle), &s.Vehicles[in.Vehicle]
	put := func(site, after int32) {
		r.stops = slices.Insert(r.stops, int(after)+1, stop{site: site})
		r.relink(v, int(after))
		r.relink(v, int(after)+1)
		s.board(in.Vehicle, site, 1)
	}
	if in.Partner != None {
		put(in.Partner, in.PartnerPlace)
	}
	put(in.Site, in.Place)
	s.refresh(in.Vehicle)
}

// compact drops the stops that a ruin has taken out.
func (s *Search) compact(k int32) {
	r, v := &s.routes[k], &s.Vehicles[k]
	kept, gap := 1, false
	for i := 1; i < len(r.stops); i++ {
		at := r.stops[i]
		if i < len(r.stops)-1 && s.routeOf[at.site] == None {
			r.length, gap = r.length-int(at.leg), true
			s.board(k, at.site, -1)
			continue
		}
		r.stops[kept] = at
		if gap {
			r.relink(v, kept-1)
		}
		kept, gap = kept+1, false
	}
	r.stops = r.stops[:kept]
	if r.size() == 0 {
		r.stops[0].leg, r.length, r.charge = 0, 0, 0
	}
	s.refresh(k)
}

// refresh works out what depends on the order of a route that has changed.
func (s *Search) refresh(k int32) {
	r, v := &s.routes[k], &s.Vehicles[k]
	s.Work += 2 + len(r.stops)/8
	for l := range s.Loads {
		if s.Loads[l].Running {
			r.loads[l] = r.peak(s.Loads[l].Change, Insertion{Place: None, PartnerPlace: None})
		}
	}
	if v.Times != nil {
		r.schedule(v)
		s.Work += len(r.stops) / 4
	}
	if s.judge != nil {
		s.unjudged.add(k)
	}
}

// peak returns the greatest running load after an insertion, whose places may be None.
func (r *route) peak(change []int, in Insertion) (peak int) {
	load := 0
	for i, at := range r.stops[:len(r.stops)-1] {
		if i > 0 {
			load += change[at.site]
		}
		peak = max(peak, load)
		if i == int(in.Place) {
			load += change[in.Site]
			peak = max(peak, load)
		}
		if i == int(in.PartnerPlace) {
			load += change[in.Partner]
			peak = max(peak, load)
		}
	}
	return peak
}

func (r *route) schedule(v *Vehicle) {
	stops, visits, last := r.stops, v.Times.Visits, len(r.stops)-1
	r.times = slices.Grow(r.times[:0], len(stops))[:len(stops)]
	times := r.times
	clock, late := v.Open, 0
	for i := range last {
		if i > 0 {
			visit := &visits[stops[i].site]
			late += max(0, clock-visit.Latest)
			clock = min(max(clock, visit.Earliest), visit.Latest) + visit.Service
		}
		drive := int(stops[i].leg)
		if v.Times.Travel != v.Travel && last > 1 {
			drive = v.Times.Travel.At(stops[i].site, stops[i+1].site)
		}
		times[i].leave, times[i].lateUpTo, times[i].drive = clock, late, drive
		clock += drive
	}
	r.late = late + max(0, clock-v.Close)
	latest, late := v.Close, 0
	times[last].latest, times[last].lateFrom = latest, 0
	for i := last - 1; i > 0; i-- {
		visit := &visits[stops[i].site]
		latest -= times[i].drive + visit.Service
		late += max(0, visit.Earliest-latest)
		latest = min(max(latest, visit.Earliest), visit.Latest)
		times[i].latest, times[i].lateFrom = latest, late
	}
}

// vehicleSet is a set that is quick to go through and to empty.
type vehicleSet struct {
	list []int32
	has  []bool
}

func newVehicleSet(n int) vehicleSet { return vehicleSet{has: make([]bool, n)} }

// add reports whether the vehicle is new to the set.
func (set *vehicleSet) add(k int32) bool {
	if set.has[k] {
		return false
	}
	set.has[k], set.list = true, append(set.list, k)
	return true
}

func (set *vehicleSet) clear() {
	for _, k := range set.list {
		set.has[k] = false
	}
	set.list = set.list[:0]
}
