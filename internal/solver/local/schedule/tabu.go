package schedule

import (
	"math"
	"math/rand/v2"
)

// tabu is tabu search on a graph. It moves tasks of a critical path: within their blocks as in the neighbourhood N7
// of Zhang, Li, Guan and Rao, and to other machines as Mastrolilli and Gambardella do. Heads and tails estimate
// each move, as Balas and Vazacopoulos proposed.
type tabu struct {
	*graph
	rng     *rand.Rand
	options [][]option // by task; nil if it has no choice
	choices []int32    // by task
	// barred has, by a hash of two tasks, the iteration until which the first may not be put before the second.
	barred            []int
	iteration, tenure int
	// aspiration is the length that allows a tabu move.
	aspiration int
	work       int

	path, run []int32
	heads     []int
	// The best move that is allowed, and any that is not.
	best, fallback  insertion
	ties, fallbacks int
}

// option is the stay of a task in one mode.
type option struct {
	machine, family int32
	duration        int
	barred          int
}

// insertion puts a task between two others.
type insertion struct {
	task, previous, next int32
	mode                 int32 // -1 within its machine
	estimate, growth     int
}

const barredBits = 14

func newTabu(g *graph, rng *rand.Rand) *tabu {
	t := &tabu{graph: g, rng: rng, barred: make([]int, 1<<barredBits), options: make([][]option, len(g.tasks)), choices: make([]int32, len(g.tasks))}
	for i := range g.none {
		choice, _ := choiceOf(&g.tasks[i])
		t.choices[i] = choice
		if choice < 0 {
			continue
		}
		present := g.modes[choice]
		for mode := range int32(len(g.net.Choices[choice].Modes)) {
			t.switchMode(i, mode)
			t.options[i] = append(t.options[i], option{machine: g.nodes[i].machine, family: g.nodes[i].family, duration: g.nodes[i].duration})
		}
		t.switchMode(i, present)
	}
	return t
}

// switchMode changes the mode of a task that is on no machine's list.
func (t *tabu) switchMode(i, mode int32) {
	t.modes[t.choices[i]] = mode
	for _, other := range t.dependants[t.choices[i]] {
		t.resolve(other)
		t.refresh(other)
	}
	t.station(i)
}

func (t *tabu) bar(first, second int32) *int {
	return &t.barred[(uint32(first)*0x9e3779b1+uint32(second))*0x85ebca6b>>(32-barredBits)]
}

// step makes one move, and reports whether there was any.
func (t *tabu) step() bool {
	const nodesPerWork = 6
	t.iteration++
	t.work += len(t.nodes) / nodesPerWork
	t.findPath()
	t.best.estimate, t.ties, t.fallbacks = math.MaxInt, 0, 0
	first := 0
	for last, i := range t.path {
		if closes := last+1 == len(t.path); closes || t.nodes[i].neighbour[backwards] != t.path[last+1] {
			t.scanBlock(t.path[first:last+1], first == 0, closes)
			first = last + 1
		}
	}
	for _, i := range t.path {
		if t.options[i] != nil {
			t.scanMachines(i)
		}
	}
	switch {
	case t.ties > 0:
		t.make(t.best)
	case t.fallbacks > 0:
		t.make(t.fallback)
	}
	return t.ties+t.fallbacks > 0
}

// findPath picks a random longest path.
func (t *tabu) findPath() {
	t.path = t.path[:0]
	at, count := t.none, 0
	pick := func(i int32) {
		count++
		if count == 1 || t.rng.IntN(count) == 0 {
			at = i
		}
	}
	for _, i := range t.sources {
		if v := &t.nodes[i]; v.floor[forwards]+v.reach[backwards] == t.length {
			pick(i)
		}
	}
	for count > 0 {
		i, v := at, &t.nodes[at]
		t.path, count = append(t.path, i), 0
		if next := v.neighbour[backwards]; t.nodes[next].reach[backwards]+v.gap[backwards] == v.reach[backwards] && next != t.none {
			pick(next)
		}
		for _, l := range t.tasks[i].links[backwards] {
			if t.nodes[l.task].reach[backwards]+l.lag == v.reach[backwards] {
				pick(l.task)
			}
		}
	}
}

// scanBlock offers the moves to and from both ends of a block. A move that changes only the first task of a path
// cannot shorten it, unless another has an earlier release date; and likewise at its end.
func (t *tabu) scanBlock(block []int32, opens, closes bool) {
	const farthest = 48 // keeps the scan of a very long block short
	last := len(block) - 1
	if last == 0 {
		return
	}
	setups := t.machines[t.nodes[block[0]].machine].setups != nil
	for _, i := range block {
		opens = opens && !setups && t.nodes[i].floor[forwards] >= t.nodes[block[0]].floor[forwards]
		closes = closes && !setups && t.nodes[i].floor[backwards]-t.nodes[i].duration >= t.nodes[block[last]].floor[backwards]-t.nodes[block[last]].duration
	}
	for k := 1; k <= min(last, farthest) && !opens; k++ {
		t.offerShift(block[:k+1], backwards)
		if k > 1 {
			t.offerShift(block[:k+1], forwards)
		}
	}
	for k := max(0, last-farthest); k < last && !closes; k++ {
		if k > 0 || opens || last > farthest {
			t.offerShift(block[k:], backwards)
			if k < last-1 {
				t.offerShift(block[k:], forwards)
			}
		}
	}
	// With setups the inside of a block counts too.
	for k := 1; setups && k < last; k++ {
		from := 1 + t.rng.IntN(last-1)
		t.offerShift(block[from:min(from+2+t.rng.IntN(farthest), last+1)], t.rng.IntN(2))
		t.offerShift(block[k:k+2], forwards)
	}
}

