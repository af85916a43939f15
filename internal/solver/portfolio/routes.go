package portfolio

import (
	"github.com/lslua/lslua/internal/engine/sequence"
	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/local/routing/onlists"
	"github.com/lslua/lslua/internal/solver/local/routing/ontours"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/ls"
)

// findLists reads the list variables of a model, and reports whether the route search is all that it needs.
func (s *Survey) findLists(m *ls.Model) (alone bool) {
	// Repair knows an object over lists only by trying all its variables, which is hopeless beyond so many.
	const mostProved = 16
	state := structure.Inspect(m).State()
	cells, others := 0, 0
	for _, p := range sequence.All(state.Space()) {
		before := cells
		for id := p.Block.First; id < p.Block.First+p.Block.Len; id++ {
			if state.Movable(int32(id)) {
				cells++
			}
		}
		if cells > before {
			s.routes = append(s.routes, onlists.Read(m, p))
		}
	}
	for _, x := range m.Variables() {
		if x.Movable() {
			others++
		}
	}
	// Repair and the plain tactics would put items ahead of a pinned start.
	if cells > mostProved || cells > 0 && state.HasStarts() {
		s.statement = nil
	}
	s.mixed = (others > cells || len(s.routes) > 1) && !state.HasStarts()
	return len(s.routes) > 0 && s.statement == nil && !s.mixed
}

// listLineup has the route search for each set of lists. Plain tactics join where there are other variables.
func (s *Survey) listLineup(walk, walks int) []Entry {
	const plainShare = 0.15
	var entries []Entry
	for i := range s.routes {
		reading := s.routes[(i+walk)%len(s.routes)]
		build := func(g *tactic.SearchState) tactic.Tactic { return onlists.New(g, reading) }
		entries = append(entries, Entry{Plan: &structure.Plan{Size: reading.Variables}, Origin: moves.Low, Share: 1, New: build, ownMoves: true})
	}
	if s.mixed {
		annealing, weighting := s.Annealing(), s.Weighting()[0]
		annealing.Share, weighting.Share, weighting.UntilFeasible = plainShare, plainShare, true
		entries = append(entries, weighting, annealing)
	}
	return s.withRepair(entries[:min(len(entries), max(1, Room(s.size)/walks))], walk, walks)
}

// tourLineup leaves little to the plain tactics where the route search knows all the rules, and else a good part.
func (s *Survey) tourLineup(walk, walks int) []Entry {
	const (
		exactShare, inexactShare = 0.02, 0.25
		mostProved               = 40 // items, beyond which repair only takes time
	)
	annealing, weighting := s.Annealing(), s.Weighting()[0]
	annealing.Share, weighting.Share, weighting.UntilFeasible = inexactShare, inexactShare, true
	if s.tours.Exact() {
		annealing.Share = exactShare
	}
	build := func(g *tactic.SearchState) tactic.Tactic { return ontours.New(g, s.tours) }
	entries := []Entry{{Plan: s.Kept, Origin: moves.Low, Share: 1, New: build}, annealing, weighting}
	entries = entries[:min(len(entries), max(1, Room(s.size)/walks))]
	if len(s.tours.Sites) > mostProved && s.source == nil {
		return entries
	}
	return s.withRepair(entries, walk, walks)
}
