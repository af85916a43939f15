package portfolio

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// findBottleneck looks for a first goal that is to lower the greatest of some terms, or to raise the least.
func (s *Survey) findBottleneck(m *ls.Model) {
	if !s.goals || s.palette != nil {
		return
	}
	loss := m.Goals()[0].Loss()
	summands := engine.Summands(loss)
	if len(summands) != 1 {
		return
	}
	extreme, _ := engine.Split(summands[0].Term)
	f, ok := problem.Describe(extreme).(problem.Extremum[ls.Term])
	if !ok || f.Least != (summands[0].Coef < 0) {
		return
	}
	scaled := func(t ls.Term) ls.Term {
		return engine.Sum(engine.Expression, []ls.Term{t}, []int{summands[0].Coef}, nil)
	}
	constant := engine.BoundsOf(loss).Lo - engine.BoundsOf(scaled(extreme)).Lo
	for _, t := range f.Vars {
		s.bottleneck = append(s.bottleneck, engine.Offset(scaled(t), constant))
	}
}

// tightening returns the entry for a goal with a bottleneck.
func (s *Survey) tightening() []Entry {
	const share = 3
	if s.bottleneck == nil {
		return nil
	}
	return []Entry{{Plan: s.Natural, Share: share, Specialist: true, New: func(g *tactic.SearchState) tactic.Tactic {
		return tactic.NewTighten(g, s.bottleneck)
	}}}
}
