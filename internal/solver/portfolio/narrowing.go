package portfolio

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// findPalette looks for a first goal that is the number of different values among some variables, or the highest.
func (s *Survey) findPalette(m *ls.Model) {
	const mostValues = 1 << 16
	if !s.goals || len(s.Natural.Constraints) == 0 {
		return
	}
	summands := engine.Summands(m.Goals()[0].Loss())
	if len(summands) != 1 || summands[0].Coef <= 0 {
		return
	}
	var operands []ls.Term
	var palette tactic.Palette
	switch f := problem.Describe(summands[0].Term).(type) {
	case problem.NValue[ls.Term]:
		operands = f.Vars
	case problem.Extremum[ls.Term]:
		if !f.Least {
			operands, palette.Lowest = f.Vars, true
		}
	}
	list, ok := structure.ViewsOf(operands)
	if !ok {
		return
	}
	inspector := structure.Inspect(m)
	palette.Vars = slices.DeleteFunc(list.Vars, func(x int) bool { return x < 0 })
	palette.Values = inspector.Var(palette.Vars[0]).Domain()
	for _, x := range palette.Vars {
		d := inspector.Var(x).Domain()
		if d.Size()+palette.Values.Size() > mostValues {
			return
		}
		if !d.Equal(palette.Values) {
			palette.Values = ls.Values(slices.AppendSeq(slices.Collect(d.Values()), palette.Values.Values())...)
		}
	}
	if palette.Lowest && palette.Values.Size() > len(palette.Vars) {
		return // with values to spare they are times or places, and closing one at a time is too slow
	}
	s.palette, s.packs = &palette, slices.ContainsFunc(s.Natural.Constraints, limitsLoads)
}

// limitsLoads reports whether a constraint is a packing, or an inequality over a long sum or a count.
func limitsLoads(c structure.Constraint) bool {
	const longSum = 8
	if len(engine.Args(c.Term)) == 2 {
		long := func(side ls.Term) bool { return len(engine.Args(side)) >= longSum }
		return slices.ContainsFunc(engine.Args(c.Term), long)
	}
	_, packing := problem.Demand(c.Term).(problem.Packing[ls.Term])
	return packing
}

// narrowing returns the entries for a goal with a palette. They get most of the time, since no other tactic
// sees that goal change.
func (s *Survey) narrowing() (entries []Entry) {
	const weightingShare, tabuSearchShare, swappingShare = 6, 4, 12
	if s.palette == nil {
		return nil
	}
	add := func(repair tactic.Repair, share float64) {
		entries = append(entries, Entry{
			Plan: s.Natural, Weighted: repair == tactic.ByWeighting, Share: share,
			New: func(g *tactic.SearchState) tactic.Tactic { return tactic.NewNarrow(g, *s.palette, repair) },
		})
	}
	if s.packs {
		add(tactic.BySwapping, swappingShare)
	}
	add(tactic.ByWeighting, weightingShare)
	add(tactic.ByTabuSearch, tabuSearchShare)
	return entries
}
