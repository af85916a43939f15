package schedule

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/internal/solver/local/temporal"
	"github.com/lslua/lslua/ls"
)

// Reinsertion is late acceptance hill climbing (Burke and Bykov) over a list of tasks. The model judges each schedule,
// so it serves any goal and any constraints. Where those may want a task later than it could start, it also
// searches how long to hold the task back.
type Reinsertion struct {
	search
	shifter
	now, next *schedule
	history   []cost
	// moves counts the candidates since the last restart, and idle those since the last that improved.
	moves, idle, restarts int

	taskOf, choiceOf map[*ls.Var]int
	others           []*ls.Var // the leaders that no schedule sets
	other            moves.Move
	written          bool // the model has now
}

// NewReinsertion needs a state whose plan has the network's unknown constraints.
func NewReinsertion(state *tactic.SearchState, net *temporal.Network) *Reinsertion {
	// A task may be held until its latest start, and a profile by ticks would grow as long as that.
	const mostTicks = 1 << 16
	holds := !net.Regular || len(net.Unknown) > 0
	far := holds && slices.ContainsFunc(net.Tasks, func(t temporal.Task) bool { return t.Allowed.Max() > mostTicks })
	r := &Reinsertion{search: newSearch(state, net, !far && suitsTicks(net)), taskOf: map[*ls.Var]int{}, choiceOf: map[*ls.Var]int{}}
	r.shifter, r.now, r.next = newShifter(r.generator, state.Rand), r.newSchedule(), r.newSchedule()
	if holds {
		r.now.holds, r.next.holds = make([]int, len(net.Tasks)), make([]int, len(net.Tasks))
	}
	for i, t := range net.Tasks {
		for _, p := range t.Points {
			r.taskOf[state.Var(p.Var)] = i
		}
	}
	for c, choice := range net.Choices {
		for _, x := range choice.Vars {
			r.choiceOf[state.Var(x)] = c
		}
	}
	for _, index := range state.Plan.Leaders {
		_, timed := r.taskOf[state.Var(index)]
		_, chosen := r.choiceOf[state.Var(index)]
		if !timed && !chosen && r.gauge != nil {
			r.others = append(r.others, state.Var(index))
		}
	}
	return r
}

// Begin implements [tactic.Tactic].
func (r *Reinsertion) Begin() {
	const firstLength = 8
	r.record, r.restarts = worst, 0
	r.restart(firstLength, r.warm(r.now))
}

// restart begins with a history of the given length, from a fresh schedule unless one has just been read.
func (r *Reinsertion) restart(length int, read bool) {
	if !read {
		r.draw(r.now, r.Rand, wideSpread*float64(r.restarts%2))
	}
	for i := 0; read && i < len(r.now.holds); i++ {
		r.now.holds[i] = absent
		if !r.net.Regular {
			r.now.holds[i] = r.now.start[i]
		}
	}
	r.evaluate(r.now)
	r.written = r.offer(r.now)
	r.history = slices.Repeat([]cost{r.now.cost}, length)
	r.moves, r.idle = 0, 0
}

// Step implements [tactic.Tactic].
func (r *Reinsertion) Step() {
	const (
		stepWork     = 1 << 13
		idleEach     = 30 // candidates in vain for each task, and
		idlePart     = 8  // one in so many of all since the restart, that end a climb
		longestPast  = 1 << 16
		otherBatches = 2 // one step in so many moves the other variables, if they are as many as the tasks
	)
	if r.idle > idleEach*(len(r.tasks)+len(r.others))+r.moves/idlePart {
		r.restarts++
		// Each second climb may start from what others have found, which leaves it nothing to be late about.
		read := r.restarts%2 == 1 && r.recall(r.now)
		r.restart(min(2*len(r.history), longestPast), read)
		return
	}
	feasible := r.now.cost[hardLevel] == 0
	moveOthers := len(r.others) > 0 && r.Rand.IntN(otherBatches*(len(r.tasks)+len(r.others))) < 2*len(r.others)
	if (moveOthers || !feasible) && !r.written && r.now.cost[excessLevel] == 0 {
		r.written = r.write(r.now)
	}
	for end := r.Work + stepWork; r.Work < end; {
		if moveOthers && r.written {
			r.tryOther()
		} else {
			r.trySchedule()
		}
		if r.offer(r.now) {
			r.written = true
			return // so that it is recorded
		}
	}
}

