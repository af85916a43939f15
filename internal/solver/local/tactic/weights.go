package tactic

import (
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
	"github.com/lslua/lslua/ls/expr"
)

// weights are a parameter on each constraint. Their limit is low enough that the weighted sum cannot overflow.
type weights struct {
	system ls.System
	rules  []structure.Constraint
	bound  []ls.Constraint // the rules without their weights, once asked for
	params []*ls.Var
	most   int
	raised []int // the constraints above their first weight
	list   []int
}

func newWeights(m *ls.Model, rules []structure.Constraint) *weights {
	const room, roomy, tight = 1 << 60, 1 << 20, 1 << 12
	w := &weights{rules: rules, bound: make([]ls.Constraint, len(rules)), most: roomy}
	share := room / len(rules)
	for _, c := range rules {
		_, degree := c.Term.Bounds()
		w.most = min(w.most, max(tight, share/max(degree, 1)))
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
func (w *weights) first(i int) int { return min(w.rules[i].Weight, w.most/64) }

func (w *weights) constraint(i int) ls.Constraint {
	if w.bound[i] == nil {
		w.bound[i] = w.system.Model().Constraint(w.rules[i].Term)
	}
	return w.bound[i]
}

// raise adds to the weight of each false constraint, or of a sample where they are many, and returns their number.
// Large weights grow by a share of themselves, so that a constraint with small degrees can catch up with any other.
func (w *weights) raise() int {
	const mostRaised = 256
	if w.list = w.system.Violated(w.list); len(w.list) > mostRaised {
		w.list = w.list[:mostRaised]
		for k := range w.list {
			w.list[k] = w.system.RandomViolated()
		}
	}
	for _, i := range w.list {
		p := w.params[i]
		if p.Value() > w.most-w.most/8 {
			w.ease(1)
		}
		if p.Value() == w.first(i) {
			w.raised = append(w.raised, i)
		}
		p.Set(p.Value() + max(1, p.Value()>>5))
	}
	return len(w.list)
}

// ease takes 1 off each raised weight, or the share 2^-shift of what it has gained if that is more.
// It returns their number.
func (w *weights) ease(shift int) int {
	eased, still := len(w.raised), w.raised[:0]
	for _, i := range w.raised {
		p := w.params[i]
		if p.Set(p.Value() - max(1, (p.Value()-w.first(i))>>shift)); p.Value() > w.first(i) {
			still = append(still, i)
		}
	}
	w.raised = still
	return eased
}
