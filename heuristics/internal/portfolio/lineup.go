package portfolio

import (
	"slices"

	"github.com/lslua/lslua/heuristics/internal/moves"
	"github.com/lslua/lslua/heuristics/internal/structure"
	"github.com/lslua/lslua/heuristics/internal/tactic"
	"github.com/lslua/lslua/heuristics/internal/tour"
	"github.com/lslua/lslua/ls"
)

// Survey is what the walks of a run know about its model. It never changes once it is made.
type Survey struct {
	// Loose keeps nothing true, and Kept all that it can. Natural is Kept if single changes would nearly always
	// break what that keeps, and else Loose.
	Loose, Kept, Natural *structure.Plan
	goals, isTour        bool
	size                 int
	// counted has the variables, if the first goal is to have few different values among them, and values those.
	counted []int
	values  ls.Domain
}

// NewSurvey studies a model.
func NewSurvey(m *ls.Model) *Survey {
	s := &Survey{Loose: structure.Loose(m), goals: len(m.Goals()) > 0, size: m.Inspect().Size()}
	s.Kept = structure.Analyse(m, s.Loose)
	s.Natural, s.isTour = s.Loose, tour.Applies(m, s.Kept)
	if k := s.Kept; len(k.Rings)+len(k.Pairs)+len(k.Followers) > 0 || slices.ContainsFunc(k.Groups, func(g structure.Group) bool { return g.Tight }) {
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
	inspector := m.Inspect()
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

// narrowing returns the entries for a goal that counts different values.
func (s *Survey) narrowing() []Entry {
	if s.counted == nil {
		return nil
	}
	build := func(g *tactic.Ground) tactic.Tactic { return tactic.NewNarrow(g, s.counted, s.values) }
	return []Entry{{Name: "narrow", Plan: s.Natural, Weighted: true, Share: 4, New: build}, {Name: "narrow2", Plan: s.Natural, Share: 2, New: build}}
}

// Room returns how many clones of a model of that size fit in a fair amount of memory.
func Room(size int) int {
	const bytesEach, memory = 160, 1 << 30
	return max(2, memory/bytesEach/max(size, 1))
}

// Annealing returns the entry for simulated annealing.
func (s *Survey) Annealing() Entry {
	return Entry{Name: "annealing", Plan: s.Kept, Share: 1, New: func(g *tactic.Ground) tactic.Tactic {
		return tactic.NewAnnealing(g, tactic.NewProposer(g))
	}}
}

// LateAcceptance returns the entry for late acceptance.
func (s *Survey) LateAcceptance() Entry {
	return Entry{Name: "late", Plan: s.Kept, Share: 0.4, New: func(g *tactic.Ground) tactic.Tactic {
		return tactic.NewLateAcceptance(g, tactic.NewProposer(g))
	}}
}

// Weighting returns the entries for constraint weighting: with the structure that suits the model, and with the other.
func (s *Survey) Weighting() []Entry {
	entry := Entry{Name: "weighting", Plan: s.Natural, Weighted: true, Origin: moves.Low, Share: 1}
	entry.New = func(g *tactic.Ground) tactic.Tactic { return tactic.NewWeighting(g) }
	if s.Loose == s.Kept || s.Natural == s.Kept && (len(s.Kept.Rings) > 0 || len(s.Kept.Constraints) == 0) {
		return []Entry{entry}
	}
	other := entry
	if other.Name, other.Plan, other.Share = "weighting2", s.Loose, 0.7; s.Natural == s.Loose {
		other.Plan = s.Kept
	}
	return []Entry{entry, other}
}

// Tabu returns the entries for tabu search.
func (s *Survey) Tabu() []Entry {
	entries := []Entry{{Name: "sweep", Plan: s.Natural, Share: 1, New: func(g *tactic.Ground) tactic.Tactic { return tactic.NewSweep(g) }}}
	if n := s.Natural; !n.Scopes.Shallow || len(n.Followers)+len(n.Mirrors)+len(n.Rings) > 0 || len(n.Constraints) == 0 {
		return entries
	}
	return append(entries,
		Entry{Name: "focus", Plan: s.Natural, Share: 0.6, Scout: true,
			New: func(g *tactic.Ground) tactic.Tactic { return tactic.NewFocus(g, false) }},
		Entry{Name: "restless", Plan: s.Natural, Origin: moves.Low, Share: 0.3, Scout: true,
			New: func(g *tactic.Ground) tactic.Tactic { return tactic.NewFocus(g, true) }})
}

// Lineup returns the portfolio of Solve for one of its walks. Each walk begins with another tactic,
// and where memory is short, has only its first few.
func (s *Survey) Lineup(walk, walks int, opening bool) []Entry {
	annealing, weighting, tabu := s.Annealing(), s.Weighting(), s.Tabu()
	if s.isTour {
		annealing.Share = 0.05
		return []Entry{{Name: "tour", Plan: s.Kept, Share: 1, New: func(g *tactic.Ground) tactic.Tactic { return tour.New(g) }}, annealing}[:min(2, max(1, Room(s.size)/walks))]
	}
	if s.goals {
		annealing.Share = 2
	}
	entries := slices.Concat(s.narrowing(), weighting[:1], []Entry{annealing}, weighting[1:], tabu, []Entry{s.LateAcceptance()})
	if only := tactic.Only(); only != "" {
		return slices.DeleteFunc(entries, func(e Entry) bool { return e.Name != only })
	}
	first := walk % len(entries)
	entries = slices.Concat(entries[first:], entries[:first])
	entries = entries[:min(len(entries), max(1, Room(s.size)/walks))]
	if !slices.ContainsFunc(entries, func(e Entry) bool { return !e.Scout }) {
		entries[0] = annealing
	}
	if large := 10000; opening && len(s.Natural.Leaders) > large && len(s.Natural.Constraints) > 0 && slices.ContainsFunc(s.Natural.Groups, func(g structure.Group) bool { return len(g.Vars) > large/10 }) {
		entries = slices.Insert(entries, 0, Entry{Name: "descent", Plan: s.Natural, Share: 1, Opener: true,
			New: func(g *tactic.Ground) tactic.Tactic { return tactic.NewDescent(g) }})
	}
	return entries
}
