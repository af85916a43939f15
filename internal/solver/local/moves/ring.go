package moves

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/local/structure"
)

// ring knows the successor and the predecessor of each position of a structure.Ring.
type ring struct {
	*structure.Ring
	space      *Space
	next, prev []int
}

func newRing(s *Space, plan *structure.Ring) ring {
	return ring{Ring: plan, space: s, next: make([]int, len(plan.Vars)), prev: make([]int, len(plan.Vars))}
}

func (r *ring) point(i, j int) { r.next[i], r.prev[j] = j, i }

// loose reports whether enough successors can change for there to be another circuit.
func (r ring) loose() bool {
	movable := 0
	for _, x := range r.Vars {
		movable += min(x+1, 1)
	}
	return movable > 2 || r.Partial && movable == 2
}

// repair adopts the model's successors, or adds to m what replaces them by a circuit.
func (r *ring) repair(m *Move) {
	s := r.space
	for i, x := range r.Vars {
		if r.next[i] = r.Fixed[i]; x >= 0 {
			r.next[i] = s.Var(x).Value() - r.First
		}
	}
	if !r.Holds(r.next) && !r.join() {
		next := r.Draw(s.Inspector, s.Rand)
		if next == nil {
			next = r.Example
		}
		copy(r.next, next)
	}
	for i, j := range r.next {
		if r.prev[j] = i; r.Vars[i] >= 0 {
			m.Add(s.Var(r.Vars[i]), j+r.First)
		}
	}
}

// join strings the paths and cycles of the successors together, which keeps what a partial start says.
// It reports whether the domains allow the result.
func (r *ring) join() bool {
	n := len(r.next)
	entered, placed := make([]bool, n), make([]bool, n)
	for _, j := range r.next {
		if j >= 0 && j < n {
			entered[j] = true
		}
	}
	var order []int
	for _, cycles := range [2]bool{false, true} {
		for _, i := range r.space.Rand.Perm(n) {
			if entered[i] != cycles || r.Partial && r.next[i] == i {
				continue
			}
			for ; i >= 0 && i < n && !placed[i]; i = r.next[i] {
				placed[i], order = true, append(order, i)
			}
		}
	}
	for k, i := range order {
		if r.next[i] = order[(k+1)%len(order)]; !r.Allows(r.space.Inspector, i, r.next[i]) {
			return false
		}
	}
	return r.Holds(r.next)
}

// link adds the arcs, given as pairs of positions, and reports whether the domains allow them.
func (r *ring) link(m *Move, arcs ...int) bool {
	for ; len(arcs) > 0; arcs = arcs[2:] {
		i, j := arcs[0], arcs[1]
		if r.next[i] == j {
			continue
		}
		if !r.Allows(r.space.Inspector, i, j) {
			return false
		}
		m.Add(r.space.Var(r.Vars[i]), j+r.First)
	}
	return true
}

// put makes i point at j, in one of several ways.
func (r *ring) put(m *Move, i, j int) bool {
	if j < 0 || j >= len(r.next) {
		return false
	}
	if i == j || r.next[i] == i || r.next[j] == j {
		return r.Partial && r.putPartial(m, i, j)
	}
	rng, size := r.space.Rand, len(m.Vars)
	for range 3 {
		var ok bool
		switch way := rng.IntN(8); {
		case way < 3:
			ok = r.pull(m, i, j, Length(rng, len(r.next)))
		case way < 5:
			ok = r.push(m, i, j, Length(rng, len(r.next)))
		case way < 7:
			ok = r.reverse(m, i, j)
		default:
			ok = r.exchange(m, r.next[i], j)
		}
		if ok {
			return true
		}
		m.Vars, m.Values = m.Vars[:size], m.Values[:size]
	}
	return false
}

// pull moves a path that starts at j to after i.
func (r *ring) pull(m *Move, i, j, length int) bool {
	end := j
	for ; length > 1 && r.next[end] != i; length-- {
		end = r.next[end]
	}
	return r.link(m, i, j, r.prev[j], r.next[end], end, r.next[i])
}

// push moves a path that ends at i to before j.
func (r *ring) push(m *Move, i, j, length int) bool {
	start := i
	for ; length > 1 && r.prev[start] != j; length-- {
		start = r.prev[start]
	}
	return r.link(m, i, j, r.prev[start], r.next[i], r.prev[j], start)
}

// reverse turns round the path from after i to j, if it is short.
func (r *ring) reverse(m *Move, i, j int) bool {
	const longest = 64
	first := r.next[i]
	at := first
	for length := 0; at != j; length++ {
		if at = r.next[at]; length == longest {
			return false
		}
	}
	if !r.link(m, i, j, first, r.next[j]) {
		return false
	}
	for ; at != first; at = r.prev[at] {
		if !r.link(m, at, r.prev[at]) {
			return false
		}
	}
	return true
}

// exchange lets two positions that are not neighbours change places.
func (r *ring) exchange(m *Move, a, b int) bool {
	return !slices.Contains([]int{a, r.prev[a], r.next[a]}, b) &&
		r.link(m, r.prev[a], b, b, r.next[a], r.prev[b], a, a, r.next[b])
}

// putPartial takes positions out of the circuit and into it.
func (r *ring) putPartial(m *Move, i, j int) bool {
	after, before := r.next[i], r.prev[j]
	replace := r.space.Rand.IntN(2) == 0
	switch {
	case i == j:
		return r.link(m, i, i, r.prev[i], after)
	case after != i && replace:
		return r.link(m, i, j, j, r.next[after], after, after)
	case after != i:
		return r.link(m, i, j, j, after)
	case before != j && replace:
		return r.link(m, i, j, r.prev[before], i, before, before)
	case before != j:
		return r.link(m, i, j, before, i)
	}
	for k, next := range r.next {
		if next != k {
			return r.link(m, i, j, j, next, k, i)
		}
	}
	return r.link(m, i, j, j, i)
}
