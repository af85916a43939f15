package routing

// mode says how one recreation places its items.
type mode struct {
	mayOpen      bool // a route that was empty
	bold         bool // fixed costs do not count
	judging      bool
	everyPlace   bool // of a route may go to the judge, and not only the cheapest
	constructing bool
	thorough     bool // all routes are tried where the near ones have no good place
}

// candidate is an insertion, and its cost and penalties by the problem's own rules.
type candidate struct {
	Insertion
	cost float64
}

// placer is the working room of place.
type placer struct {
	mode
	limit        float64 // that a candidate must stay below
	best         candidate
	collecting   bool
	candidates   []candidate
	scanned      vehicleSet
	idle         []int   // by class, the place of a vehicle that was empty when last seen, or None if there is none
	orderMatters float64 // the chance of everyPlace, which follows how often that helps
}

func newPlacer(p *Problem) placer {
	return placer{scanned: newVehicleSet(len(p.Vehicles)), idle: make([]int, len(p.classes)), orderMatters: 0.5}
}

func (s *Search) setMode(m mode) {
	s.mode = m
	s.everyPlace = m.judging && (s.near == nil || m.constructing || s.random.Chance(s.orderMatters))
	for c, class := range s.classes {
		if s.idle[c] == None || s.judge != nil { // who may tell apart vehicles that look alike
			s.idle[c] = s.random.Below(len(class))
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
	good := s.schedule.scale * meanRemoved
	if s.constructing {
		good = s.strictPrice() / 2
	}
	if wide || s.thorough && (s.best.Vehicle == None || s.best.cost > good) {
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
	const blinks = 100 // one in so many
	switch {
	case s.collecting:
		s.collectPlace(candidate{in, cost})
	case s.constructing || s.random.Below(blinks) > 0:
		s.best, s.limit = candidate{in, cost}, cost
	}
}
