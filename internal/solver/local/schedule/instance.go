// Package schedule searches the orders of a [temporal.Network]'s tasks and the modes of its choices, and derives
// the start times from those. Only schedules that are worth recording are written to the model.
package schedule

import (
	"cmp"
	"slices"

	"github.com/lslua/lslua/internal/solver/local/temporal"
	"github.com/lslua/lslua/internal/solver/problem/intset"
)

const absent = temporal.Absent

// instance is a network with a mode for each choice, which makes all its amounts plain numbers.
type instance struct {
	net   *temporal.Network
	modes []int32
	tasks []task
	// dependants has for each choice the tasks with an amount that depends on it.
	dependants [][]int32
	cyclic     bool
	ranked     []int // scratch for sortBy, by task
}

type task struct {
	release, latest, tail int
	allowed               intset.Set // nil if it has no holes
	// links has the arcs from earlier tasks and to later ones, and loops the Back arcs likewise.
	links, loops [2][]link
	uses         []use
}

// The sides of a task, and the ways to go through time.
const forwards, backwards = 0, 1

type link struct {
	task, arc int32
	lag       int
}

type use struct {
	*temporal.Use
	resource                 int
	offset, duration, demand int
}

func (u *use) active() bool { return u.duration > 0 && u.demand > 0 }

func newInstance(net *temporal.Network) *instance {
	in := &instance{
		net: net, modes: make([]int32, len(net.Choices)), tasks: make([]task, len(net.Tasks)),
		dependants: make([][]int32, len(net.Choices)), ranked: make([]int, len(net.Tasks)),
	}
	depend := func(t int32, amounts ...temporal.Amount) {
		for _, a := range amounts {
			for _, c := range a.Choices() {
				in.dependants[c] = append(in.dependants[c], t)
			}
		}
	}
	for i, a := range net.Arcs {
		from, to := &in.tasks[a.From].links, &in.tasks[a.To].links
		if a.Back {
			from, to, in.cyclic = &in.tasks[a.From].loops, &in.tasks[a.To].loops, true
		}
		to[forwards] = append(to[forwards], link{task: a.From, arc: int32(i)})
		from[backwards] = append(from[backwards], link{task: a.To, arc: int32(i)})
		depend(a.From, a.Lag)
		depend(a.To, a.Lag)
	}
	for r, resource := range net.Resources {
		for i := range resource.Uses {
			u := &resource.Uses[i]
			in.tasks[u.Task].uses = append(in.tasks[u.Task].uses, use{Use: u, resource: r})
			depend(u.Task, u.Offset, u.Duration, u.Demand, resource.Capacity)
		}
	}
	for i, t := range net.Tasks {
		depend(int32(i), slices.Concat(t.Releases, t.Deadlines, t.Tails)...)
		for _, gap := range t.Gaps {
			depend(int32(i), gap.Before, gap.After)
		}
		in.resolve(int32(i))
	}
	for c, tasks := range in.dependants {
		slices.Sort(tasks)
		in.dependants[c] = slices.Compact(tasks)
	}
	return in
}

// resolve works out the amounts of a task in the present modes.
func (in *instance) resolve(i int32) {
	t, stated := &in.tasks[i], &in.net.Tasks[i]
	t.release = max(stated.Allowed.Min(), temporal.Greatest(stated.Releases, in.modes))
	t.latest = min(stated.Allowed.Max(), -temporal.Greatest(stated.Deadlines, in.modes))
	t.tail, t.allowed = temporal.Greatest(stated.Tails, in.modes), nil
	if len(stated.Allowed) > 1 || len(stated.Gaps) > 0 {
		t.allowed = stated.Allowed
		for _, gap := range stated.Gaps {
			t.allowed = t.allowed.Without(intset.Range(1-gap.Before.At(in.modes), gap.After.At(in.modes)-1))
		}
		// Starts go on past the last that is allowed, where they count as late.
		t.latest = min(t.latest, t.release-1)
		if len(t.allowed) > 0 {
			t.latest = min(t.allowed.Max(), -temporal.Greatest(stated.Deadlines, in.modes))
		}
	}
	for _, links := range [...][]link{t.links[0], t.links[1], t.loops[0], t.loops[1]} {
		for k := range links {
			links[k].lag = in.net.Arcs[links[k].arc].Lag.At(in.modes)
		}
	}
	for k := range t.uses {
		u := &t.uses[k]
		u.offset, u.duration, u.demand = u.Offset.At(in.modes), u.Duration.At(in.modes), u.Demand.At(in.modes)
	}
}

// sortBy sorts an order that respects the links on one side by keys, and keeps it so: no task's key counts as less
// than that of a task which it follows. Equal keys stay in their order.
func (in *instance) sortBy(order []int32, keys []int, side int) {
	const few = 256 // up to here insertion is quickest, since most orders are nearly sorted
	ranked := in.ranked
	for _, t := range order {
		key := keys[t]
		for _, l := range in.tasks[t].links[side] {
			key = max(key, ranked[l.task])
		}
		ranked[t] = key
	}
	if len(order) > few {
		slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(ranked[a], ranked[b]) })
		return
	}
	for i, t := range order {
		for key := ranked[t]; i > 0 && ranked[order[i-1]] > key; i-- {
			order[i] = order[i-1]
		}
		order[i] = t
	}
}

// makespan returns the greatest sum of a start and its task's tail.
func (in *instance) makespan(start []int) int {
	most := absent
	for i, at := range start {
		if tail := in.tasks[i].tail; tail > absent {
			most = max(most, at+tail)
		}
	}
	return most
}
