package constraint

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// Cumulative holds if the tasks that run at any one time demand no more than the capacity. Task i runs from
// starts[i] up to, but not including, starts[i]+durations[i]; a duration or demand of 0 or less takes nothing.
// The degree is the area above the capacity, plus how far the capacity is below 0. Each task is blamed for the area
// that would vanish without it, and the capacity for the degree. Time and memory do not grow with the horizon.
func Cumulative(starts, durations, demands []ls.Term, capacity ls.Term) ls.Term {
	return cumulativeOp{name: "Cumulative"}.of(starts, durations, demands, capacity)
}

// Disjunctive holds if no two tasks run at the same time. It is [Cumulative] with all demands and the capacity 1.
func Disjunctive(starts, durations []ls.Term) ls.Term {
	one := engine.Const(1)
	return cumulativeOp{name: "Disjunctive"}.of(starts, durations, slices.Repeat([]ls.Term{one}, len(starts)), one)
}

// cumulativeOp is over the start, duration and demand of each task in turn, and then the capacity.
type cumulativeOp struct {
	name    string
	starts  engine.Bounds
	longest int
}

const slotsPerTask = 3

func (op cumulativeOp) of(starts, durations, demands []ls.Term, capacity ls.Term) ls.Term {
	if bad, failed := engine.Failed(starts...); failed {
		return bad
	}
	if bad, failed := checkSizes(op.name, "tasks", len(starts), "durations", durations); failed {
		return bad
	}
	if bad, failed := checkSizes(op.name, "tasks", len(starts), "demands", demands); failed {
		return bad
	}
	if engine.BoundsOf(capacity).Hi < 0 {
		return engine.Failf("%s has the capacity %s, which is always negative; give 0 or more", op.name, engine.NameOf(capacity))
	}
	args := make([]ls.Term, 0, slotsPerTask*len(starts)+1)
	bounds := engine.Bounds{Hi: max(0, -engine.BoundsOf(capacity).Lo)}
	for i, start := range starts {
		args = append(args, start, durations[i], demands[i])
		bounds = bounds.Plus(engine.Bounds{Hi: engine.BoundsOf(durations[i]).Hi}.Times(engine.Bounds{Hi: engine.BoundsOf(demands[i]).Hi}))
	}
	op.starts, op.longest = engine.Hull(starts), engine.Hull(durations).Hi
	return engine.New(engine.Constraint, op, append(args, capacity), bounds)
}

func (op cumulativeOp) Name() string { return op.name }

func (cumulativeOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	tasks, capacity := args[:len(args)-1], args[len(args)-1]
	starts, durations, demands := column(tasks, 0, slotsPerTask), sizeColumn(tasks, 1, slotsPerTask), sizeColumn(tasks, 2, slotsPerTask)
	if one := engine.Const(1); capacity == one && !slices.ContainsFunc(demands, func(demand ls.Term) bool { return demand != one }) {
		return problem.Disjunctive[ls.Term]{Starts: starts, Durations: durations}
	}
	return problem.Cumulative[ls.Term]{Starts: starts, Durations: durations, Demands: demands, Capacity: capacity}
}

func (op cumulativeOp) New(s *engine.State, in []engine.Input) engine.Node {
	count := len(in) / slotsPerTask
	n := &cumulativeNode{
		cumulativeOp: op, in: in, capacity: s.At(in[len(in)-1]), tasks: make([]task, count),
		changed: newChangeList(count + 1), steps: make([]step, 0, 4*count),
	}
	for i := range n.tasks {
		n.tasks[i] = n.taskAt(s, i)
		n.steps = n.tasks[i].appendSteps(n.steps, 1)
	}
	n.profile = newProfile(count, sortSteps(n.steps))
	n.degree = n.profile.degreeWith(nil, n.capacity)
	return n
}

type task struct{ start, duration, demand int }

func (t task) idle() bool { return t.duration <= 0 || t.demand <= 0 }
func (t task) end() int   { return t.start + t.duration }