// offerShift offers the move of a stretch's first task to its end if side is backwards, and else that of its last
// task to its front.
func (t *tabu) offerShift(stretch []int32, side int) {
	last := len(stretch) - 1
	before, after := t.nodes[stretch[0]].neighbour[forwards], t.nodes[stretch[last]].neighbour[backwards]
	move, barred := insertion{mode: -1}, false
	if side == backwards {
		move.task, move.previous, move.next = stretch[0], stretch[last], after
		if !t.safe(move.task, stretch[last], side) {
			return
		}
		t.run = append(append(t.run[:0], stretch[1:]...), move.task)
		for _, other := range stretch[1:] {
			barred = barred || *t.bar(other, move.task) > t.iteration
		}
	} else {
		move.task, move.previous, move.next = stretch[last], before, stretch[0]
		if !t.safe(move.task, stretch[0], side) {
			return
		}
		t.run = append(append(t.run[:0], move.task), stretch[:last]...)
		for _, other := range stretch[:last] {
			barred = barred || *t.bar(move.task, other) > t.iteration
		}
	}
	move.estimate = t.estimate(before, after)
	t.offer(move, barred)
}

// safe reports whether no path seems to lead between a task's links on one side and another task, which it would pass.
func (t *tabu) safe(i, other int32, side int) bool {
	w := &t.nodes[other]
	for _, l := range t.tasks[i].links[side] {
		v := &t.nodes[l.task]
		first, second := v, w
		if side == forwards {
			first, second = w, v
		}
		if l.task == other || first.place < second.place && first.reach[forwards]+first.duration <= second.reach[forwards] &&
			first.reach[backwards]-first.duration >= second.reach[backwards] {
			return false
		}
	}
	return true
}

// estimate returns the longest path through the tasks of run, if they stood in that order between two others.
func (t *tabu) estimate(before, after int32) (length int) {
	t.heads = t.heads[:0]
	t.work += len(t.run)/2 + 1
	previous := &t.nodes[before]
	head := previous.reach[forwards]
	for k, i := range t.run {
		v := &t.nodes[i]
		if k > 0 || before != t.none {
			head += t.gap(previous, v)
		}
		head, previous = max(head, t.byLinks(i, forwards)), v
		t.heads = append(t.heads, head)
	}
	next := &t.nodes[after]
	tail, length := next.reach[backwards], absent
	for k := len(t.run) - 1; k >= 0; k-- {
		v := &t.nodes[t.run[k]]
		if k < len(t.run)-1 || after != t.none {
			tail += t.gap(v, next)
		}
		tail, next = max(tail, t.byLinks(t.run[k], backwards)), v
		length = max(length, t.heads[k]+tail)
	}
	return length
}

// scanMachines offers the best place for a task in each of its other modes.
func (t *tabu) scanMachines(i int32) {
	choice, v := t.choices[i], &t.nodes[i]
	present, stated := t.modes[choice], &t.net.Tasks[i]
	for mode := range t.options[i] {
		o := &t.options[i][mode]
		if int32(mode) == present {
			continue
		}
		t.modes[choice] = int32(mode)
		reach := t.reachInMode(i, stated)
		move := insertion{task: i, previous: t.none, next: t.none, mode: int32(mode), estimate: reach[0] + reach[1], growth: o.duration - v.duration}
		if move.estimate > t.best.estimate || o.machine >= 0 && !t.findPlace(&move, o, reach) {
			continue
		}
		t.offer(move, o.barred > t.iteration)
	}
	t.modes[choice] = present
}

// findPlace puts a move where on a machine the path through its task is shortest, given that task's head and tail
// without the machine. It reports whether some place is safe.
func (t *tabu) findPlace(move *insertion, o *option, reach [2]int) bool {
	moved := node{machine: o.machine, family: o.family, duration: o.duration}
	move.estimate = math.MaxInt
	for previous, next := t.none, t.machines[o.machine].first; ; previous, next = next, t.nodes[next].neighbour[backwards] {
		if next == move.task {
			next = t.nodes[next].neighbour[backwards]
		}
		head, tail := reach[forwards], reach[backwards]
		if previous != t.none {
			head = max(head, t.nodes[previous].reach[forwards]+t.gap(&t.nodes[previous], &moved))
		}
		if next != t.none {
			tail = max(tail, t.gap(&moved, &t.nodes[next])+t.nodes[next].reach[backwards])
		}
		if head+tail < move.estimate && (previous == t.none || t.safe(move.task, previous, backwards)) && (next == t.none || t.safe(move.task, next, forwards)) {
			move.estimate, move.previous, move.next = head+tail, previous, next
		}
		t.work++
		if next == t.none || head+reach[backwards] >= move.estimate {
			return move.estimate < math.MaxInt
		}
	}
}

func (t *tabu) offer(move insertion, barred bool) {
	switch {
	case barred && move.estimate >= t.aspiration:
		t.fallbacks++
		if t.ties == 0 && t.rng.IntN(t.fallbacks) == 0 {
			t.fallback = move
		}
	case move.estimate < t.best.estimate || move.estimate == t.best.estimate && move.growth < t.best.growth:
		t.best, t.ties = move, 1
	case move.estimate == t.best.estimate && move.growth == t.best.growth:
		t.ties++
		if t.rng.IntN(t.ties) == 0 {
			t.best = move
		}
	}
}
