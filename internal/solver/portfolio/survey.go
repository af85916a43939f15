package portfolio

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/local/tour"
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
	// counted has the variables, if the first goal is to have few different values among them, and values those.
	counted []int
	values  ls.Domain
}

// NewSurvey studies a model, after pinning its givens if told to.
func NewSurvey(m *ls.Model, pinGivens bool) *Survey {
	var givens structure.Givens
	if pinGivens {
		givens = structure.PinGivens(m)
	}
	s := &Survey{Givens: givens, Loose: structure.Loose(m), goals: len(m.Goals()) > 0, size: structure.Inspect(m).Size()}
	s.Kept = structure.Analyse(m, s.Loose)
	s.Natural, s.isTour = s.Loose, tour.Applies(m, s.Kept)
	tight := func(g structure.Group) bool { return g.Tight }
	if k := s.Kept; len(k.Rings)+len(k.Pairs)+len(k.Followers) > 0 || slices.ContainsFunc(k.Groups, tight) {
		s.Natural = k
	}
	s.findCounted(m)
	return s
}

func (s *Survey) findCounted(m *ls.Model) {
	const mostValues = 1 << 16
	if !s.goals || len(s.Natural.Constraints) == 0 {
		return
	}
	inspector := structure.Inspect(m)
	terms, coefs := inspector.Summands(m.Goals()[0].Loss())
	if len(terms) != 1 || coefs[0] <= 0 || inspector.Pattern(terms[0]).Distinct == nil {
		return
	}
	counted := slices.DeleteFunc(inspector.Pattern(terms[0]).Distinct.Vars, func(x int) bool { return x < 0 })
	s.values = inspector.Var(counted[0]).Domain()
	for _, x := range counted {
		if d := inspector.Var(x).Domain(); d.Size()+s.values.Size() > mostValues {
			return
		} else if !d.Equal(s.values) {
			s.values = ls.Values(slices.AppendSeq(slices.Collect(d.Values()), s.values.Values())...)
		}
	}
	s.counted = counted
}
