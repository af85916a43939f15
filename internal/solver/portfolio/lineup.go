package portfolio

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/internal/solver/local/tour"
	"github.com/lslua/lslua/internal/solver/repair"
)

// The first shares of the general tactics. They follow how often each has been the best on a range of models,
// and the scheduler corrects them during a run.
const (
	usualShare = 1
	tabuShare  = 1.3
	// Annealing does most for goals, and weighting little where nothing is required.
	goalAnnealingShare, unconstrainedWeightingShare = 2, 0.2
	// Where only swaps under a goal are left, tabu search has whole rows of them.
	swappingTabuShare = 3
	// Variants that win on few models.
	otherWeightingShare, weightedAnnealingShare   = 0.7, 0.6
	adaptiveTabuShare, alwaysMovingShare          = 0.6, 0.3
	lateAcceptanceShare, annealingBesideTourShare = 0.4, 0.05
)

// Room returns how many clones of a model of that size fit in a fair amount of memory.
func Room(size int) int {
	const bytesEach, memory = 160, 1 << 30
	return max(2, memory/bytesEach/max(size, 1))
}

// Annealing returns the entry for simulated annealing.
func (s *Survey) Annealing() Entry {
	plan := s.Kept
	if k := s.Kept; len(k.Groups) > 0 && len(k.Rings)+len(k.Followers) == 0 && tactic.HasTuples(s.Loose) {
		plan = s.Loose // a tuple cannot move as one if its variables are in groups
	}
	return Entry{Plan: plan, Share: usualShare, New: func(g *tactic.SearchState) tactic.Tactic {
		return tactic.NewAnnealing(g, tactic.NewProposer(g))
	}}
}

// LateAcceptance returns the entry for late acceptance.
func (s *Survey) LateAcceptance() Entry {
	return Entry{Plan: s.Kept, Share: lateAcceptanceShare, New: func(g *tactic.SearchState) tactic.Tactic {
		return tactic.NewLateAcceptance(g, tactic.NewProposer(g))
	}}
}

// Weighting returns the entries for constraint weighting: with the structure that suits the model, and with the other.
func (s *Survey) Weighting() []Entry {
	entry := Entry{Plan: s.Natural, Weighted: true, Origin: moves.Low, Share: usualShare}
	entry.New = func(g *tactic.SearchState) tactic.Tactic { return tactic.NewWeighting(g) }
	if s.Loose == s.Kept || s.Natural == s.Kept && (len(s.Kept.Rings) > 0 || len(s.Kept.Constraints) == 0) {
		return []Entry{entry}
	}
	other := entry
	other.Plan, other.Share = s.Loose, otherWeightingShare
	if s.Natural == s.Loose {
		other.Plan = s.Kept
	}
	return []Entry{entry, other}
}

// Tabu returns the entries for tabu search.
func (s *Survey) Tabu() []Entry {
	entries := []Entry{{Plan: s.Natural, Share: tabuShare, New: func(g *tactic.SearchState) tactic.Tactic { return tactic.NewTabuSearch(g) }}}
	if n := s.Natural; !n.Scopes.Shallow || len(n.Followers)+len(n.Mirrors)+len(n.Rings) > 0 || len(n.Constraints) == 0 {
		return entries
	}
	return append(entries,
		Entry{Plan: s.Natural, Share: adaptiveTabuShare, UntilFeasible: true,
			New: func(g *tactic.SearchState) tactic.Tactic { return tactic.NewAdaptiveTabu(g, false) }},
		Entry{Plan: s.Natural, Origin: moves.Low, Share: alwaysMovingShare, UntilFeasible: true,
			New: func(g *tactic.SearchState) tactic.Tactic { return tactic.NewAdaptiveTabu(g, true) }})
}

