package routing

import (
	"cmp"
	"slices"
)

// Insertion leaves large instances far from good, and a short run cannot make that up. Where only sums limit the
// routes, the savings of Clarke and Wright (1964) come within a few percent at once.

// suitsSavings reports whether the vehicles are alike, and the items have no rule but their loads.
func (s *Search) suitsSavings() bool {
	return len(s.classes) == 1 && s.near != nil && s.judge == nil && !s.timed && !s.paired && !s.Guided &&
		s.Vehicles[0].Banned == nil && s.Vehicles[0].Range == Unlimited &&
		!slices.ContainsFunc(s.Vehicles, func(v Vehicle) bool { return len(v.Served) > 0 }) &&
		!slices.ContainsFunc(s.Loads, func(l Load) bool { return l.Running }) &&
		!slices.ContainsFunc(s.Sites, func(site int32) bool { return s.Items[site].Optional || s.Items[site].Owner != None })
}

// saving is what it gains to drive from one item to another, and not home and out again.
type saving struct {
	from, to int32
	gain     int
}

func (s *Search) findSavings() (savings []saving) {
	const neighbours = 32
	v := &s.Vehicles[0]
	for _, from := range s.Sites {
		for _, to := range s.near[from][:min(neighbours, len(s.near[from]))] {
			if gain := v.Travel.At(from, v.End) + v.Travel.At(v.Start, to) - v.Travel.At(from, to); gain > 0 || v.Start == None {
				savings = append(savings, saving{from, to, gain})
			}
		}
	}
	slices.SortFunc(savings, func(a, b saving) int {
		return cmp.Or(cmp.Compare(b.gain, a.gain), cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to))
	})
	return savings
}

// savingsRoutes joins paths end to end, the greatest saving first. If too many are left, it drops the shortest.
func (s *Search) savingsRoutes() [][]int32 {
	type path struct {
		sites []int32
		loads []int
	}
	v, paths := &s.Vehicles[0], make([]*path, len(s.Items)) // by site, up to date at a path's ends
	for _, site := range s.Sites {
		paths[site] = &path{sites: []int32{site}}
		for _, load := range s.Loads {
			paths[site].loads = append(paths[site].loads, load.Change[site])
		}
	}
	turnable := v.Travel.Symmetric && v.Start == v.End
	for _, join := range s.findSavings() {
		a, b := paths[join.from], paths[join.to]
		fits := a != nil && b != nil && a != b
		for l := 0; fits && l < len(s.Loads); l++ {
			fits = a.loads[l]+b.loads[l] <= v.Capacity[l]
		}
		if !fits {
			continue
		}
		turnA, turnB := a.sites[len(a.sites)-1] != join.from, b.sites[0] != join.to
		if (turnA || turnB) && !turnable {
			continue
		}
		if turnA {
			slices.Reverse(a.sites)
		}
		if turnB {
			slices.Reverse(b.sites)
		}
		a.sites = append(a.sites, b.sites...)
		for l := range a.loads {
			a.loads[l] += b.loads[l]
		}
		paths[join.from], paths[join.to] = nil, nil
		paths[a.sites[0]], paths[a.sites[len(a.sites)-1]] = a, a
	}
	var routes [][]int32
	for site, p := range paths {
		if p != nil && p.sites[0] == int32(site) {
			routes = append(routes, p.sites)
		}
	}
	slices.SortStableFunc(routes, func(a, b []int32) int { return cmp.Compare(len(b), len(a)) })
	return append(routes, make([][]int32, len(s.Vehicles))...)[:len(s.Vehicles)]
}
