package tactic

import (
	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/ls"
)

// Deltas returns what a complete move would change.
func (s *SearchState) Deltas(m *moves.Move) (hard, soft int) {
	s.Work += len(m.Vars) * s.effort
	switch {
	case s.Soft == nil:
		return delta(s.Hard, m), 0
	case !s.constrained:
		soft = delta(s.Soft, m)
		if soft == ls.Forbidden {
			return soft, soft
		}
		return 0, soft
	case len(m.Vars) == 1 && s.effortOf(m.Vars[0]).quick:
		return delta(s.Hard, m), delta(s.Soft, m)
	}
	both := s.levels[s.focus].gauge.Deltas(m.Vars, m.Values)
	return both[0], both[1]
}

// hardDelta and softDelta each do about half the work of Deltas.
func (s *SearchState) hardDelta(m *moves.Move) int {
	s.Work += len(m.Vars) * s.effort / 2
	return delta(s.Hard, m)
}

func (s *SearchState) softDelta(m *moves.Move) int {
	s.Work += len(m.Vars) * s.effort / 2
	return delta(s.Soft, m)
}

func delta(o ls.Differentiable, m *moves.Move) int {
	switch x := m.Vars[0]; {
	case len(m.Vars) == 1:
		return o.AssignDelta(x, m.Values[0])
	case len(m.Vars) == 2 && m.Values[0] == m.Vars[1].Value() && m.Values[1] == x.Value():
		return o.SwapDelta(x, m.Vars[1])
	}
	return o.MultiDelta(m.Vars, m.Values)
}

// Make applies a complete move.
func (s *SearchState) Make(m *moves.Move) {
	const probesInCommit = 3 // a commit also updates the objects that a probe leaves out
	s.Work += probesInCommit * len(m.Vars) * s.effort
	s.Apply(m)
	if s.tuples != nil {
		s.tuples.moved(m)
	}
}

// effort is what it costs to probe a variable, and whether its rows need no probes.
type effort struct {
	work  int32
	quick bool
}

func (s *SearchState) effortOf(x *ls.Var) effort {
	const (
		greatest, overhead = 1 << 24, 2
		memory             = 4 // variables in the running mean
	)
	e := &s.efforts[x.Index()]
	if e.work == 0 {
		work, quick := 0, true
		if s.constrained {
			work, quick = s.Inspector.Effort(s.Hard, x)
		}
		if s.Soft != nil {
			more, alsoQuick := s.Inspector.Effort(s.Soft, x)
			work, quick = work+more, quick && alsoQuick
		}
		*e = effort{int32(min(work, greatest)) + overhead, quick}
		s.effort += (int(e.work) - s.effort) / memory
	}
	return *e
}

// prepareTracing builds now what violated and the probes would build in the first step, which could not be interrupted.
// It reports whether some sampled variables all have quick rows.
func (s *SearchState) prepareTracing() bool {
	const sampled = 8
	s.violated()
	quick := true
	for range min(len(s.Plan.Leaders), sampled) {
		quick = s.effortOf(s.RandomLeader()).quick && quick
	}
	return quick
}

// violated returns a random false constraint and a leader that has a part in that. Either may be nil.
func (s *SearchState) violated() (ls.Constraint, *ls.Var) {
	i := s.Hard.RandomViolated()
	if i < 0 {
		return nil, nil
	}
	const traceWork = 4
	s.Work += traceWork
	c := s.unweighted(i)
	return c, s.Culprit(c)
}

// unweighted returns the i-th constraint of Hard without the weight that the search has given it.
func (s *SearchState) unweighted(i int) ls.Constraint {
	if s.Hard.Len() != len(s.rules) || s.weights == nil && s.rules[i].scale == 1 {
		return s.Hard.Constraint(i)
	}
	r := &s.rules[i]
	if r.bound == nil {
		r.bound = s.Model.Constraint(r.Term)
	}
	return r.bound
}

// candidate returns a leader whose change may help: with the given chance one of a false constraint if there is any,
// and else now and then one that adds to the soft cost.
func (s *SearchState) candidate(chance float64) *ls.Var {
	const goalChance = 0.2
	var x *ls.Var
	if draw := s.Rand.Float64(); s.Feasible() {
		if s.Soft != nil && draw < goalChance {
			x = s.Culprit(s.Soft)
		}
	} else if draw < chance {
		_, x = s.violated()
	}
	if x == nil {
		return s.RandomLeader()
	}
	return x
}

// perturb makes some random moves.
func (s *SearchState) perturb(count int) {
	m := &s.scratch.move
	for ; count > 0 && !s.Halted(); count-- {
		if s.Change(m, s.RandomLeader()) {
			s.Make(m)
		}
	}
}
