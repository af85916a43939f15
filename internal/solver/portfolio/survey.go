package portfolio

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/local/additive"
	"github.com/lslua/lslua/internal/solver/local/replan"
	"github.com/lslua/lslua/internal/solver/local/routing/onlists"
	"github.com/lslua/lslua/internal/solver/local/routing/ontours"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/internal/solver/local/tour"
	"github.com/lslua/lslua/internal/solver/normal"
	"github.com/lslua/lslua/ls"
)

// Survey is what the walks of a run know about its model. It never changes once it is made.
type Survey struct {
	// Loose keeps nothing true, and Kept all that it can. Natural is Kept if single changes would nearly always
	// break what that keeps, and else Loose.
	Loose, Kept, Natural *structure.Plan
	// Givens must be pinned in every model that follows the plans.
	Givens        structure.Givens
	goals, isTour bool
	size          int
	palette       *tactic.Palette // nil unless the first goal is to use few values, or low ones
	bottleneck    []ls.Term       // the terms whose greatest is the first loss, if it is that
	packs         bool            // some constraint limits loads
	additive      *additive.Form  // nil unless most of the model fits one
	chains        *replan.Layout  // nil unless that form has chains
	// Repair searches the source if there is one, and else the statement, unless that is nil too.
	source       *Source
	statement    *statement
	ordering     ordering
	puzzle       *Entry // nil unless the constraints are mostly on linear sums of scarce values
	backtracking *Entry // nil unless such a puzzle is small, and has a goal
	// routes has a reading for each set of list variables. Then the plans are nil unless other tactics could help.
	routes []*onlists.Reading
	// tours is set if the model strings routes into one tour.
	tours *ontours.Reading
	mixed bool // the model has more to move than one set of lists
}

// NewSurvey studies a model for a single tactic, which finds its variables where they are.
func NewSurvey(m *ls.Model) *Survey {
	s := &Survey{goals: len(m.Goals()) > 0, size: structure.Inspect(m).Size()}
	s.study(m)
	return s
}

// NewFullSurvey studies a model of a normal form for Solve, after pinning its givens. The source may be nil.
func NewFullSurvey(m *ls.Model, form *normal.Form, source *Source) *Survey {
	const largest = 1 << 19 // the size beyond which a flat problem takes more memory than it is likely to be worth
	s := &Survey{goals: len(m.Goals()) > 0, size: structure.Inspect(m).Size(), source: source}
	if source == nil && s.size <= largest {
		s.statement = newStatement(m, form)
	}
	s.Givens = structure.PinGivens(m)
	routesAlone := s.findLists(m)
	if !routesAlone {
		s.study(m)
	}
	if len(s.routes) == 0 {
		s.tours = ontours.Read(m, s.Kept)
	}
	s.findOrdering(m)
	if source == nil && len(s.routes) == 0 && s.tours == nil && s.ordering.entries == nil {
		s.findAdditive(m)
	}
	if len(s.routes) == 0 && s.tours == nil && s.ordering.entries == nil {
		s.findPuzzle(m)
	}
	return s
}

func (s *Survey) study(m *ls.Model) {
	s.Loose = structure.Loose(m)
	s.Kept = structure.Analyse(m, s.Loose)
	s.Natural, s.isTour = s.Loose, tour.Applies(m, s.Kept)
	tight := func(g structure.Group) bool { return g.Tight }
	if k := s.Kept; len(k.Rings)+len(k.Pairs)+len(k.Followers) > 0 || slices.ContainsFunc(k.Groups, tight) {
		s.Natural = k
	}
	s.findPalette(m)
	s.findBottleneck(m)
}
