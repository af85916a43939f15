package routing

import (
	"math"
	"slices"
)

// Annealing seldom empties a route. Where vehicles are dear, a phase of its own takes one away, and then ruins and
// recreates until its items have found other places. It prefers to leave out those that have seldom been left out,
// as the fleet minimization of SISR does.

// worthRemoving reports whether the routes are feasible, and one that could go costs more than a few legs.
func (s *Search) worthRemoving() bool {
	const legs = 5
	return len(s.Sites) > 0 && sum(s.faults) == 0 && s.used > s.fewest && slices.ContainsFunc(s.Vehicles, func(v Vehicle) bool {
		return v.Fixed > legs*s.schedule.scale || s.Guided && v.Fixed > 0
	})
}

func (s *Search) doneRemoving() bool {
	const patience = 200 // steps for each item
	sc := &s.schedule
	return len(s.missing) == 0 && s.routeToRemove() == None || sc.steps-sc.progressAt > patience*len(s.Sites)
}

// routeToRemove returns the route whose items have been the easiest to place, or None.
func (s *Search) routeToRemove() int32 {
	best, least := int32(None), math.MaxInt
	for k := int32(0); s.used > s.fewest && int(k) < len(s.routes); k++ {
		trouble, bound := 0, len(s.Vehicles[k].Served) > 0 || s.Vehicles[k].Fixed <= 0
		for _, at := range s.routes[k].items() {
			trouble, bound = trouble+1+s.absences[at.site], bound || s.Items[at.site].Owner != None
		}
		if trouble > 0 && trouble < least && !bound {
			best, least = k, trouble
		}
	}
	return best
}

func (s *Search) removeRoutes() {
	const nearMissing = 0.3 // the chance that a ruin is around an item that has no place
	seed := s.Sites[s.random.Below(len(s.Sites))]
	if len(s.missing) == 0 {
		s.removeRoute()
		return
	}
	if s.random.Chance(nearMissing) {
		seed = s.missing[s.random.Below(len(s.missing))]
	}
	s.ruin(seed)
	for _, site := range s.missing {
		s.addToPool(site)
	}
	s.sortPool(s.someOrder())
	s.setMode(mode{judging: s.prober != nil, thorough: s.random.Chance(0.5), bold: true})
	before, after := s.trouble(s.missing), 0
	for _, site := range s.pool {
		s.placeOrLeave(site)
		after = s.trouble(s.left)
		if len(s.left) >= len(s.missing) && after > before {
			break
		}
	}
	s.assess()
	if (len(s.left) < len(s.missing) || after <= before) && s.trial.used <= 0 && !slices.ContainsFunc(s.trial.faults, func(more int) bool { return more > 0 }) {
		s.accept()
		s.keepIfBest()
	} else {
		s.reject()
	}
	for _, site := range s.missing {
		s.absences[site]++
	}
}

func (s *Search) trouble(sites []int32) (total int) {
	for _, site := range sites {
		total += s.absences[site]
	}
	return total
}

// placeOrLeave inserts an item where it breaks no rule.
func (s *Search) placeOrLeave(site int32) {
	worth, optional := s.strictPrice()/2, s.Items[site].Optional
	if optional {
		worth = s.absence(site)
	}
	placed := s.place(site, s.strictPrice()/2, worth)
	switch {
	case placed:
	case optional:
		s.absenceCost += s.absence(site)
	default:
		s.left = append(s.left, site)
	}
}

func (s *Search) removeRoute() {
	k := s.routeToRemove()
	if k == None {
		return
	}
	s.schedule.progressAt = s.schedule.steps
	for _, at := range s.touch(k).items() {
		s.addToPool(at.site)
	}
	s.compact(k)
	for _, site := range s.pool {
		if s.Items[site].Optional {
			s.absenceCost += s.absence(site)
		} else {
			s.left = append(s.left, site)
		}
	}
	s.assess()
	s.accept()
}
