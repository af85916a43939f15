package routing

import (
	"cmp"
	"slices"
)

// mode says how one recreation places its items.
type mode struct {
	mayOpen  bool // a route that was empty
	bold     bool // fixed costs do not count
	judging  bool
	thorough bool // all routes are tried where the near ones have no good place
}

// candidate is an insertion, and its cost and penalties by the problem's own rules.
type candidate struct {
	Insertion
	cost float64
}

// placer is the working room of place.
type placer struct {
	mode
	limit      float64 // that a candidate must stay below
	best       candidate
	collecting bool
	candidates []candidate
	scanned    vehicleSet
	idle       []int // by class, the place of a vehicle that was empty when last seen, or None if there is none
	probes     []int // by vehicle
}

func newPlacer(p *Problem) placer {
	return placer{scanned: newVehicleSet(len(p.Vehicles)), idle: make([]int, len(p.classes)), probes: make([]int, len(p.Vehicles))}
}

func (s *Search) setMode(m mode) {
	s.mode = m
	for c, class := range s.classes {
		if s.idle[c] == None || s.judge != nil { // who may tell apart vehicles that look alike
			s.idle[c] = s.random.below(len(class))
		}
	}
}

// idleVehicle returns an empty vehicle of a class, or None.
func (s *Search) idleVehicle(c int) int32 {
	class := s.classes[c]
	for tries := 0; s.idle[c] != None && tries < len(class); tries++ {
		if k := class[s.idle[c]]; s.routes[k].size() == 0 {
			return k
		}
		s.idle[c] = (s.idle[c] + 1) % len(class)
	}
	s.idle[c] = None
	return None
}

// place inserts an item and its partner where they cost least, and reports false if there is no place. The cost by the
// problem's own rules must be below room, and with the judge's part below worth.
func (s *Search) place(site int32, room, worth float64) bool {
	s.best.Vehicle, s.limit = None, min(room, worth)
	if s.judging {
		s.findJudged(site, room, worth)
	} else {
		s.scanRoutes(site)
	}
	if s.best.Vehicle == None {
		return false
	}
	s.insert(s.best.Insertion)
	return true
}

// scanRoutes offers the places in the routes of an item's neighbours, in the ruined routes and in empty ones.
func (s *Search) scanRoutes(site int32) {
	const (
		fewRoutes = 8 // are quicker to try than to choose among
		// Windows rule out most near places, so more neighbours count there.
		near, nearInTime = 20, 40
	)
	if owner := s.Items[site].Owner; owner != None {
		s.scan(owner, site)
		return
	}
	s.scanned.clear()
	wide := s.near == nil || s.used <= fewRoutes && len(s.routes) <= 4*fewRoutes
	if !wide {
		count := near
		if s.timed {
			count = nearInTime
		}
		for _, other := range s.near[site][:min(count, len(s.near[site]))] {
			if k := s.routeOf[other]; k != None && s.scanned.add(k) {
				s.scan(k, site)
			}
		}
		s.Work += count / 10
	}
	// A construction has touched them all.
	for _, k := range s.touched.list[:min(len(s.touched.list), 2*meanRemoved)] {
		if (s.routes[k].size() > 0 || s.before[k].size() > 0) && s.scanned.add(k) {
			s.scan(k, site)
		}
	}
	if wide || s.thorough && (s.best.Vehicle == None || s.best.cost > s.schedule.scale*meanRemoved) {
		for k := range int32(len(s.routes)) {
			if s.routes[k].size() > 0 && s.scanned.add(k) {
				s.scan(k, site)
			}
		}
		s.Work += len(s.routes) / 8
	}
	for c := 0; s.mayOpen && c < len(s.classes); c++ {
		if k := s.idleVehicle(c); k != None && s.scanned.add(k) {
			s.scan(k, site)
		}
	}
}

// offer takes a place whose cost is below the limit. It overlooks a few, which SISR calls blinks.
func (s *Search) offer(in Insertion, cost float64) {
	const blinks, mostCollected = 100, 4096 // one in so many
	switch {
	case s.collecting:
		if len(s.candidates) < mostCollected {
			s.candidates = append(s.candidates, candidate{in, cost})
		}
	case s.schedule.scale == 0 || s.random.below(blinks) > 0: // a construction has no scale yet, and must not blink
		s.best, s.limit = candidate{in, cost}, cost
	}
}

// findJudged asks the judge about the places in the order of their known cost, for as long as one could still win.
func (s *Search) findJudged(site int32, room, worth float64) {
	const mostProbes, probeWork = 200, 8
	now, price := s.consult(), s.penalties.price[s.judgeKind()]
	total := func(c candidate) (cost float64, worse bool) {
		s.Work += probeWork
		after := s.prober.After(c.Insertion)
		return c.cost + after.Cost - now.Cost + float64(price*float64(after.Violations-now.Violations)), after.Violations > now.Violations
	}
	relief, costs := float64(price*float64(now.Violations)), s.judge.Costs() // the most that an insertion can mend
	best, least := candidate{Insertion: Insertion{Vehicle: None}}, worth
	if relief == 0 && !costs { // then the cheapest place nearly always passes
		s.scanRoutes(site)
		if s.best.Vehicle == None {
			return
		}
		cost, worse := total(s.best)
		if !worse {
			return
		}
		if cost < least {
			best, least = s.best, cost
		}
	}
	s.collect(site, room, least+relief)
	perRoute := s.probesPerRoute()
	for _, c := range s.candidates {
		s.probes[c.Vehicle] = 0
	}
	probes := 0
	for _, c := range s.candidates {
		if probes == mostProbes || !costs && c.cost-relief >= least {
			break
		}
		if s.probes[c.Vehicle] >= perRoute {
			continue
		}
		s.probes[c.Vehicle]++
		probes++
		if cost, _ := total(c); cost < least {
			best, least = c, cost
		}
	}
	s.best = best
}

// collect leaves the places that could win in candidates, the cheapest first.
func (s *Search) collect(site int32, room, limit float64) {
	s.limit = room
	if !s.judge.Costs() {
		s.limit = min(room, limit)
	}
	s.best.Vehicle, s.collecting, s.candidates = None, true, s.candidates[:0]
	s.scanRoutes(site)
	s.collecting = false
	for i := 0; s.near == nil && i < len(s.candidates); i++ { // without distances most are equal
		j := s.random.below(i + 1)
		s.candidates[i], s.candidates[j] = s.candidates[j], s.candidates[i]
	}
	slices.SortFunc(s.candidates, func(a, b candidate) int { return cmp.Compare(a.cost, b.cost) })
	s.Work += 2 * len(s.candidates)
}

// probesPerRoute is mostly small, since most rules that refuse one place in a route refuse all.
func (s *Search) probesPerRoute() int {
	const few, everyChance = 2, 0.25
	if s.near == nil || s.used <= 1 || s.thorough || s.random.chance(everyChance) {
		return len(s.Items)
	}
	return few
}
