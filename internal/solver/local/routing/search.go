package routing

import (
	"math"
	"slices"

	"github.com/lslua/lslua/internal/solver/local/random"
)

// Pace is what the search needs to know of the run.
type Pace interface {
	Halted() bool
	// Spent returns the part of the run's time or steps that is gone, or 0 if it has no such limit.
	Spent() float64
}

// Search is one walk over routes. Each step tries a few changes, and keeps or takes back each.
type Search struct {
	*Problem
	// Work counts effort, in units of about 20 ns.
	Work int

	store  Store
	judge  Judge  // nil if the problem says all
	prober Prober // the judge, if it is one
	varier Varier // the judge, if it has variables
	pace   Pace
	random random.Source

	routes  []route
	routeOf []int32 // by site
	missing []int32 // pickups and single items that are out and must not be
	used    int     // routes
	// faults has the excess of each load, the lateness, the excess of travel, and the judge's violations.
	faults    []int
	judged    Score
	gap       float64 // the cost above that of the best routes
	leastBad  int     // the violations of the best routes
	penalties penalties
	schedule  schedule
	absences  []int // by site, how often it was missing while routes were being removed

	// The change under way.
	touched     vehicleSet
	before      []route // by vehicle, if it is touched
	pool        []int32 // pickups and single items to insert
	pooled      []bool  // by site
	left        []int32 // those that found no place and must have one
	absenceCost float64
	trial       outcome
	placer

	unjudged, unkept vehicleSet
	sites, others    []int32
	route            func(vehicle int32) []int32
}

// outcome is what a change does.
type outcome struct {
	cost   float64
	faults []int
	used   int
	judged Score
}

// NewSearch returns a search that Begin must start. The judge may be nil.
func NewSearch(p *Problem, store Store, judge Judge, pace Pace, seed uint64) *Search {
	n, kinds := len(p.Vehicles), len(p.Loads)+3
	s := &Search{
		Problem: p, store: store, judge: judge, pace: pace, random: random.Source(seed),
		routes: make([]route, n), before: make([]route, n), routeOf: make([]int32, len(p.Items)), pooled: make([]bool, len(p.Items)),
		absences: make([]int, len(p.Items)), faults: make([]int, kinds), trial: outcome{faults: make([]int, kinds)},
		touched: newVehicleSet(n), unjudged: newVehicleSet(n), unkept: newVehicleSet(n), placer: newPlacer(p),
	}
	s.route = s.itemsOf
	s.prober, _ = judge.(Prober)
	if varier, ok := judge.(Varier); ok && varier.Varies() {
		s.varier = varier
	}
	return s
}

// itemsOf returns the items of a route, which are valid until the next call.
func (s *Search) itemsOf(k int32) []int32 {
	s.sites = appendSites(s.sites[:0], s.routes[k].items())
	return s.sites
}

func appendSites(sites []int32, stops []stop) []int32 {
	for _, at := range stops {
		sites = append(sites, at.site)
	}
	return sites
}

// Begin starts afresh from some routes, which may be nil, and finds a place for each item that they lack.
func (s *Search) Begin(routes [][]int32) {
	s.penalties, s.schedule = newPenalties(len(s.faults), s.strictPrice()), schedule{}
	if routes == nil && s.suitsSavings() {
		routes = s.savingsRoutes()
	}
	s.load(routes)
	s.leastBad = math.MaxInt
	s.keepIfBest()
	s.nextCycle()
}

// load makes some routes the current ones, and completes them.
func (s *Search) load(routes [][]int32) {
	for site := range s.routeOf {
		s.routeOf[site] = None
	}
	clear(s.faults)
	s.used, s.missing, s.judged = 0, s.missing[:0], Score{}
	for k := range s.routes {
		r := &s.routes[k]
		*r = route{stops: append(r.stops[:0], stop{}, stop{}), times: r.times, loads: make([]int, len(s.Loads))}
		s.rewrite(int32(k), s.Vehicles[k].Served)
		if routes != nil {
			s.rewrite(int32(k), s.admitted(int32(k), routes[k]))
		}
	}
	s.construct()
	s.assess()
	s.accept()
	// A limit below 0 is broken by an empty route too, which no change has shown.
	for l := range s.Loads {
		for k := range s.Vehicles {
			s.faults[l] += max(0, -s.Vehicles[k].Capacity[l])
		}
	}
}

// admitted returns the served start of a route, and then those of some items that may follow it.
func (s *Search) admitted(k int32, sites []int32) []int32 {
	kept := append(s.others[:0], s.Vehicles[k].Served...)
	for i, site := range sites {
		item := &s.Items[site]
		_, free := slices.BinarySearch(s.Sites, site)
		switch {
		case !free || !s.admits(k, site):
		case item.Partner == None,
			item.Delivery && slices.Contains(kept, item.Partner),
			!item.Delivery && s.admits(k, item.Partner) && slices.Contains(sites[i:], item.Partner):
			kept = append(kept, site)
		}
	}
	s.others = kept
	return kept
}

// Recall moves to the best routes known, which may be another search's.
func (s *Search) Recall() {
	prices := slices.Clone(s.penalties.price)
	s.beStrict() // so that no optional item comes in at the price of a fault
	s.load(s.store.Best())
	s.penalties.price = prices
	s.leastBad = math.MaxInt
	s.keepIfBest()
}

// Step does a bounded amount of work.
func (s *Search) Step() {
	const (
		exchanges = 2   // tried for each ruin, which costs far more
		variation = 0.3 // the part of the steps that change only the judge's variables, if it has any
	)
	s.Work += 10
	s.advance()
	switch {
	case s.schedule.removing:
		s.removeRoutes()
		return
	case s.varier != nil && (len(s.Sites) == 0 || s.random.Chance(variation)):
		s.consult()
		s.varier.Vary()
		s.decide(s.allowance())
	case len(s.Sites) > 0:
		for range exchanges {
			s.exchange()
		}
		s.rebuild()
	}
	s.adaptPenalties()
}

// rebuild ruins a part of the routes and recreates it.
func (s *Search) rebuild() {
	const (
		// Now and then a rebuild follows a change that pays only together with it.
		otherVehicle, otherValues = 0.03, 0.1
	)
	allowance, seed := s.allowance(), s.pickSeed()
	if (len(s.classes) > 1 || s.judge != nil) && s.random.Chance(otherVehicle) {
		s.changeVehicle(seed)
	}
	if s.varier != nil && s.random.Chance(otherValues) {
		s.varier.Vary()
	}
	s.ruin(seed)
	complete := s.recreate(allowance)
	if !complete {
		s.reject()
		return
	}
	if s.varier != nil {
		s.consult()
		s.varier.Mend()
	}
	s.decide(allowance)
}
