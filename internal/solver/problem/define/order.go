package define

import (
	"cmp"
	"slices"
)

// order frees the variables without a firm definition, the fittest first, and then one of each cycle.
func (b *planner) order() {
	var loose []Var
	for x := range Var(len(b.p.Domains)) {
		if !b.known[x] && b.firm[x] == nil {
			loose = append(loose, x)
		}
	}
	slices.SortStableFunc(loose, b.fitter)
	b.passOn()
	for _, x := range loose {
		b.accept(x, Definition{})
		b.passOn()
	}
	var path []Var
	onPath := make([]int, len(b.p.Domains)) // 1 + the position
	for x := range Var(len(b.p.Domains)) {
		for !b.known[x] {
			if known := slices.IndexFunc(path, func(y Var) bool { return b.known[y] }); known >= 0 {
				for _, y := range path[known:] {
					onPath[y] = 0
				}
				path = path[:known]
			}
			if len(path) == 0 {
				path, onPath[x] = append(path, x), 1
			}
			b.accept(b.onCycle(&path, onPath), Definition{})
			b.passOn()
		}
	}
}

// onCycle extends a path along inputs that are not known until it meets itself, and returns the fittest
// variable on that cycle. A variable whose constraint went to define another also ends the path.
func (b *planner) onCycle(path *[]Var, onPath []int) Var {
	for {
		last := (*path)[len(*path)-1]
		c := b.firm[last]
		for len(c.inputs) > 0 && b.known[c.inputs[0]] {
			c.inputs = c.inputs[1:]
		}
		if len(c.inputs) == 0 {
			return last
		}
		next := c.inputs[0]
		if onPath[next] > 0 {
			return slices.MinFunc((*path)[onPath[next]-1:], b.fitter)
		}
		*path = append(*path, next)
		onPath[next] = len(*path)
	}
}

// fitter orders variables by how well they suit a search.
func (b *planner) fitter(x, y Var) int {
	first := func(p, q bool) int {
		switch {
		case p == q:
			return 0
		case p:
			return -1
		}
		return 1
	}
	return cmp.Or(
		first(x != b.p.Objective, y != b.p.Objective),
		first(b.rank[x] > 0, b.rank[y] > 0),
		first(b.kept[x], b.kept[y]),
		first(!b.p.Introduced[x], !b.p.Introduced[y]),
		cmp.Compare(b.p.Domains[x].Size(), b.p.Domains[y].Size()),
		cmp.Compare(b.rank[x], b.rank[y]))
}

// passOn takes the definitions that the newly known variables make ready.
func (b *planner) passOn() {
	for ; b.passed < len(b.Order); b.passed++ {
		x := b.Order[b.passed]
		for _, c := range b.waiters[x] {
			c.waiting--
			if c.waiting == 0 {
				b.accept(c.defines, c.Definition)
			}
		}
		for _, i := range b.occurrences[x] {
			b.unknown[i]--
			if b.unknown[i] == 1 {
				b.solveLast(i)
			}
		}
	}
}
