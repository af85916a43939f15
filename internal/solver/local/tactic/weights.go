package tactic

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
	"github.com/lslua/lslua/ls/expr"
)

// weights are a parameter on each constraint. Their limit is low enough that the weighted sum cannot overflow.
type weights struct {
	system ls.System
	rules  []rule
	params []*ls.Var
	most   int
	raised []int // the constraints above their first weight
	list   []int
}

const (
	// weightWork is the work of changing one weight.
	weightWork = 8
	// A large weight grows, and is eased, by the share 2^-weightShift of itself: about 3%.
	weightShift = 5
)

func newWeights(m *ls.Model, rules []rule) *weights {
	const (
		room = 1 << 60 // for the weighted sum
		// The limit on a weight. Where degrees are so great that it would fall below the least, they are capped instead.
		greatestLimit, leastLimit = 1 << 20, 1 << 12
	)
	w := &weights{rules: rules, most: greatestLimit}
	share := room / len(rules)
	for _, c := range rules {
		_, degree := c.Term.Bounds()
		w.most = min(w.most, max(leastLimit, share/max(degree, 1)))
	}
	params, err := m.NewParameters(len(rules), ls.Range(1, w.most))
	m.Fail(err)
	terms := make([]ls.Term, len(params))
	for i, p := range params {
		c, ceiling := rules[i].Term, share/w.most
		if _, degree := c.Bounds(); degree > ceiling {
			c = constraint.Le(expr.Min([]ls.Term{expr.Cost(c), expr.Const(ceiling)}), expr.Const(0))
		}
		terms[i] = constraint.Weight(c, p.Term())
	}
	w.params, w.system = params, m.System(constraint.And(terms))
	for i, p := range params {
		p.Set(w.first(i))
	}
	return w
}

// first returns the weight that a constraint starts with, and never falls below.
func (w *weights) first(i int) int {
	const headroom = 64 // the factor by which any weight can grow
	return min(w.rules[i].Weight*w.rules[i].scale, w.most/headroom)
}

// step returns the least amount by which a weight changes.
func (w *weights) step(i int) int { return min(w.rules[i].scale, w.first(i)) }

// raise adds to the weight of each false constraint, or of a sample where they are many, and returns the work done.
// Large weights grow by a share of themselves, so that a constraint with small degrees can catch up with any other.
func (w *weights) raise() int {
	const mostRaised = 256
	w.list = w.system.Violated(w.list)
	if len(w.list) > mostRaised {
		w.list = w.list[:mostRaised]
		for k := range w.list {
			w.list[k] = w.system.RandomViolated()
		}
	}
	for _, i := range w.list {
		p := w.params[i]
		if p.Value() > w.most-w.most/8 {
			w.ease(1) // which halves every gain, to make room
		}
		if p.Value() == w.first(i) {
			w.raised = append(w.raised, i)
		}
		p.Set(p.Value() + max(w.step(i), p.Value()>>weightShift))
	}
	return weightWork * len(w.list)
}

// ease takes a step off each raised weight, or the share 2^-shift of what it has gained if that is more.
// It returns the work done.
func (w *weights) ease(shift int) int {
	eased, still := len(w.raised), w.raised[:0]
	for _, i := range w.raised {
		p := w.params[i]
		gained := p.Value() - w.first(i)
		p.Set(p.Value() - min(gained, max(w.step(i), gained>>shift)))
		if p.Value() > w.first(i) {
			still = append(still, i)
		}
	}
	w.raised = still
	return weightWork * eased
}

// reset gives each constraint its first weight.
func (w *weights) reset() { w.ease(0) }