// accepts reports whether a candidate is no worse than the present schedule, or better than an earlier one.
func (r *Reinsertion) accepts(c *cost) bool {
	past := &r.history[r.moves%len(r.history)]
	accepted := !r.now.cost.beats(c) || c.beats(past)
	r.moves++
	r.idle++
	if c.beats(&r.now.cost) {
		r.idle = 0
	}
	if !accepted {
		c = &r.now.cost
	}
	if c.beats(past) {
		*past = *c
	}
	return accepted
}

func (r *Reinsertion) trySchedule() {
	r.next.copy(r.now)
	r.change()
	for r.Rand.IntN(4) == 0 {
		r.change()
	}
	r.evaluate(r.next)
	if r.accepts(&r.next.cost) {
		r.now, r.next, r.written = r.next, r.now, false
		if !r.cyclic {
			r.sortBy(r.now.order, r.now.start, forwards)
		}
	}
}

// change makes one change to the next schedule, often to a task or a choice that has a part in a violation.
func (r *Reinsertion) change() {
	task, choice := r.Rand.IntN(len(r.tasks)), -1
	if r.Rand.IntN(2*len(r.tasks)+len(r.modes)) < len(r.modes) {
		choice = r.Rand.IntN(len(r.modes))
	}
	suspected := false
	if r.now.cost[hardLevel] > 0 && r.Rand.IntN(2) == 0 {
		x := r.Culprit(r.Hard)
		if i, timed := r.taskOf[x]; timed {
			task, choice, suspected = i, -1, true
		} else if c, chosen := r.choiceOf[x]; chosen {
			choice = c
		}
	}
	switch {
	case choice >= 0:
		r.changeMode(r.next, choice)
	case (suspected || !r.net.Regular) && r.Rand.IntN(2) == 0:
		r.hold(task)
	case r.next.holds != nil && r.Rand.IntN(8) == 0:
		r.releaseOne(task)
	default:
		r.shift(r.next.order, slices.Index(r.next.order, int32(task)))
	}
}

// hold keeps a task from starting before some time near its start.
func (r *Reinsertion) hold(task int) {
	t := &r.tasks[task]
	step := moves.Length(r.Rand, max(1, t.latest-t.release))
	if r.Rand.IntN(2) == 0 {
		step = moves.Length(r.Rand, step)
	}
	if r.next.holds[task] == r.next.start[task] && r.Rand.IntN(2) == 0 {
		step = -step
	}
	r.next.holds[task] = min(r.next.start[task]+step, t.latest)
}

// releaseOne lets the first task that is held, from the given one on, start earlier. If none is, it holds that one.
func (r *Reinsertion) releaseOne(from int) {
	holds := r.next.holds
	for k := range holds {
		if i := (from + k) % len(holds); holds[i] > r.tasks[i].release {
			holds[i] -= moves.Length(r.Rand, holds[i]-r.tasks[i].release)
			if r.Rand.IntN(2) == 0 {
				holds[i] = absent
			}
			return
		}
	}
	r.hold(from)
}

// tryOther tries a move of the variables that are neither times nor choices. The model has the present schedule.
func (r *Reinsertion) tryOther() {
	const overhead = 16
	r.Work += overhead
	if !r.Change(&r.other, r.others[r.Rand.IntN(len(r.others))]) {
		r.idle++
		return
	}
	if c := r.probe(&r.other); r.accepts(&c) {
		r.Make(&r.other)
		r.now.cost = c
	}
}
