package routing

import (
	"cmp"
	"maps"
	"math"
	"slices"
)

// order is a way to sort the pool, the least key first, and how often it is used. No keys stand for a random order.
type order struct {
	keys   []int // by site
	weight int
}

// findOrders follows SISR. The first order puts far items first.
func (p *Problem) findOrders() {
	add := func(weight int, key func(site int32) int) {
		keys := make([]int, len(p.Items))
		for _, site := range p.Sites {
			keys[site] = key(site)
		}
		p.orders = append(p.orders, order{keys, weight})
	}
	v := &p.Vehicles[0]
	add(2, func(site int32) int { return -v.Travel.At(v.Start, site) })
	add(1, func(site int32) int { return v.Travel.At(v.Start, site) })
	p.orders = append(p.orders, order{weight: 4})
	for _, load := range p.Loads {
		add(max(1, 4/len(p.Loads)), func(site int32) int { return -load.Change[site] })
	}
	if v.Times != nil {
		visits := v.Times.Visits
		add(2, func(site int32) int { return visits[site].Latest - visits[site].Earliest })
		add(1, func(site int32) int { return visits[site].Earliest })
		add(1, func(site int32) int { return -visits[site].Latest })
	}
	if slices.ContainsFunc(p.Sites, func(site int32) bool { return p.Items[site].Optional }) {
		add(4, func(site int32) int {
			if !p.Items[site].Optional {
				return math.MinInt
			}
			return -int(min(p.Items[site].Absence, Unlimited))
		})
	}
}

func (s *Search) someOrder() (chosen []int) {
	total := 0
	for _, o := range s.orders {
		total += o.weight
	}
	draw := s.random.Below(total)
	for _, o := range s.orders {
		if draw < o.weight {
			return o.keys
		}
		draw -= o.weight
	}
	return nil
}

func (s *Search) sortPool(keys []int) {
	for i := range s.pool {
		j := s.random.Below(i + 1)
		s.pool[i], s.pool[j] = s.pool[j], s.pool[i]
	}
	if keys != nil {
		slices.SortStableFunc(s.pool, func(a, b int32) int { return cmp.Compare(keys[a], keys[b]) })
	}
}

// construct inserts each item that is out, far ones first, where it costs least and if it can breaks no rule.
func (s *Search) construct() {
	for _, site := range s.Sites {
		if s.routeOf[site] == None {
			s.addToPool(site)
		}
	}
	s.sortPool(s.orders[0].keys)
	slices.SortStableFunc(s.pool, func(a, b int32) int { return cmp.Compare(s.urgency(b), s.urgency(a)) })
	s.setMode(mode{mayOpen: true, judging: s.prober != nil, thorough: true, constructing: true})
	const grace = 1 << 22 // the work that may still go into good places once the run is over
	end := math.MaxInt
	for i, site := range s.pool {
		if s.pace.Halted() { // it wants only whole routes
			s.judging, s.thorough, end = false, false, min(end, s.Work+grace)
		}
		if s.Work > end {
			s.force(s.pool[i:])
			return
		}
		limit := math.Inf(1)
		if s.Items[site].Optional {
			limit = s.absence(site)
		}
		placed := s.place(site, math.Inf(1), limit)
		if !placed {
			s.force(s.pool[i : i+1])
		}
	}
}

// urgency puts the items that have the least choice first.
func (s *Search) urgency(site int32) int {
	switch item := &s.Items[site]; {
	case item.Owner != None:
		return 2
	case !item.Optional:
		return 1
	}
	return 0
}

// force puts those of some items that must have a place at the end of a route, where the model counts what they break.
func (s *Search) force(sites []int32) {
	added := map[int32][]int32{}
	for _, site := range sites {
		if item := &s.Items[site]; !item.Optional {
			k := max(item.Owner, 0)
			added[k] = append(added[k], site)
			if item.Partner != None {
				added[k] = append(added[k], item.Partner)
			}
		}
	}
	for _, k := range slices.Sorted(maps.Keys(added)) {
		s.rewrite(k, append(s.itemsOf(k), added[k]...))
	}
}

// recreate inserts the pool greedily. It gives up, and returns false, once the change must cost more than the allowance.
func (s *Search) recreate(allowance float64) bool {
	const (
		// Some changes pay only as a whole: a new route, a far cluster of optional items, items that must go together.
		// So some recreations leave fixed costs and absences, or the judge, to the decision at the end.
		boldChance, blindChance = 0.1, 0.15
		thoroughChance          = 0.1
	)
	s.sortPool(s.someOrder())
	s.setMode(mode{
		mayOpen: true, bold: s.random.Chance(boldChance), thorough: s.random.Chance(thoroughChance),
		judging: s.prober != nil && !s.random.Chance(blindChance),
	})
	room := math.Inf(1)
	if s.rising && !s.bold && !s.Guided && (s.judge == nil || !s.judge.Costs()) {
		room = allowance - s.tally() + float64(s.penalties.price[s.judgeKind()]*float64(s.judged.Violations))
	}
	for _, site := range s.pool {
		worth, optional := math.Inf(1), s.Items[site].Optional
		if optional {
			worth = s.absence(site)
		}
		if optional && s.bold {
			worth = 2*worth + s.schedule.scale*meanRemoved
		}
		placed := s.place(site, room, worth)
		switch {
		case placed:
			room -= s.best.cost
		case optional:
			s.absenceCost += s.absence(site)
			room -= s.absence(site)
		default:
			return false
		}
	}
	return true
}
