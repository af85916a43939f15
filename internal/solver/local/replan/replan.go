package replan

import (
	"math"

	"github.com/lslua/lslua/internal/solver/local/additive"
	"github.com/lslua/lslua/internal/solver/local/tactic"
)

// Replanning gives each chain in turn its best plan against the others. The rows that they share count by an
// augmented Lagrangian, as in the alternating direction method of multipliers: a price for each, which follows its
// shortage or surplus, and a quadratic penalty. In each round the penalty stiffens until it is the true loss.
type Replanning struct {
	*additive.Assignment
	layout  *Layout
	chains  []*plannedChain // nil until compiled
	planner planner
	// By row: its price, the range of that, and the activity of the chain that is being planned.
	prices, lowest, highest []float64
	own                     []int
	unit                    float64

	order          []int // the chains that the sweep has yet to plan
	round          tactic.Round
	sweeps, length int
	stiffness      float64
	restPenalty    float64      // for a violation of the rest, in units
	failing        map[int]bool // the chains whose plans break their own rules
	path, options  []int32
}

const (
	// The stiffness is how far a grain of excess moves the marginal cost of a row, in units of costs.
	// Soft rows let the prices find their level, and stiff ones make the plans settle.
	softest, stiffest = 0.02, 0.15
	// priceStep is the share of the way to its marginal cost that the price of a row goes in each sweep.
	priceStep = 0.3
	// noise, as a share of the stiffness, breaks the ties between plans.
	noise = 0.07
	// A wider beam finds better plans for tight counters, and a narrower one allows more sweeps.
	beamWidth   = 8
	firstLength = 8 // sweeps; each round has twice as many as the last
)

// New needs a search state whose plan keeps nothing true.
func New(state *tactic.SearchState, layout *Layout) *Replanning {
	const hardPrice = 1000 // in units; it only keeps the prices finite where the rows cannot hold
	f := layout.form
	rows := len(f.Rows)
	r := &Replanning{
		Assignment: additive.NewAssignment(state, f, layout.rules), layout: layout, chains: make([]*plannedChain, len(layout.chains)),
		prices: make([]float64, rows), lowest: make([]float64, rows), highest: make([]float64, rows), own: make([]int, rows),
		length: firstLength, restPenalty: 1, failing: map[int]bool{},
	}
	paid := 0
	for i, row := range f.Rows {
		if charge := float64(row.Charge) / row.Grain; layout.shared[i] && !row.Hard {
			r.lowest[i], r.highest[i] = -float64(row.Under)-charge, float64(row.Over)+charge
			r.unit, paid = r.unit+float64(max(-r.lowest[i], r.highest[i])*row.Grain), paid+1
		}
	}
	r.unit = max(r.unit/float64(max(paid, 1)), f.CostUnit())
	for i, row := range f.Rows {
		if row.Hard {
			r.lowest[i], r.highest[i] = -hardPrice*r.unit/row.Grain, hardPrice*r.unit/row.Grain
		}
	}
	r.planner.work, r.planner.unit = &state.Work, r.unit
	return r
}

// Begin implements [tactic.Tactic].
func (r *Replanning) Begin() {
	r.Adopt()
	r.order, r.round, r.sweeps = nil, r.NewRound(r.length, true), 0
	for c := range r.chains {
		r.failing[c] = true
	}
}

// Step implements [tactic.Tactic].
func (r *Replanning) Step() {
	if len(r.order) == 0 {
		r.nextSweep()
	}
	c := r.order[0]
	r.order = r.order[1:]
	if r.chains[c] == nil {
		r.chains[c] = r.compile(c)
	}
	if r.chains[c] == nil {
		r.Retired = true
		return
	}
	r.replan(c)
	if len(r.failing) == 0 {
		r.HandIn()
	}
	if len(r.order) == 0 && r.BestLoss() == math.MaxInt {
		r.Publish() // other tactics may be able to mend what is left
	}
}

func (r *Replanning) compile(c int) *plannedChain {
	chain := &r.layout.chains[c]
	d := r.layout.compile(chain, &r.Work, r.Halted)
	if d == nil {
		return nil
	}
	const firstStrictness = 0.1
	k := len(d.counters)
	return &plannedChain{d, chain.vars, make([]float64, k), make([]float64, k), firstStrictness}
}

