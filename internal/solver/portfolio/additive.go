package portfolio

import (
	"github.com/lslua/lslua/internal/solver/local/additive"
	"github.com/lslua/lslua/internal/solver/local/lagrange"
	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/local/quadratic"
	"github.com/lslua/lslua/internal/solver/local/replan"
	"github.com/lslua/lslua/internal/solver/local/structure"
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

// additiveEntries returns the entries that search the additive form.
func (s *Survey) additiveEntries() (entries []Entry) {
	const (
		// The share of such a tactic, against about 6 for all the general ones, and where much is left to the model.
		wholeShare, partialShare = 16, 1
		nearlyWhole              = 0.95
	)
	form := s.additive
	if form == nil {
		return nil
	}
	add := func(share float64, build func(*tactic.SearchState) tactic.Tactic) {
		entries = append(entries, Entry{Plan: s.Loose, Origin: moves.Low, Share: share, Specialist: true, New: build})
	}
	share := float64(partialShare)
	if form.Coverage >= nearlyWhole || len(form.Rules) == 1 && form.RestLoss == (ls.Term{}) {
		share = wholeShare
	}
	if s.chains != nil {
		add(wholeShare, func(g *tactic.SearchState) tactic.Tactic { return replan.New(g, s.chains) })
		return entries
	}
	if quadratic.Applies(form) {
		add(share, func(g *tactic.SearchState) tactic.Tactic { return quadratic.New(g, form) })
	}
	// Prices do little for rows that moves can keep true.
	if s.Kept.Structured() && len(s.Kept.Constraints) == 0 {
		return entries
	}
	if s.Natural != s.Loose {
		share = partialShare
	}
	if lagrange.CanWeigh(form) {
		share /= 2
		add(share, func(g *tactic.SearchState) tactic.Tactic { return lagrange.NewWeighting(g, form) })
	}
	if lagrange.CanAnneal(form) {
		add(share, func(g *tactic.SearchState) tactic.Tactic { return lagrange.NewAnnealing(g, form) })
	}
	return entries
}

// standing scales the share of a specialist. It allows for rounds that grow, and that improve only at their ends.
func (m *member) standing() float64 {
	const (
		trial    = 20 // turns that it has to show something
		patience = 6  // times the turns that it had taken when it last did
		least    = 0.03
	)
	allowed := trial + patience*(m.spent-m.fruitless)
	ratio := min(1, allowed/max(m.fruitless, 1))
	return max(least, ratio*ratio)
}
