package routing

import "math"

// schedule divides a search into cycles. Each starts from the best routes, may first remove some, and then anneals.
// The first is short, so that good routes come early. If the run has a limit, the last one ends with it.
type schedule struct {
	steps  int // in all
	cycles int
	each   float64 // steps for each item in this cycle
	// The phase under way.
	removing      bool
	began, length int
	spentBefore   float64
	final         bool // it lasts until the run ends, however many steps that is
	strict        bool // it makes no fault once it has feasible routes
	progressAt    int  // the step at which a route was last removed

	// scale is the cost of a usual leg. If travel costs nothing, it follows the small setbacks of the search.
	scale         float64
	heat, cooling float64 // the first temperature as a part of the scale, and ln of its ratio to the last
	temperature   float64
}

const (
	// Steps for each item. A run with a limit goes straight from the first cycle to a planned one.
	// Beyond the longest, starting again gains more.
	firstCycle, plannedCycle, longestCycle = 30, 1500, 20000
	growth                                 = 2
	// The temperature falls from hottest to coldest times the scale. A cycle with fewer steps for each item than
	// fullHeat has no time to settle from so far, and starts cooler.
	hottest, coldest, fullHeat = 4.0, 0.07, 3000.0
	// quench is the last part of a cycle, in which the temperature falls on to 0.
	quench = 0.1
	// removalShare is the most of a cycle that goes to removing routes.
	removalShare = 0.4
)

func (s *Search) allowance() float64 { return s.schedule.temperature * s.random.Exponential() }

// notice lets the scale follow the lower quartile of the setbacks.
func (sc *schedule) notice(setback float64) {
	const rise, fall = 1.005, 0.985
	switch {
	case setback < 0.5: // which only breaks ties
	case setback > sc.scale:
		sc.scale *= rise
	default:
		sc.scale *= fall
	}
}

// measureScale returns the mean cost of the legs between items, or where there are few of those, of all.
func (s *Search) measureScale() float64 {
	var inner, all, innerLegs, legs float64
	for k := range s.routes {
		r, rate := &s.routes[k], s.Vehicles[k].Rate
		for i := 0; r.size() > 0 && i <= r.size(); i++ {
			cost := float64(rate * float64(r.stops[i].leg))
			all, legs = all+cost, legs+1
			if i > 0 && i < r.size() {
				inner, innerLegs = inner+cost, innerLegs+1
			}
		}
	}
	sc := &s.schedule
	switch {
	case s.Guided || all == 0:
		sc.scale = max(sc.scale, 1)
	case inner > 0 && 4*innerLegs > legs:
		sc.scale = inner / innerLegs
	default:
		sc.scale = all / legs
	}
	return sc.scale
}

// stepsLeft estimates how many steps the run has yet to go.
func (s *Search) stepsLeft() float64 {
	spent := s.pace.Spent()
	if spent <= 0 || s.schedule.steps == 0 {
		return math.Inf(1)
	}
	return float64(s.schedule.steps) * (1 - spent) / spent
}

func (s *Search) nextCycle() {
	const leastItems, fewRoutes = 30, 32
	sc, items, left := &s.schedule, float64(max(len(s.Sites), leastItems)), s.stepsLeft()
	sc.each = min(max(growth*sc.each, firstCycle), longestCycle)
	if !math.IsInf(left, 1) {
		sc.each = max(sc.each, plannedCycle)
	}
	length := sc.each * items
	sc.final = left < 1.5*length
	if sc.final {
		length = left
	}
	sc.cycles++
	// Crossing infeasible ground pays on tight instances. But many routes are seldom all feasible at once.
	sc.strict = sc.cycles%2 == 0 || sc.cycles == 1 || s.used > fewRoutes
	s.priceFaults()
	s.startPhase(int(length), sc.cycles > 1 && s.worthRemoving())
}

func (s *Search) startPhase(length int, removing bool) {
	sc := &s.schedule
	sc.removing, sc.began, sc.progressAt, sc.length, sc.spentBefore = removing, sc.steps, sc.steps, max(length, 1), s.pace.Spent()
	s.measureScale()
	sc.heat = max(2*coldest, hottest*math.Sqrt(min(1, float64(length)/float64(max(len(s.Sites), 1))/fullHeat)))
	sc.cooling = 0
	for sc.heat*decay(sc.cooling) > coldest {
		sc.cooling += 0.05
	}
	sc.temperature = sc.heat * sc.scale
	if removing {
		s.beStrict()
	}
}

// advance cools, and turns to the next phase when one is over.
func (s *Search) advance() {
	const glance = 32 // steps between two looks at the clock
	sc := &s.schedule
	sc.steps++
	if sc.steps%glance != 0 {
		return
	}
	progress := (s.pace.Spent() - sc.spentBefore) / max(1-sc.spentBefore, 1e-9)
	if !sc.final {
		progress = max(progress, float64(sc.steps-sc.began)/float64(sc.length))
	}
	switch {
	case sc.removing && (progress > removalShare || s.doneRemoving()):
		s.Recall()
		s.priceFaults()
		s.startPhase(int(float64(sc.length)*(1-min(progress, removalShare))), false)
	case progress >= 1 && !sc.final:
		s.Recall()
		s.nextCycle()
	default:
		sc.temperature = sc.heat * sc.scale * decay(sc.cooling*min(progress, 1)) * min(1, max(0, 1-progress)/quench)
	}
}

// decay is close to exp(-x) for small x >= 0.
func decay(x float64) float64 {
	y := 1 - x/256
	for range 8 {
		y *= y
	}
	return y
}