// appendSteps appends the changes in height that put the task into a profile, or with sign -1 take it out.
func (t task) appendSteps(steps []step, sign int) []step {
	if t.idle() {
		return steps
	}
	return append(steps, step{t.start, sign * t.demand}, step{t.end(), -sign * t.demand})
}

// cumulativeNode leaves its tasks and profile as of the last commit. A probe lays its changes over them.
type cumulativeNode struct {
	cumulativeOp
	tasks    []task
	capacity int
	profile  profile
	degree   int
	changed  changeList // of tasks, with the capacity as one more
	steps    []step     // scratch
	in       []engine.Input
	watch    *cumulativeWatch // nil until blame is wanted
}

func (n *cumulativeNode) taskAt(s *engine.State, i int) task {
	in := n.in[slotsPerTask*i:][:slotsPerTask]
	return task{s.At(in[0]), s.At(in[1]), s.At(in[2])}
}

func (n *cumulativeNode) Notify(s *engine.State, slot, _, _ int) {
	n.changed.add(s, int32(slot/slotsPerTask))
}

func (n *cumulativeNode) Value(s *engine.State) int {
	steps, capacity := n.steps[:0], s.At(n.in[len(n.in)-1])
	for _, i := range n.changed.list() {
		if int(i) < len(n.tasks) {
			steps = n.taskAt(s, int(i)).appendSteps(n.tasks[i].appendSteps(steps, -1), 1)
		}
	}
	steps = sortSteps(steps)
	degree := n.degreeWith(steps, capacity)
	if !s.Probing() {
		n.commit(s, steps, degree, capacity)
	}
	return degree
}

func (n *cumulativeNode) degreeWith(steps []step, capacity int) int {
	if capacity != n.capacity {
		return n.profile.degreeWith(steps, capacity)
	}
	return n.degree + n.profile.effect(steps, max(0, capacity))
}

func (n *cumulativeNode) commit(s *engine.State, steps []step, degree, capacity int) {
	for _, i := range n.changed.list() {
		if int(i) < len(n.tasks) {
			old := n.tasks[i]
			n.tasks[i] = n.taskAt(s, int(i))
			n.watch.moved(i, old, n.tasks[i])
		}
	}
	n.watch.committed(n.degree+degree > 0, capacity != n.capacity)
	n.profile.apply(steps)
	n.degree, n.capacity, n.changed.count = degree, capacity, 0
}

func (n *cumulativeNode) Delta(_ *engine.State, slot, _, now int) int {
	now += n.in[slot].Offset
	if slot == len(n.in)-1 {
		return n.degreeWith(nil, now) - n.degree
	}
	old := n.tasks[slot/slotsPerTask]
	fields := [slotsPerTask]int{old.start, old.duration, old.demand}
	fields[slot%slotsPerTask] = now
	steps := task{fields[0], fields[1], fields[2]}.appendSteps(old.appendSteps(n.steps[:0], -1), 1)
	return n.profile.effect(sortSteps(steps), max(0, n.capacity))
}

// AddRow takes the cost of a task as the difference of two readings of one running area, at its end and its start.
func (n *cumulativeNode) AddRow(s *engine.State, slot int, d *engine.Domain, coef int, row []int) {
	const start, duration = 0, 1
	field := slot % slotsPerTask
	if field > duration || slot == len(n.in)-1 {
		addRowByDeltas(n, s, n.in, slot, d, coef, row)
		return
	}
	t, offset := n.tasks[slot/slotsPerTask], n.in[slot].Offset
	switch room := max(0, n.capacity); {
	case field == start && !t.idle():
		meter := n.profile.meter(t, room, d.Min()+offset)
		meter.addReadings(d, offset+t.duration, coef, row)
		meter.addReadings(d, offset, -coef, row)
	case field == duration && t.demand > 0:
		n.profile.meter(t, room, t.start).addReadings(d, offset+t.start, coef, row)
	}
}
