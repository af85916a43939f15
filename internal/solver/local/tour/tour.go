// Package tour shortens a circuit whose goal is a sum of the costs of its arcs.
//
// As successor variables, a reversed path changes as many variables as it is long. So this tactic keeps the
// circuit in an array of its own, where every move has a delta of a few arcs, and writes only improvements to the model.
package tour

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/ls"
)

// Tour is iterated local search with moves of two and three arcs, among each city's cheapest.
type Tour struct {
	*tactic.SearchState
	costs
	order
	queue  []int // cities whose arcs have changed
	queued []bool
	move   moves.Move

	// Lengths count from that of the circuit in the model.
	length, accepted int
	direction        bool // of the accepted circuit
	idle, unwritten  int
}

// New needs a state whose plan [Applies].
func New(g *tactic.SearchState) *Tour {
	ring := &g.Plan.Rings[0]
	n := len(ring.Vars)
	t := &Tour{SearchState: g, order: order{cities: make([]int, n), place: make([]int, n)}, queued: make([]bool, n)}
	t.costs = costs{ring: ring, goal: g.Soft, vars: make([]*ls.Var, n)}
	for city, x := range ring.Vars {
		if x >= 0 {
			t.vars[city] = g.Var(x)
		}
	}
	return t
}

func (t *Tour) successor(city int) int {
	if x := t.vars[city]; x != nil {
		return x.Value() - t.ring.First
	}
	return t.ring.Fixed[city]
}

// Begin implements tactic.Tactic.
func (t *Tour) Begin() {
	t.present, t.near, t.symmetric = make([]int, len(t.vars)), nil, true
	for at, city := 0, 0; at < len(t.cities); at, city = at+1, t.successor(city) {
		t.cities[at], t.place[city] = city, at
		t.wake(city)
	}
	t.backwards, t.log, t.length, t.accepted, t.idle = false, t.log[:0], 0, barred, 0
}

func (t *Tour) wake(cities ...int) {
	for _, city := range cities {
		if !t.queued[city] {
			t.queued[city], t.queue = true, append(t.queue, city)
		}
	}
}

// Step implements tactic.Tactic.
func (t *Tour) Step() {
	if len(t.near) < len(t.vars) {
		t.learn()
		if t.Work += 2 * len(t.vars); len(t.near) == len(t.vars) {
			t.goNearest()
		}
		return
	}
	const mostCities = 64
	for left := mostCities; left > 0 && len(t.queue) > 0; left-- {
		city := t.queue[len(t.queue)-1]
		t.queue, t.queued[city] = t.queue[:len(t.queue)-1], false
		if !t.improve(city) && t.symmetric {
			t.backwards = !t.backwards
			t.improve(city)
		}
		t.Work += 32
		t.unwritten++
	}
	if t.length < 0 && (len(t.queue) == 0 || t.unwritten > len(t.vars)) {
		t.write()
	}
	if len(t.queue) == 0 {
		if t.idle > t.period() && t.Behind() {
			t.Recall()
			t.Begin()
			return
		}
		t.judge()
		t.kick()
	}
}

// goNearest replaces the circuit by one that always goes on to the nearest city left, if that is shorter.
func (t *Tour) goNearest() {
	n := len(t.vars)
	visited := make([]bool, n)
	cities := make([]int, 1, n)
	cities[0] = t.Rand.IntN(n)
	change := 0
	for len(cities) <= n {
		city, best := cities[len(cities)-1], arc{cost: barred}
		visited[city] = true
		if at := slices.IndexFunc(t.near[city], func(a arc) bool { return !visited[a.to] }); at >= 0 {
			best = t.near[city][at]
		} else if len(cities) == n {
			best = arc{cities[0], t.of(city, cities[0])}
		}
		for to, scan := 0, best.cost == barred; scan && to < n; to++ {
			if !visited[to] && t.of(city, to) < best.cost {
				best = arc{to, t.of(city, to)}
			}
		}
		if best.cost == barred || t.Halted() {
			return
		}
		cities, change = append(cities, best.to), change+best.cost-t.present[city]
	}
	if change < 0 {
		for at, city := range cities[:n] {
			t.cities[at], t.place[city] = city, at
		}
		t.length = change
	}
}

// write gives the model the circuit.
func (t *Tour) write() {
	t.move.Clear()
	for city, x := range t.vars {
		if next := t.next(city); next != t.successor(city) {
			t.present[city] = t.of(city, next)
			t.move.Add(x, next+t.ring.First)
		}
	}
	t.Make(&t.move)
	t.accepted, t.length, t.unwritten, t.idle = min(t.accepted-t.length, barred), 0, 0, 0
}

// period is the number of kicks in vain after which the search counts as stuck.
func (t *Tour) period() int { return 20 * len(t.vars) }

// judge keeps a local optimum that is no worse than the last. After many that were, it keeps a few in any case.
func (t *Tour) judge() {
	const forced = 8
	period := t.period()
	if t.idle++; t.length <= t.accepted || t.idle > period && t.idle%period < forced {
		t.accepted, t.direction, t.log = t.length, t.backwards, t.log[:0]
		return
	}
	t.undo(t.direction)
	t.length = t.accepted
}

// kick rearranges three short paths in a row by a double bridge, which no single improving move takes back.
func (t *Tour) kick() {
	longest := min(50, len(t.vars)/4)
	var ends, starts [4]int
	city := t.Rand.IntN(len(t.vars))
	for i := range ends {
		ends[i], starts[i] = city, t.next(city)
		for range 1 + t.Rand.IntN(longest) {
			city = t.next(city)
		}
	}
	change := 0
	for i, end := range ends {
		cost := t.of(end, starts[(i+2)%4])
		if change += cost - t.of(end, starts[i]); cost == barred {
			return
		}
	}
	t.exchange(ends[0], ends[1], ends[3])
	t.exchange(ends[0], ends[2], ends[3])
	t.length += change
	t.wake(ends[:]...)
	t.wake(starts[:]...)
}
