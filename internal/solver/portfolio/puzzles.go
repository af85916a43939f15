package portfolio

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/local/focused"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/ls"
)

// findPuzzle looks for constraints on linear sums, among which the trouble is to find any solution.
func (s *Survey) findPuzzle(m *ls.Model) {
	const largest, share = 1 << 17, 48 // against about 6 for all the general tactics
	if s.size > largest || len(s.Loose.Leaders) > FewestOpened || len(s.Kept.Rings) > 0 || len(s.Kept.Constraints) == 0 {
		return
	}
	plan := structure.Grouped(m, s.Loose)
	form := focused.Read(m, plan)
	if form == nil {
		return
	}
	build := func(g *tactic.SearchState) tactic.Tactic { return focused.New(g, form) }
	s.puzzle = &Entry{Plan: plan, Share: share, UntilFeasible: true, New: build, forPuzzle: true}
	if form.CanBacktrack() {
		build := func(g *tactic.SearchState) tactic.Tactic { return focused.NewBacktracking(g, form) }
		s.backtracking = &Entry{Plan: plan, Share: share, New: build, forPuzzle: true}
	}
}

// withPuzzle puts the entry for a puzzle first. In every second walk the others wait as long as their shares call for,
// since their first turns would take longer than most puzzles do.
func (s *Survey) withPuzzle(entries []Entry, walk int) []Entry {
	if s.puzzle == nil {
		return entries
	}
	for i := 0; walk%2 == 0 && !s.goals && i < len(entries); i++ {
		entries[i].delay = s.puzzle.Share / entries[i].Share
	}
	if s.backtracking != nil && walk == 0 { // it has no random choice, so a second would repeat it
		entries = slices.Insert(entries, 1, *s.backtracking)
	}
	return slices.Insert(entries, 0, *s.puzzle)
}
