package problem

import (
	"cmp"
	"slices"

	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// mostPairs is how many pairs, of a variable and a value or of two tasks, the counting arguments may look at in all.
const mostPairs = 1 << 22

// counter checks globals by counting. Learning needs exponentially many conflicts for such arguments.
type counter struct {
	*Problem
	pairs int // left to look at
}

// RefuteByCounting refutes the problem if some required global asks for more values, room or time than there is.
func (p *Problem) RefuteByCounting() {
	k := counter{p, mostPairs}
	for i := 0; i < len(p.Constraints) && !p.Refuted; i++ {
		if c := &p.Constraints[i]; c.Required() && !k.possible(c.Form) {
			p.Refuted = true
		}
	}
}

func (k *counter) possible(form Form[Var]) bool {
	switch f := form.(type) {
	case AllDifferent[Var]:
		return k.distinct(f.Vars, f.Except)
	case Inverse[Var]:
		return k.distinct(f.F, nil) && k.distinct(f.G, nil)
	case Circuit[Var]:
		return k.distinct(f.Next, nil) && (f.Partial || k.connected(f))
	case Cardinality[Var]:
		return k.withinQuotas(f)
	case Packing[Var]:
		return k.roomy(f)
	case Cumulative[Var]:
		return k.unloaded(f.Starts, f.Durations, func(i int) int { return k.Hull(f.Demands[i]).Min }, k.Hull(f.Capacity).Max)
	case Disjunctive[Var]:
		return k.unloaded(f.Starts, f.Durations, func(int) int { return 1 }, 1)
	}
	return true
}

func (k *counter) afford(pairs int) bool {
	if pairs > k.pairs {
		return false
	}
	k.pairs -= pairs
	return true
}

// distinct is Hall's condition: each variable can be matched with a value of its own.
func (k *counter) distinct(vars []Var, except intset.Set) bool {
	// A variable with an excepted value, or with as many values as there are variables, always finds one.
	var tight []intset.Set
	hull, pairs := intset.Span{Min: intset.Infinity, Max: -intset.Infinity}, 0
	for _, x := range vars {
		if d := k.Domains[x]; d.Size() < len(vars) && len(d.Intersect(except)) == 0 {
			tight, pairs = append(tight, d), pairs+d.Size()
			hull = intset.Span{Min: min(hull.Min, d.Min()), Max: max(hull.Max, d.Max())}
		}
	}
	if len(tight) > 0 && hull.Max-hull.Min+1 < len(tight) {
		return false
	}
	if !k.afford(pairs) {
		return true
	}
	return k.eachGetsAValue(tight, func(int) int { return 1 })
}

func (k *counter) eachGetsAValue(domains []intset.Set, capacity func(value int) int) bool {
	m := matching{offers: make([][]int32, len(domains)), budget: &k.pairs}
	numbers := map[int]int32{}
	for i, d := range domains {
		for v := range d.Values() {
			if _, known := numbers[v]; !known {
				numbers[v], m.room = int32(len(m.room)), append(m.room, capacity(v))
			}
			m.offers[i] = append(m.offers[i], numbers[v])
		}
	}
	return m.mayBeComplete()
}

// withinQuotas checks the upper and the lower limits apart, which is enough by Mendelsohn and Dulmage's theorem.
func (k *counter) withinQuotas(f Cardinality[Var]) bool {
	wanted, most := 0, map[int]int{}
	for i, v := range f.Values {
		if f.Least[i] > f.Most[i] || f.Most[i] < 0 {
			return false
		}
		wanted, most[v] = intset.Add(wanted, max(0, f.Least[i])), f.Most[i]
	}
	if wanted > len(f.Vars) {
		return false
	}
	if !k.afford(2 * len(f.Vars) * len(f.Values)) {
		return true
	}
	listed := intset.Of(f.Values...)
	var confined []intset.Set
	for _, x := range f.Vars {
		if len(k.Domains[x].Without(listed)) == 0 {
			confined = append(confined, k.Domains[x])
		}
	}
	takers := matching{room: slices.Repeat([]int{1}, len(f.Vars)), budget: &k.pairs}
	for i, v := range f.Values {
		var able []int32
		for at, x := range f.Vars {
			if k.Domains[x].Contains(v) {
				able = append(able, int32(at))
			}
		}
		for range f.Least[i] {
			takers.offers = append(takers.offers, able)
		}
	}
	return k.eachGetsAValue(confined, func(v int) int { return most[v] }) && takers.mayBeComplete()
}

// connected reports whether the domains may let each node reach the first, and the first reach each.
func (k *counter) connected(f Circuit[Var]) bool {
	n, pairs := len(f.Next), 0
	nodes := places(f.First, n)
	for _, x := range f.Next {
		pairs += k.Domains[x].Intersect(nodes).Size()
	}
	if n == 0 || !k.afford(pairs) {
		return true
	}
	forward, backward := make([][]int32, n), make([][]int32, n)
	for i, x := range f.Next {
		for v := range k.Domains[x].Intersect(nodes).Values() {
			j := v - f.First
			forward[i], backward[j] = append(forward[i], int32(j)), append(backward[j], int32(i))
		}
	}
	return reachesAll(forward) && reachesAll(backward)
}

func reachesAll(arcs [][]int32) bool {
	reached, order := make([]bool, len(arcs)), []int32{0}
	reached[0] = true
	for at := 0; at < len(order); at++ {
		for _, j := range arcs[order[at]] {
			if !reached[j] {
				reached[j], order = true, append(order, j)
			}
		}
	}
	return len(order) == len(arcs)
}

// roomy reports whether the bins hold the total weight, and have a place for each item too heavy to share one.
func (k *counter) roomy(f Packing[Var]) bool {
	room, roomiest, weight, heavy := 0, 0, 0, 0
	for _, limit := range f.Limits {
		room, roomiest = room+k.Hull(limit).Max, max(roomiest, k.Hull(limit).Max)
	}
	for _, w := range f.Weights {
		weight += w
		if 2*w > roomiest {
			heavy++
		}
	}
	return weight <= room && heavy <= len(f.Limits)
}

// unloaded is the overload check: in no window of time do the tasks that must lie within it need more than it holds.
func (k *counter) unloaded(starts, durations []Var, demand func(int) int, capacity int) bool {
	type task struct{ release, deadline, energy int }
	var tasks []task
	for i, x := range starts {
		duration := k.Hull(durations[i]).Min
		if duration > 0 && demand(i) > capacity {
			return false
		}
		if energy := intset.Mul(duration, demand(i)); energy > 0 {
			tasks = append(tasks, task{k.Hull(x).Min, k.Hull(x).Max + duration, energy})
		}
	}
	slices.SortFunc(tasks, func(a, b task) int { return cmp.Compare(a.deadline, b.deadline) })
	releases := make([]int, len(tasks))
	for i, t := range tasks {
		releases[i] = t.release
	}
	slices.Sort(releases)
	for _, from := range slices.Compact(releases) {
		if !k.afford(len(tasks)) {
			break
		}
		energy := 0
		for _, t := range tasks {
			if t.release < from {
				continue
			}
			energy = intset.Add(energy, t.energy)
			if energy > intset.Mul(capacity, t.deadline-from) {
				return false
			}
		}
	}
	return true
}
