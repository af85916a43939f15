package routing

import "slices"

// Strings cannot turn a long stretch around, nor swap the ends of two routes. These moves do, for near neighbours.

// exchange tries to make an item and one of its neighbours adjacent, by 2-opt or 2-opt*.
func (s *Search) exchange() {
	const nearest = 8
	site := s.Sites[s.random.Below(len(s.Sites))]
	other := s.neighbour(site, s.random.Below(nearest))
	a, b := s.routeOf[site], s.routeOf[other]
	if a == None || b == None || site == other {
		return
	}
	x, y := s.routes[a].stops, s.routes[b].stops
	i, j := s.routes[a].find(site), s.routes[b].find(other)
	s.Work += 2 + (i+j)/32
	if a == b && i > j {
		i, j = j, i
	}
	// A turn joins the two items, and the two after them. Otherwise the other item follows the first.
	turn := a == b || !s.timed && s.random.Chance(0.5)
	v, allowance := &s.Vehicles[a], s.allowance()
	change := v.Travel.At(x[i].site, y[j].site) - int(x[i].leg)
	if turn {
		change += v.Travel.At(x[i+1].site, y[j+1].site) - int(y[j].leg)
	} else {
		j--
		change += v.Travel.At(y[j].site, x[i+1].site) - int(y[j].leg)
	}
	room := allowance + s.penalty(a) + s.penalty(b) - float64(v.Rate*float64(change))
	if a == b && j == i+1 || room < 0 {
		return
	}
	first, second := appendSites(s.sites[:0], x[1:i+1]), s.others[:0]
	switch headB, tailA, tailB := y[1:j+1], x[i+1:len(x)-1], y[j+1:len(y)-1]; {
	case a == b:
		first = appendSites(appendBackward(first, x[i+1:j+1]), tailB)
	case turn:
		first, second = appendBackward(first, headB), appendSites(appendBackward(second, tailA), tailB)
	default:
		first, second = appendSites(first, tailB), appendSites(appendSites(second, headB), tailA)
	}
	s.sites, s.others = first, second
	if !s.promising(a, first, room) || a != b && !s.promising(b, second, room) {
		return
	}
	s.rewrite(a, first)
	if a != b {
		s.rewrite(b, second)
	}
	s.decide(allowance)
}

func appendBackward(sites []int32, stops []stop) []int32 {
	for _, at := range slices.Backward(stops) {
		sites = append(sites, at.site)
	}
	return sites
}

// promising reports whether a vehicle may drive a route, with no sum so far over its capacity that it costs too much.
func (s *Search) promising(k int32, sites []int32, room float64) bool {
	s.Work += 1 + len(sites)/6
	for l, capacity := range s.Vehicles[k].Capacity {
		load := 0
		for _, site := range sites {
			load += s.Loads[l].Change[site]
		}
		if float64(s.penalties.price[l]*float64(load-capacity)) > room {
			return false
		}
	}
	return s.mayDrive(k, sites)
}

// mayDrive reports whether a route keeps the rules that no penalty stands for.
func (s *Search) mayDrive(k int32, sites []int32) bool {
	served := s.Vehicles[k].Served
	if len(sites) < len(served) || !slices.Equal(sites[:len(served)], served) {
		return false
	}
	sites = sites[len(served):]
	aboard, valid := 0, true
	for _, site := range sites {
		item := &s.Items[site]
		valid = valid && s.admits(k, site)
		switch {
		case item.Partner == None:
		case item.Delivery:
			valid, aboard = valid && s.pooled[item.Partner], aboard-1
		default:
			s.pooled[site], aboard = true, aboard+1 // the pool is empty, so its marks are free
		}
	}
	for i := 0; s.paired && i < len(sites); i++ {
		s.pooled[sites[i]] = false
	}
	return valid && aboard == 0
}

// changeVehicle lets the route of an item and that of any other vehicle change places.
func (s *Search) changeVehicle(site int32) {
	class := s.classes[s.random.Below(len(s.classes))]
	a, b := s.routeOf[site], class[s.random.Below(len(class))]
	if a == None || a == b {
		return
	}
	s.sites = appendSites(append(s.sites[:0], s.Vehicles[a].Served...), s.freeStops(b))
	s.others = appendSites(append(s.others[:0], s.Vehicles[b].Served...), s.freeStops(a))
	if s.mayDrive(a, s.sites) && s.mayDrive(b, s.others) {
		s.rewrite(a, s.sites)
		s.rewrite(b, s.others)
	}
}
