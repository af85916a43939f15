package schedule

import (
	"math"
	"slices"

	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/internal/solver/local/temporal"
	"github.com/lslua/lslua/ls"
)

// schedule is an order of all tasks that respects the arcs, a mode for each choice, and the starts that follow.
type schedule struct {
	order, modes []int32
	// holds, unless it is nil, has for each task a time before which it is not started.
	holds []int
	start []int
	cost  cost
}

func (s *schedule) copy(other *schedule) {
	copy(s.order, other.order)
	copy(s.modes, other.modes)
	copy(s.holds, other.holds)
	copy(s.start, other.start)
	s.cost = other.cost
}

// cost ranks schedules: by the excess over the network's limits, the violations of the unknown constraints,
// and the first goals.
type cost [5]int

const excessLevel, hardLevel, goalLevel = 0, 1, 2

var worst = cost{math.MaxInt}

func (c *cost) beats(other *cost) bool { return slices.Compare(c[:], other[:]) < 0 }

// search is what the tactics share: a generator, and the way to and from the model.
type search struct {
	*tactic.SearchState
	*generator
	gauge   *ls.Gauge // nil if the network tells a schedule's cost
	objects []ls.Expr // those of the gauge
	move    moves.Move
	record  cost // the best that has been written
}

func newSearch(state *tactic.SearchState, net *temporal.Network, byTicks bool) search {
	s := search{SearchState: state, generator: newGenerator(net, byTicks, state.Halted)}
	goals := state.Model.Goals()
	if net.Makespan && len(net.Unknown) == 0 && len(goals) <= 1 {
		return s
	}
	s.objects = append(s.objects, state.Model.Expr(state.Hard.Term()))
	for _, goal := range goals[:min(len(goals), len(cost{})-goalLevel)] {
		s.objects = append(s.objects, state.Model.Expr(goal.Loss()))
	}
	gauged := make([]ls.Differentiable, len(s.objects))
	for i, o := range s.objects {
		gauged[i] = o
	}
	s.gauge = state.Model.Gauge(gauged...)
	return s
}

func (s *search) newSchedule() *schedule {
	return &schedule{order: slices.Clone(s.net.Order), modes: make([]int32, len(s.modes)), start: make([]int, len(s.tasks)), cost: worst}
}

// evaluate generates a schedule and sets its cost.
func (s *search) evaluate(sched *schedule) {
	s.judge(sched, s.generate(sched))
}

// judge sets the cost of the schedule that was generated last.
func (s *search) judge(sched *schedule, excess int) {
	sched.cost = cost{excessLevel: excess}
	s.Work, s.work = s.Work+s.work, 0
	switch {
	case s.gauge == nil:
		sched.cost[goalLevel] = s.makespan(sched.start)
	case excess > 0:
	case s.stage(sched):
		sched.cost = s.probe(&s.move)
	default:
		sched.cost[excessLevel] = 1
	}
}

// probe returns the cost that the model would have after a move.
func (s *search) probe(m *moves.Move) (c cost) {
	const workEach = 2
	s.Work += workEach * len(m.Vars)
	for i, delta := range s.gauge.Deltas(m.Vars, m.Values) {
		if delta == ls.Forbidden {
			return worst
		}
		c[hardLevel+i] = s.objects[i].Value() + delta
	}
	return c
}

// stage makes the move from the model's assignment to a schedule, and reports whether the domains allow it.
func (s *search) stage(sched *schedule) bool {
	s.move.Clear()
	allowed := true
	add := func(index, v int) {
		if x := s.Var(index); x.Value() != v {
			s.move.Add(x, v)
			allowed = allowed && x.Allows(v)
		}
	}
	for i := range s.net.Tasks {
		for _, p := range s.net.Tasks[i].Points {
			add(p.Var, sched.start[i]+p.Offset.At(sched.modes))
		}
	}
	for c, choice := range s.net.Choices {
		for k, x := range choice.Vars {
			add(x, choice.Modes[sched.modes[c]][k])
		}
	}
	if allowed && len(s.move.Vars) > 0 {
		s.Complete(&s.move)
	}
	return allowed
}

// write gives the model a schedule, and reports whether it could.
func (s *search) write(sched *schedule) bool {
	const workEach = 16
	if !s.stage(sched) {
		return false
	}
	s.Apply(&s.move)
	s.Work += len(s.tasks) + workEach*len(s.move.Vars)
	return true
}

// offer writes a schedule if it is the best so far, and reports whether it did.
func (s *search) offer(sched *schedule) bool {
	if sched.cost[excessLevel] > 0 || !sched.cost.beats(&s.record) {
		return false
	}
	s.record = sched.cost
	return s.write(sched)
}

// read sets a schedule to the model's modes and starts, in the order of those.
func (s *search) read(sched *schedule) {
	for c := range s.net.Choices {
		sched.modes[c] = max(0, s.net.Choices[c].ModeOf(s.Inspector))
	}
	for i, t := range s.net.Tasks {
		sched.start[i] = t.Allowed.Min()
		if len(t.Points) > 0 {
			sched.start[i] = s.Var(t.Points[0].Var).Value()
		}
	}
	s.sortBy(sched.order, sched.start, forwards)
}

// recall reads the best solution known if that beats the model's, and reports whether it does.
func (s *search) recall(sched *schedule) bool {
	if s.Soft == nil || !s.Behind() {
		return false
	}
	s.Recall()
	s.read(sched)
	return true
}

// warm reads the model's assignment if that is a solution, as after a warm start, and reports whether it is.
func (s *search) warm(sched *schedule) bool {
	if s.Model.Violations() > 0 {
		return false
	}
	s.read(sched)
	return true
}
