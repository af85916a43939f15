package schedule

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/local/temporal"
)

// graph is the disjunctive graph of a shop: the network's arcs, and an order of the tasks on each machine.
// It keeps a topological order, so that a move recomputes only the heads after it and the tails before it.
type graph struct {
	*instance
	nodes    []node // by task, and one more that stands for no task
	none     int32
	order    []int32
	machines []machine
	// sources has the tasks whose release date no arc makes up for. A longest path begins at one of them.
	sources []int32
	length  int
	// target is the makespan at which a deadline counts as much as the end of the schedule.
	target  int
	carried []int32
}

// node is a task. Arrays of two go by side: they are about what comes before it, and what comes after.
type node struct {
	// reach is the head, which is the earliest start, and the tail, which is the longest path from the start on.
	reach [2]int
	// floor is the release date and the task's own tail. One link on each side is at hand, and more says if there are others.
	floor, lag [2]int
	// gap is the least time from the start of one task on the machine to that of the next.
	gap             [2]int
	duration        int
	link, neighbour [2]int32
	more            [2]bool
	marked          bool
	machine, family int32 // machine is -1 if it has none
	place           int32 // in the order
}

type machine struct {
	first  int32
	setups [][]int
}

// IsShop reports whether a network is one for [Shop]: its goal is a makespan, it has no cycles and no holes, each task
// is on at most one machine at a time, and each choice decides about the stay of just one task.
func IsShop(net *temporal.Network) bool {
	in := newInstance(net)
	if !net.Makespan || in.cyclic || slices.ContainsFunc(net.Resources, func(r temporal.Resource) bool { return !r.Machine }) {
		return false
	}
	owned := make([]bool, len(net.Choices))
	for i := range in.tasks {
		t := &in.tasks[i]
		choice, single := choiceOf(t)
		if !single || t.allowed != nil || choice >= 0 && owned[choice] {
			return false
		}
		modes := 1
		if choice >= 0 {
			modes, owned[choice] = len(net.Choices[choice].Modes), true
		}
		for mode := range int32(modes) {
			if choice >= 0 {
				in.modes[choice] = mode
			}
			in.resolve(int32(i))
			first := slices.IndexFunc(t.uses, func(u use) bool { return u.active() })
			if first >= 0 && (t.uses[first].offset != 0 || slices.ContainsFunc(t.uses[first+1:], func(u use) bool { return u.active() })) {
				return false
			}
		}
	}
	return !slices.Contains(owned, false)
}

// choiceOf returns the choice that a task's uses depend on, or -1, and whether there is no other.
func choiceOf(t *task) (choice int32, single bool) {
	choice = -1
	for _, u := range t.uses {
		for _, c := range slices.Concat(u.Duration.Choices(), u.Demand.Choices(), u.Offset.Choices()) {
			if choice >= 0 && c != choice {
				return choice, false
			}
			choice = c
		}
	}
	return choice, true
}

func newGraph(in *instance) *graph {
	n := len(in.tasks)
	g := &graph{instance: in, nodes: make([]node, n+1), none: int32(n), order: make([]int32, n)}
	g.nodes[n] = node{reach: [2]int{absent, absent}, machine: -1}
	for _, r := range in.net.Resources {
		g.machines = append(g.machines, machine{setups: r.Setups})
	}
	for i, t := range in.net.Tasks {
		implied := func(l link) bool {
			return in.net.Tasks[l.task].Allowed.Min()+in.net.Arcs[l.arc].Lag.Least >= t.Allowed.Min()
		}
		if len(t.Releases) > 0 || !slices.ContainsFunc(in.tasks[i].links[forwards], implied) {
			g.sources = append(g.sources, int32(i))
		}
	}
	return g
}

// refresh copies to a node what the instance has about its task, apart from its stay.
func (g *graph) refresh(i int32) {
	t, v := &g.tasks[i], &g.nodes[i]
	v.floor = [2]int{t.release, max(t.tail, g.target-t.latest)}
	for side, links := range t.links {
		v.link[side], v.lag[side], v.more[side] = g.none, 0, len(links) > 1
		if len(links) > 0 {
			v.link[side], v.lag[side] = links[0].task, links[0].lag
		}
	}
}

// station copies to a node the machine of its task.
func (g *graph) station(i int32) {
	v := &g.nodes[i]
	v.machine, v.duration, v.neighbour = -1, 0, [2]int32{g.none, g.none}
	for _, u := range g.tasks[i].uses {
		if u.active() {
			v.machine, v.duration, v.family = int32(u.resource), u.duration, u.Family
		}
	}
}

