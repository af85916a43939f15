package tactic

import (
	"math"

	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
)

// Tighten lowers a loss that is the greatest of some terms, which most moves leave as it is. It demands of each term
// that it be below the best loss so far, and meets that by [Weighting] like any other constraint.
type Tighten struct {
	*Weighting
	bound *ls.Var
}

// NewTighten needs a search state without weights, and terms whose greatest is the loss on the first goal.
func NewTighten(state *SearchState, terms []ls.Term) *Tighten {
	least, most := state.Model.Goals()[0].Loss().Bounds()
	bounds, err := state.Model.NewParameters(1, ls.Range(least, most))
	state.Model.Fail(err)
	t := &Tighten{}
	var limits []structure.Constraint
	for _, bound := range bounds {
		t.bound = bound
		bound.Set(most)
		for _, term := range terms {
			if limit := constraint.Le(term, bound.Term()); limit.Err() == nil {
				limits = append(limits, structure.Constraint{Term: limit, Weight: 1})
			}
		}
	}
	state.Retired = len(limits) < len(terms)
	state.satisfyOnly(limits)
	t.Weighting = NewWeighting(state)
	return t
}

// Step implements Tactic.
func (t *Tighten) Step() {
	if t.Retired {
		return
	}
	if best := t.BestLoss(); best < math.MaxInt && best <= t.bound.Value() {
		if best <= t.bound.Domain().Min() {
			t.Retired = true
			return
		}
		t.bound.Set(best - 1)
		t.Recall()
		t.renew()
	}
	t.Weighting.Step()
}

// satisfyOnly makes the search state forget its goals, and gives it more constraints and weights on them all.
func (s *SearchState) satisfyOnly(more []structure.Constraint) {
	all := append(append([]structure.Constraint(nil), s.Plan.Constraints...), more...)
	s.Soft, s.levels, s.constrained = nil, nil, len(all) > 0
	if s.constrained {
		s.rules, _ = balance(all, len(all))
		s.weights = newWeights(s.Model, s.rules)
		s.Hard = s.weights.system
	}
}
