package structure

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// Ring is a list of successors that form one circuit.
type Ring struct {
	List
	// Partial lets positions stay out of the circuit by pointing at themselves.
	Partial bool
	// Example is one list of successors that satisfies the ring.
	Example []int
}

func (a *analysis) findRings() {
	for i, p := range a.patterns {
		c := p.Circuit
		if c == nil || !a.unclaimed(c.Vars) {
			continue
		}
		r := Ring{List: a.positions(*c), Partial: c.Partial}
		rng := rand.New(rand.NewPCG(1, 1))
		for tries := 1 + (1<<22)/(len(c.Vars)*len(c.Vars)+1<<14); tries > 0 && r.Example == nil; tries-- {
			r.Example = r.Draw(a.inspector, rng)
		}
		if r.Example != nil {
			a.Rings, a.kept[i] = append(a.Rings, r), true
			a.claim(c.Vars)
			a.findMirrors(c.Vars)
		}
	}
}

// Allows reports whether position i may point at position j.
func (r *Ring) Allows(inspector Inspector, i, j int) bool {
	if r.Vars[i] < 0 {
		return r.Fixed[i] == j
	}
	return inspector.Var(r.Vars[i]).Domain().Contains(j + r.First)
}

// Holds reports whether the successors, which must be within the domains, satisfy the ring.
func (r *Ring) Holds(next []int) bool {
	first, members := -1, 0
	for i, j := range next {
		if j < 0 || j >= len(next) {
			return false
		}
		if j != i || !r.Partial {
			first, members = i, members+1
		}
	}
	for at := first; members > 0; {
		if at, members = next[at], members-1; at == first {
			return members == 0
		}
	}
	return first < 0
}

// Draw returns random successors that satisfy the ring, or nil if it fails to find any.
// It joins paths end to start, beginning with those that have the fewest ways to go on.
func (r *Ring) Draw(inspector Inspector, rng *rand.Rand) []int {
	n := len(r.Vars)
	next, otherEnd, entered := make([]int, n), make([]int, n), make([]bool, n)
	wanted := make([]bool, n)
	for i, x := range r.Vars {
		if x < 0 && (r.Fixed[i] < 0 || r.Fixed[i] >= n) {
			return nil
		}
		if x < 0 && r.Fixed[i] != i {
			wanted[r.Fixed[i]] = true
		}
	}
	var ends, starts []int
	optional := rng.IntN(1 + n>>rng.IntN(bits.Len(uint(n)))) // about how many join in that need not
	for k, i := range rng.Perm(n) {
		if next[i], otherEnd[i] = i, i; !r.Partial || wanted[i] || !r.Allows(inspector, i, i) || k < optional && r.Vars[i] >= 0 {
			ends, starts = append(ends, i), append(starts, i)
		}
	}
	choices := func(i int) int {
		if r.Vars[i] < 0 {
			return 1
		}
		return inspector.Var(r.Vars[i]).Domain().Size()
	}
	slices.SortStableFunc(ends, func(i, j int) int { return cmp.Compare(choices(i), choices(j)) })
	for left, i := range ends {
		fits := func(j int) bool {
			return !entered[j] && (j != otherEnd[i] || left == len(ends)-1) && r.Allows(inspector, i, j)
		}
		j := r.Fixed[i]
		if r.Vars[i] >= 0 {
			at := -1
			for k, from := 0, rng.IntN(len(starts)); k < len(starts) && at < 0; k++ {
				if fits(starts[(from+k)%len(starts)]) {
					at = (from + k) % len(starts)
				}
			}
			if at < 0 {
				return nil
			}
			j, starts[at], starts = starts[at], starts[len(starts)-1], starts[:len(starts)-1]
		} else if !fits(j) {
			return nil
		}
		start, end := otherEnd[i], otherEnd[j]
		next[i], entered[j], otherEnd[start], otherEnd[end] = j, true, end, start
	}
	if !r.Holds(next) {
		return nil
	}
	return next
}
