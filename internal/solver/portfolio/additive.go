package portfolio

import (
	"github.com/lslua/lslua/internal/solver/local/additive"
	"github.com/lslua/lslua/internal/solver/local/lagrange"
	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/local/quadratic"
	"github.com/lslua/lslua/internal/solver/local/replan"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/local/tabulated"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/ls"
)

// findAdditive reads the model's additive form, unless another of its properties says more about how to search it.
func (s *Survey) findAdditive(m *ls.Model) {
	const largest = 1 << 22
	if k := s.Kept; s.palette != nil || s.size > largest || len(k.Rings)+len(k.Followers) > 0 {
		return
	}
	s.additive = additive.Read(m, s.Loose)
	if s.additive != nil {
		inspector := structure.Inspect(m)
		s.chains = replan.Find(s.additive, func(index int) int { return inspector.Var(index).Value() })
	}
}

// additiveEntries returns the entries that search the additive form: those that it suits, which share out
// a large share, and others that are worth a try.
func (s *Survey) additiveEntries() (suited, others []Entry) {
	const (
		largeShare, smallShare = 16, 1 // against about 6 for all the general tactics
		nearlyWhole            = 0.95
	)
	form := s.additive
	if form == nil {
		return nil, nil
	}
	add := func(suits bool, build func(*tactic.SearchState) tactic.Tactic) {
		entry := Entry{Plan: s.Loose, Origin: moves.Low, Share: smallShare, Specialist: true, New: build}
		if suits {
			suited = append(suited, entry)
		} else {
			others = append(others, entry)
		}
	}
	// Prices know nothing of the rest. They also do little for rows that moves can keep true.
	whole := form.RestLoss == (ls.Term{}) && (form.Coverage >= nearlyWhole || len(form.Rules) == 1)
	tuples, loose := tactic.HasTuples(s.Loose), s.Natural == s.Loose
	// Plain annealing is for what prices cannot see. Tuples and tight groups can move only by trading places.
	anneal := func() {
		if (tuples || form.HasSlopes() || loose && !whole) && (form.Places != nil || loose && !tuples) && tabulated.Applies(form) {
			add(true, func(g *tactic.SearchState) tactic.Tactic { return tabulated.New(g, form) })
		}
	}
	switch {
	case s.chains != nil:
		add(true, func(g *tactic.SearchState) tactic.Tactic { return replan.New(g, s.chains) })
		if len(form.PaidTallies) > 0 { // of which replanning knows nothing
			anneal()
		}
	case form.Coverage < additive.LeastCoverage && !whole:
		if form.TalliedCoverage >= additive.LeastCoverage {
			anneal()
		}
	case quadratic.Applies(form):
		add(true, func(g *tactic.SearchState) tactic.Tactic { return quadratic.New(g, form) })
	case s.Kept.Structured() && len(s.Kept.Constraints) == 0 || !form.CostsSpread():
	default:
		anneal()
		if lagrange.CanWeigh(form) {
			add(whole && loose, func(g *tactic.SearchState) tactic.Tactic { return lagrange.NewWeighting(g, form) })
		}
		if lagrange.CanAnneal(form) && !tuples {
			add(whole && loose, func(g *tactic.SearchState) tactic.Tactic { return lagrange.NewAnnealing(g, form) })
		}
	}
	for i := range suited {
		suited[i].Share = largeShare / float64(len(suited))
	}
	return suited, others
}