func (r *Replanning) nextSweep() {
	const (
		exactFrom     = 0.95 // the progress from which on the shared rows count by their true loss
		exact         = 4    // a stiffness at which they do
		longestLength = 1 << 20
	)
	r.sweeps++
	progress := r.round.Progress(r.sweeps)
	if progress > 1 {
		r.length = min(2*r.length, longestLength)
		r.round, r.sweeps, progress = r.NewRound(r.length, true), 0, 0
	}
	for i, shared := range r.layout.shared {
		if shared && r.stiffness > 0 {
			r.prices[i] += float64(priceStep * (r.marginal(int32(i), float64(r.Activity[i])) - r.prices[i]))
		}
	}
	r.stiffness = tactic.Between(softest, stiffest, progress/exactFrom)
	if progress > exactFrom {
		r.stiffness = exact
	}
	r.adaptRestPenalty()
	r.order = r.Rand.Perm(len(r.chains))
	r.Work += len(r.prices) / 8
}

// adaptRestPenalty lets one chain break a rule of the rest now and then, so that another may mend it.
func (r *Replanning) adaptRestPenalty() {
	const rise, fall, lowest, highest = 2, 1.2, 0.01, 100
	if r.RestViolations() > 0 {
		r.restPenalty = min(r.restPenalty*rise, highest)
	} else {
		r.restPenalty = max(r.restPenalty/fall, lowest)
	}
}

// marginal returns what a unit more would cost in a shared row, at some activity.
func (r *Replanning) marginal(i int32, activity float64) float64 {
	row := &r.Form.Rows[i]
	slope := r.stiffness * r.unit / (row.Grain * row.Grain)
	activity += r.prices[i] / slope
	excess := activity - min(max(activity, float64(row.Least)), float64(row.Most))
	return min(max(slope*excess, r.lowest[i]), r.highest[i])
}

// costLabels works out what each label of the planner's chain costs, given the plans of the others.
func (r *Replanning) costLabels() {
	f, p := r.Form, &r.planner
	for _, x := range p.vars {
		for _, e := range f.Columns[r.Chosen[x]] {
			r.own[e.At] += e.Coef
		}
	}
	p.cost = resized(p.cost, len(p.labels))
	amplitude, last, cost := noise*min(r.stiffness, stiffest)*r.unit, int32(-1), 0.0
	if r.stiffness > stiffest {
		amplitude /= 100
	}
	for i, l := range p.labels {
		if l.option != last {
			last, cost = l.option, float64(f.Cost[l.option])+float64(amplitude*r.Rand.Float64())
			for _, e := range f.Columns[l.option] {
				if r.layout.shared[e.At] {
					midway := float64(r.Activity[e.At]-r.own[e.At]) + float64(e.Coef)/2
					cost += float64(float64(e.Coef) * r.marginal(e.At, midway))
				}
			}
			violations, loss := r.RestDeltas(l.option)
			cost += float64(loss) + float64(r.restPenalty*r.unit*float64(violations))
		}
		p.cost[i] = cost + float64(l.loss)
	}
	for _, x := range p.vars {
		for _, e := range f.Columns[r.Chosen[x]] {
			r.own[e.At] = 0
		}
	}
	r.Work += 2 * len(p.labels)
}

func (r *Replanning) replan(c int) {
	const (
		firstRepricings   = 12 // while a chain has no plan that keeps its rules
		failingWidth      = 4  // times the usual width of the beam
		stricter, laxer   = 1.5, 0.95
		wary              = 0.2 // the strictness that a beam which finds nothing drifts up to
		laxest, strictest = 0.005, 100
	)
	p := &r.planner
	p.plannedChain = r.chains[c]
	r.costLabels()
	present := verdict{excess: math.Inf(1)}
	r.path = p.trace(r.path[:0], r.Chosen)
	if len(r.path) == len(p.vars) {
		present = p.judge(r.path)
	}
	repricings, width := 1, beamWidth
	if present.excess > 0 {
		repricings, width = firstRepricings, failingWidth*beamWidth
	}
	for range repricings {
		p.relax()
		p.reprice()
	}
	p.relax()
	r.path = p.search(r.path[:0], present, width)
	if p.best.excess > 0 {
		p.strictness = min(p.strictness*stricter, strictest)
	} else if len(r.path) > 0 {
		p.strictness = max(p.strictness*laxer, laxest)
	} else {
		p.strictness = min(p.strictness/laxer, wary)
	}
	r.options = r.options[:0]
	for _, label := range r.path {
		r.options = append(r.options, p.labels[label].option)
	}
	// The labels' costs know the rest only by single changes, so a high penalty has to hold for the whole plan too.
	violations, _ := r.RestDeltas(r.options...)
	if violations <= 0 || r.restPenalty < 1 || present.excess > 0 {
		r.Take(r.options...)
		present = p.best
	}
	if present.excess == 0 {
		delete(r.failing, c)
	}
}