// all returns every entry that suits the model, the most likely to do well first.
func (s *Survey) all() []Entry {
	const (
		dearToWeigh   = 200000 // the size of a model
		fewestWeighed = 4      // constraints; with fewer, weights have little to tell apart
	)
	annealing, weighting := s.Annealing(), s.Weighting()
	if s.isTour {
		annealing.Share = annealingBesideTourShare
		return []Entry{{Plan: s.Kept, Share: usualShare, New: func(g *tactic.SearchState) tactic.Tactic { return tour.New(g) }}, annealing}
	}
	if s.goals {
		annealing.Share = goalAnnealingShare
	}
	tabu := s.Tabu()
	entries := slices.Concat(s.narrowing(), weighting[:1], []Entry{annealing}, s.tightening(), tabu, weighting[1:])
	if len(s.Natural.Constraints) == 0 {
		weighting[0].Share = unconstrainedWeightingShare
		first := slices.Concat([]Entry{annealing}, tabu)
		if len(s.Natural.Groups) > 0 {
			first[1].Share = swappingTabuShare
			first[0], first[1] = first[1], first[0]
		}
		entries = slices.Concat(s.narrowing(), first, s.tightening(), weighting)
	} else if s.size > dearToWeigh && s.palette == nil {
		entries[0], entries[1] = entries[1], entries[0] // weights would put off the first step, as they take long to compile
	}
	if len(s.Kept.Constraints) >= fewestWeighed {
		annealing.Weighted, annealing.Share = true, weightedAnnealingShare
		entries = append(entries, annealing)
	}
	suited, others := s.additiveEntries()
	// A specialist's first steps only prepare. Where a clone costs little, they wait for a general tactic's quick answer.
	ahead := 0
	if s.cloneTurns() < 1 {
		ahead = 1
	}
	return slices.Concat(entries[:ahead], suited, entries[ahead:], []Entry{s.LateAcceptance()}, others)
}

// Lineup returns the portfolio of Solve for one of its walks. Each walk begins with another tactic,
// and where memory is short, has only its first few. A walk that joins a run under way needs no opening.
func (s *Survey) Lineup(walk, walks int, opening bool) []Entry {
	if len(s.routes) > 0 {
		return s.listLineup(walk, walks)
	}
	if s.tours != nil {
		return s.tourLineup(walk, walks)
	}
	entries := s.all()
	if first := walk % len(entries); !s.isTour {
		entries = slices.Concat(entries[first:], entries[:first])
	}
	entries = s.withPuzzle(s.ordering.before(entries), walk)
	entries = entries[:min(len(entries), max(1, Room(s.size)/walks))]
	if !slices.ContainsFunc(entries, func(e Entry) bool { return !e.UntilFeasible }) {
		entries[0] = s.Annealing()
	}
	if !slices.ContainsFunc(entries, func(e Entry) bool { return !e.UntilFeasible && !e.Specialist }) {
		entries = append(entries, s.Annealing()) // a specialist may retire, and serves only the first goal
	}
	entries = s.withRepair(entries, walk, walks)
	large := func(g structure.Group) bool { return len(g.Vars) > FewestOpened }
	if opening && len(s.Natural.Constraints) > 0 && slices.ContainsFunc(s.Natural.Groups, large) {
		descent := func(g *tactic.SearchState) tactic.Tactic { return tactic.NewDescent(g) }
		entries = slices.Insert(entries, 0, Entry{Plan: s.Natural, Share: usualShare, Opener: true, New: descent})
	}
	return entries
}

// withRepair adds repair to the local tactics of a walk.
func (s *Survey) withRepair(entries []Entry, walk, walks int) []Entry {
	const (
		// Repair's first share, as a multiple of all the local tactics'. Models for MiniZinc are written for propagation.
		ownModel, frontEnd = 1.0 / 3, 8.0 / 3
		puzzleDiscount     = 0.75    // of the very large shares of the tactics for puzzles, which repair need not match
		allLiterals        = 1 << 22 // for the encodings of all walks, which take about 100 bytes for each
	)
	local := 0.0
	for _, e := range entries {
		local += e.Share
		if e.forPuzzle && s.source == nil {
			local -= e.Share * puzzleDiscount
		}
	}
	entry := Entry{Plan: s.Loose, Origin: moves.Low, repairs: true, delay: s.ordering.repairDelay(s.size)}
	switch {
	case s.source != nil:
		entry.Share = frontEnd * local
		return slices.Insert(entries, 0, entry)
	case s.statement != nil && walk%2 == 0:
		entry.Share, entry.mostWork = ownModel*local, repair.LiteralWork*allLiterals/((walks+1)/2)
		// Second, so that a proof comes early, and yet beside an assignment that was searched for.
		return slices.Insert(entries, 1, entry)
	}
	return entries
}

// FewestOpened is the number of variables that a group must exceed for the search to begin with a descent.
const FewestOpened = 10000
