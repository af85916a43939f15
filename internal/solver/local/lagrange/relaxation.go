// Package lagrange has the tactics that put a price on each row of an additive form (Lagrangian relaxation).
// The prices tell which few options a good solution is likely to choose from: the core, which the tactics search.
package lagrange

import (
	"math"

	"github.com/lslua/lslua/internal/solver/local/additive"
	"github.com/lslua/lslua/internal/solver/local/tactic"
)

// relaxation looks for the prices that give the greatest lower bound on the loss, by the volume algorithm of
// Barahona and Anbil. It leaves out the charges of rows, and the rest.
//
// Products are rounded before they are added, so that no processor fuses the two and takes another path.
type relaxation struct {
	form  *additive.Form
	state *tactic.SearchState // whose work it counts
	// menu has the options that may be chosen, in any number of lists.
	menu   [][]int32
	prices []float64 // by row: the best so far
	bound  float64   // at those prices
	// gain is how much the next step tries to raise the bound. It grows with success and shrinks with failure.
	gain     float64
	failures int

	trial, mean []float64 // by row: the prices being tried, and a running mean of the activities that prices lead to
	activity    []int
	cheapest    []float64 // by variable
	choice      []int32
}

// ascent is a way to trade the quality of a bound against the steps that it takes.
type ascent struct {
	recency  float64 // the weight of the latest activities in their mean
	patience int     // failed steps before the steps get shorter
}

var thorough, hasty = ascent{recency: 0.1, patience: 8}, ascent{recency: 0.4, patience: 2}

func newRelaxation(form *additive.Form, state *tactic.SearchState) *relaxation {
	rows, vars := len(form.Rows), len(form.Vars)
	all := make([]int32, len(form.Owner))
	for option := range all {
		all[option] = int32(option)
	}
	return &relaxation{
		form: form, state: state, menu: [][]int32{all}, prices: make([]float64, rows), trial: make([]float64, rows),
		mean: make([]float64, rows), activity: make([]int, rows), cheapest: make([]float64, vars), choice: make([]int32, vars),
	}
}

// priced returns the cost of an option together with the price of what it adds to the rows.
func (r *relaxation) priced(option int32, prices []float64) float64 {
	cost := float64(r.form.Cost[option])
	for _, e := range r.form.Columns[option] {
		cost += float64(prices[e.At] * float64(e.Coef))
	}
	return cost
}

// evaluate gives each variable its cheapest option at some prices, and returns the bound.
// That is infinite if the menu has nothing for some variable.
func (r *relaxation) evaluate(prices []float64) float64 {
	f, entries := r.form, 0
	for x := range r.cheapest {
		r.cheapest[x] = math.Inf(1)
	}
	for _, list := range r.menu {
		for _, option := range list {
			if x, cost := f.Owner[option], r.priced(option, prices); cost < r.cheapest[x] {
				r.cheapest[x], r.choice[x] = cost, option
			}
			entries += 3 + len(f.Columns[option])
		}
	}
	r.state.Work += entries/16 + len(f.Rows)/2
	clear(r.activity)
	bound := float64(f.Constant)
	for x, cost := range r.cheapest {
		if math.IsInf(cost, 1) {
			return cost
		}
		bound += cost
		for _, e := range f.Columns[r.choice[x]] {
			r.activity[e.At] += e.Coef
		}
	}
	for i, price := range prices {
		if price > 0 {
			bound -= float64(price * float64(f.Rows[i].Most))
		} else if price < 0 {
			bound -= float64(price * float64(f.Rows[i].Least))
		}
	}
	return bound
}

// begin starts an ascent from the present prices, for a menu that may have changed.
func (r *relaxation) begin() {
	r.bound, r.failures = r.evaluate(r.prices), 0
	for i, activity := range r.activity {
		r.mean[i] = float64(activity)
	}
}

// limits returns the range of a row's price. A row that is paid for is never worth more than that.
func limits(row *additive.Row) (lo, hi float64) {
	lo, hi = -float64(row.Under), float64(row.Over)
	if row.Hard {
		lo, hi = math.Inf(-1), math.Inf(1)
	}
	if row.Least == -additive.Unbounded {
		lo = 0
	}
	if row.Most == additive.Unbounded {
		hi = 0
	}
	return lo, hi
}

// slope returns the direction in which the price of row i should move, in grains.
func (r *relaxation) slope(i int) float64 {
	row, price, mean := &r.form.Rows[i], r.prices[i], r.mean[i]
	slope := 0.0
	switch least, most := float64(row.Least), float64(row.Most); {
	case price > 0 || price == 0 && mean > most:
		slope = mean - most
	case price < 0 || mean < least:
		slope = mean - least
	}
	if lo, hi := limits(row); slope > 0 && price >= hi || slope < 0 && price <= lo {
		return 0
	}
	return slope / row.Grain
}

// step tries other prices, and reports false if none can be better.
func (r *relaxation) step(how ascent) bool {
	const (
		growth, decline = 1.2, 0.6
		flat            = 1e-9
		greatestGain    = 1e18 // where the rows cannot hold, the bound rises for ever
	)
	norm := 0.0
	for i := range r.trial {
		r.trial[i] = r.slope(i)
		norm += float64(r.trial[i] * r.trial[i])
	}
	if norm < flat || math.IsInf(r.bound, 1) || r.state.Halted() {
		return false
	}
	for i, slope := range r.trial {
		row := &r.form.Rows[i]
		lo, hi := limits(row)
		r.trial[i] = min(max(r.prices[i]+r.gain*slope/norm/row.Grain, lo), hi)
	}
	bound := r.evaluate(r.trial)
	for i, activity := range r.activity {
		r.mean[i] += float64(how.recency * (float64(activity) - r.mean[i]))
	}
	r.failures++
	if bound > r.bound {
		r.prices, r.trial, r.bound = r.trial, r.prices, bound
		r.gain, r.failures = min(r.gain*growth, greatestGain), 0
	} else if r.failures >= how.patience {
		r.gain, r.failures = r.gain*decline, 0
	}
	return true
}

// pricing is a thorough ascent that is taken in instalments, so that a large model has an early answer.
type pricing struct {
	*relaxation
	unit  float64 // of the costs
	steps int     // that are left of this instalment
	ended bool
}

func (p *pricing) start() {
	p.begin()
	p.gain, p.ended = p.unit, false
	p.resume()
}

// resume allows another instalment.
func (p *pricing) resume() {
	const instalment = 150
	p.steps = instalment
}

// advance takes a step, and reports whether there was one to take.
func (p *pricing) advance() bool {
	const precision = 1e-4 // of the unit: steps that try to gain less change no core
	if p.steps == 0 || p.ended {
		return false
	}
	p.steps--
	moved := p.step(thorough)
	p.ended = !moved || p.gain < precision*p.unit
	return true
}

// meanPrice returns the mean price of a grain in the hard rows, or a share of the unit where they have none.
func (p *pricing) meanPrice() float64 {
	const leastShare = 0.01
	total, count := 0.0, 0
	for i, price := range p.prices {
		if row := &p.form.Rows[i]; row.Hard && price != 0 {
			total, count = total+float64(math.Abs(price)*row.Grain), count+1
		}
	}
	return max(total/float64(max(count, 1)), leastShare*p.unit)
}