// load takes the order of a schedule whose modes the instance has.
func (g *graph) load(order []int32) {
	copy(g.order, order)
	for m := range g.machines {
		g.machines[m].first = g.none
	}
	for k, i := range slices.Backward(order) {
		g.refresh(i)
		g.station(i)
		g.nodes[i].place = int32(k)
		if m := g.nodes[i].machine; m >= 0 {
			g.attach(i, g.none, g.machines[m].first)
		}
	}
	g.update(0, len(order)-1)
}

// gap returns the least time from the start of a task to that of the next on its machine.
func (g *graph) gap(a, b *node) int {
	if setups := g.machines[a.machine].setups; setups != nil {
		return a.duration + setups[a.family][b.family]
	}
	return a.duration
}

func (g *graph) join(machine, first, second int32) {
	a, b, gap := &g.nodes[first], &g.nodes[second], 0
	if first == g.none {
		g.machines[machine].first = second
	} else if second != g.none {
		gap = g.gap(a, b)
	}
	a.neighbour[backwards], a.gap[backwards], b.neighbour[forwards], b.gap[forwards] = second, gap, first, gap
}

func (g *graph) detach(i int32) {
	if v := &g.nodes[i]; v.machine >= 0 {
		g.join(v.machine, v.neighbour[forwards], v.neighbour[backwards])
	}
}

func (g *graph) attach(i, previous, next int32) {
	if m := g.nodes[i].machine; m >= 0 {
		g.join(m, previous, i)
		g.join(m, i, next)
	}
}

// byLinks returns the head or the tail that a task has without its machine.
func (g *graph) byLinks(i int32, side int) int {
	v := &g.nodes[i]
	reach := max(v.floor[side], g.nodes[v.link[side]].reach[side]+v.lag[side])
	if v.more[side] {
		for _, l := range g.tasks[i].links[side][1:] {
			reach = max(reach, g.nodes[l.task].reach[side]+l.lag)
		}
	}
	return reach
}

// update recomputes the heads from one place on, the tails up to another, and the length.
func (g *graph) update(from, to int) {
	nodes := g.nodes
	for _, i := range g.order[from:] {
		v := &nodes[i]
		head := max(v.floor[0], nodes[v.link[0]].reach[0]+v.lag[0], nodes[v.neighbour[0]].reach[0]+v.gap[0])
		if v.more[0] {
			head = max(head, g.byLinks(i, forwards))
		}
		v.reach[0] = head
	}
	for _, i := range slices.Backward(g.order[:to+1]) {
		v := &nodes[i]
		tail := max(v.floor[1], nodes[v.link[1]].reach[1]+v.lag[1], nodes[v.neighbour[1]].reach[1]+v.gap[1])
		if v.more[1] {
			tail = max(tail, g.byLinks(i, backwards))
		}
		v.reach[1] = tail
	}
	g.length = absent
	for _, i := range g.sources {
		g.length = max(g.length, nodes[i].reach[0]+nodes[i].reach[1])
	}
}

// reorder mends the topological order after a task has got new neighbours. It returns the stretch that it has
// rearranged, or reports that there is a cycle and leaves the order as it was.
func (g *graph) reorder(i int32) (from, to int, acyclic bool) {
	v := &g.nodes[i]
	from = int(v.place)
	for side, other := range v.neighbour {
		to, step := int(g.nodes[other].place), 1-2*side
		if other == g.none || (to-from)*step < 0 {
			continue
		}
		// The task goes past its neighbour, and takes along all that depend on it.
		g.carried, v.marked = append(g.carried[:0], i), true
		for at := from + step; at != to+step; at += step {
			if t := g.order[at]; g.follows(t, side) {
				g.carried, g.nodes[t].marked = append(g.carried, t), true
			}
		}
		acyclic = !g.nodes[other].marked
		if acyclic {
			g.carry(from, to, step)
		}
		for _, t := range g.carried {
			g.nodes[t].marked = false
		}
		return min(from, to), max(from, to), acyclic
	}
	return from, from, true
}

// follows reports whether a task has a marked one on a side.
func (g *graph) follows(i int32, side int) bool {
	v := &g.nodes[i]
	return g.nodes[v.link[side]].marked || g.nodes[v.neighbour[side]].marked ||
		v.more[side] && slices.ContainsFunc(g.tasks[i].links[side], func(l link) bool { return g.nodes[l.task].marked })
}

// carry moves the marked tasks of a stretch to its end.
func (g *graph) carry(from, to, step int) {
	free := from
	put := func(t int32) {
		g.order[free], g.nodes[t].place = t, int32(free)
		free += step
	}
	for at := from; at != to+step; at += step {
		if t := g.order[at]; !g.nodes[t].marked {
			put(t)
		}
	}
	for _, t := range g.carried {
		put(t)
	}
}
