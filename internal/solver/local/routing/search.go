package routing

import (
	"math"
	"slices"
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
	random random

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
		Problem: p, store: store, judge: judge, pace: pace, random: random(seed),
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

// touch returns a route that is about to change.
func (s *Search) touch(k int32) *route {
	if s.touched.add(k) {
		s.before[k].copyFrom(&s.routes[k])
	}
	return &s.routes[k]
}

func (s *Search) lateKind() int  { return len(s.Loads) }
func (s *Search) rangeKind() int { return len(s.Loads) + 1 }
func (s *Search) judgeKind() int { return len(s.Loads) + 2 }

// tally works out the trial by the problem's own rules, and returns its cost with the penalties.
func (s *Search) tally() float64 {
	t := &s.trial
	clear(t.faults)
	t.cost, t.used, t.judged = s.absenceCost, 0, s.judged
	fixed := 0.0 // apart, since it may dwarf the rest and yet cancel out
	for _, k := range s.touched.list {
		now, was, v := &s.routes[k], &s.before[k], &s.Vehicles[k]
		opened := min(now.size(), 1) - min(was.size(), 1)
		t.used += opened
		fixed += float64(v.Fixed * float64(opened))
		t.cost += float64(v.Rate*float64(now.length-was.length)) + float64(v.LateRate*float64(now.late-was.late)) + now.charge - was.charge
		for l, capacity := range v.Capacity {
			t.faults[l] += max(0, now.loads[l]-capacity) - max(0, was.loads[l]-capacity)
		}
		t.faults[s.rangeKind()] += max(0, now.length-v.Range) - max(0, was.length-v.Range)
		if v.Punctual {
			t.faults[s.lateKind()] += now.late - was.late
		}
	}
	t.cost += fixed
	return t.cost + s.penalties.of(t.faults)
}

// assess is tally with the judge's part.
func (s *Search) assess() float64 {
	cost := s.tally()
	if s.judge == nil {
		return cost
	}
	t := &s.trial
	t.judged = s.consult()
	t.cost += t.judged.Cost - s.judged.Cost
	t.faults[s.judgeKind()] = t.judged.Violations - s.judged.Violations
	return t.cost + s.penalties.of(t.faults)
}

// consult shows the judge the routes as they are.
func (s *Search) consult() Score {
	if len(s.unjudged.list) > 0 {
		for _, k := range s.unjudged.list {
			s.Work += 8 + len(s.routes[k].stops)
		}
		s.judge.Write(s.unjudged.list, s.route)
		s.unjudged.clear()
	}
	return s.judge.Score()
}

func sum(values []int) (total int) {
	for _, v := range values {
		total += v
	}
	return total
}

// decide keeps the change if it costs at most the allowance, or if it gives the best routes so far.
func (s *Search) decide(allowance float64) {
	if s.judge != nil && !s.judge.Costs() && !s.Guided && s.judged.Violations == 0 && s.tally() > allowance && sum(s.faults) == 0 { // no need to ask
		s.reject()
		return
	}
	cost := s.assess()
	if s.Guided {
		s.schedule.notice(s.trial.cost)
	}
	if cost > allowance && !s.beatsBest(sum(s.faults)+sum(s.trial.faults), s.gap+s.trial.cost) {
		s.reject()
		return
	}
	s.accept()
	s.keepIfBest()
}

func (s *Search) beatsBest(violations int, gap float64) bool {
	const noise = 1e-7 // of sums of rates that are not whole
	return violations < s.leastBad || violations == s.leastBad && gap < -noise
}

func (s *Search) accept() {
	t := &s.trial
	s.gap, s.used, s.judged = s.gap+t.cost, s.used+t.used, t.judged
	for kind, change := range t.faults {
		s.faults[kind] += change
	}
	for _, k := range s.touched.list {
		s.unkept.add(k)
	}
	s.missing, s.left = s.left, s.missing
	s.finish(true)
}

func (s *Search) reject() {
	for _, site := range s.pool {
		s.routeOf[site] = None
		if partner := s.Items[site].Partner; partner != None {
			s.routeOf[partner] = None
		}
	}
	for _, k := range s.touched.list {
		s.routes[k], s.before[k] = s.before[k], s.routes[k]
		for _, at := range s.routes[k].items() {
			s.routeOf[at.site] = k
		}
		if s.judge != nil {
			s.unjudged.add(k)
		}
	}
	s.finish(false)
}

func (s *Search) finish(kept bool) {
	for _, site := range s.pool {
		s.pooled[site] = false
	}
	s.touched.clear()
	s.pool, s.left, s.absenceCost = s.pool[:0], s.left[:0], 0
	if s.varier != nil {
		s.varier.Settle(kept)
	}
}

func (s *Search) keepIfBest() {
	if violations := sum(s.faults); len(s.missing) == 0 && s.beatsBest(violations, s.gap) {
		s.leastBad, s.gap = violations, 0
		for _, k := range s.unkept.list {
			s.Work += 16 + 2*len(s.routes[k].stops)
		}
		s.store.Keep(s.unkept.list, s.route)
		s.unkept.clear()
	}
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
	case s.varier != nil && (len(s.Sites) == 0 || s.random.chance(variation)):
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
	if (len(s.classes) > 1 || s.judge != nil) && s.random.chance(otherVehicle) {
		s.changeVehicle(seed)
	}
	if s.varier != nil && s.random.chance(otherValues) {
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
