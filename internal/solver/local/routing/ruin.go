package routing

// The ruin of SISR takes strings of neighbouring stops out of a few routes that pass near one item.
const (
	meanRemoved   = 10
	longestString = 10
	splitChance   = 0.5   // that a string spares some stops in its middle
	splitEnd      = 0.1   // the chance for each further stop that the spared ones end
	wholeChance   = 0.005 // that a route loses all its stops, which is how one that does not pay goes
	longRoute     = 60    // the size beyond which a route may lose several strings
)

// pickSeed returns the item to ruin around: often one of a route that breaks a rule, if there is any.
func (s *Search) pickSeed() int32 {
	const focus = 0.2
	if sum(s.faults[:s.judgeKind()]) > 0 && s.random.Chance(focus) {
		for i, first := 0, s.random.Below(len(s.routes)); i < len(s.routes); i++ {
			k := int32((first + i) % len(s.routes))
			if free := s.freeStops(k); len(free) > 0 && s.penalty(k) > 0 {
				return free[s.random.Below(len(free))].site
			}
		}
	}
	return s.Sites[s.random.Below(len(s.Sites))]
}

// freeStops returns the items of a route behind its served start.
func (s *Search) freeStops(k int32) []stop { return s.routes[k].items()[len(s.Vehicles[k].Served):] }

// neighbour returns the i-th nearest item, or any if there are no distances.
func (s *Search) neighbour(site int32, i int) int32 {
	if s.near == nil || i >= len(s.near[site]) {
		return s.Sites[s.random.Below(len(s.Sites))]
	}
	return s.near[site][i]
}

// ruin puts strings near a seed into the pool, and the optional items there that are out.
func (s *Search) ruin(seed int32) {
	const reach = 64 // neighbours
	longest := min(longestString, max(1, float64(len(s.Sites))/float64(max(s.used, 1))))
	strings := 1 + int(s.random.Unit()*(4*meanRemoved/(1+longest)-1))
	if s.paired { // partners come along
		strings = 1 + int(s.random.Unit()*(3*meanRemoved/(1+longest)-1))
	}
	revived := s.random.Below(2 * meanRemoved)
	s.scanned.clear()
	for i, site := 0, seed; i <= min(reach, len(s.Sites)-1) && strings > 0; i, site = i+1, s.neighbour(seed, i) {
		switch k := s.routeOf[site]; {
		case k == None:
			if revived > 0 && s.Items[site].Optional && s.addToPool(site) {
				s.absenceCost -= s.absence(s.pool[len(s.pool)-1])
				revived--
			}
		case s.scanned.add(k) || s.routes[k].size() > longRoute || s.used == 1:
			s.removeString(k, site, longest)
			strings--
		}
	}
	for _, k := range s.scanned.list {
		s.compact(k)
	}
	s.Work += 10
}

func (s *Search) removeString(k, site int32, longest float64) {
	r, served := s.touch(k), len(s.Vehicles[k].Served)
	free, at := s.freeStops(k), r.find(site)-1-served
	length, spared := 1+int(s.random.Unit()*min(longest, float64(len(free)))*(1-1e-9)), 0
	switch {
	case len(free) <= longRoute && s.random.Chance(wholeChance):
		length = len(free)
	case length > 1 && length < len(free) && s.random.Chance(splitChance):
		spared = 1
		for length+spared < len(free) && !s.random.Chance(splitEnd) {
			spared++
		}
	}
	span := length + spared
	lo, hi := max(0, at-span+1), min(at, len(free)-span)
	first, gap := lo+s.random.Below(hi-lo+1), 1+s.random.Below(max(length-1, 1))
	for i, stop := range free[first : first+span] {
		if i < gap || i >= gap+spared {
			s.addToPool(stop.site)
		}
	}
}

// addToPool marks an item and its partner as out, and reports false if they are in the pool already.
// Their route must then be compacted.
func (s *Search) addToPool(site int32) bool {
	if s.Items[site].Delivery {
		site = s.Items[site].Partner
	}
	if s.pooled[site] {
		return false
	}
	s.pooled[site], s.pool, s.routeOf[site] = true, append(s.pool, site), None
	if partner := s.Items[site].Partner; partner != None {
		s.routeOf[partner] = None
	}
	return true
}

// absence returns the cost of leaving out an item of the pool, and its partner.
func (s *Search) absence(site int32) float64 {
	item := &s.Items[site]
	if item.Partner != None {
		return item.Absence + s.Items[item.Partner].Absence
	}
	return item.Absence
}
