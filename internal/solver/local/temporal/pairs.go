package temporal

import "slices"

// pair says that one of two times lies at least its lag before the other.
type pair struct {
	constraint int
	times      [2]int32 // variables
	lags       [2]Amount
}

// vertex is a time in one mode of a choice, or in any if that is none.
type vertex struct{ time, choice, mode int32 }

// conflicts is the graph of the vertices that cannot overlap.
type conflicts struct {
	vertices   []vertex
	numbers    map[vertex]int32
	neighbours [][]int32
	lags       map[[2]int32]int
}

// addMachines makes a machine of each clique in a greedy cover of the pairs. Lags that depend on the second task
// become setup times.
func (f *finder) addMachines(pairs []pair) {
	// A choice of machines gives a pair two lags for each. A choice of durations gives it the square of that.
	const lagsEach, leastLags = 2 * mostModes, 1 << 18
	g := conflicts{numbers: map[vertex]int32{}, lags: map[[2]int32]int{}}
	together := map[[2]int32]int{} // how many pairs have a choice and a time
	for _, p := range pairs {
		for _, c := range p.choices() {
			together[[2]int32{c, p.times[0]}]++
			together[[2]int32{c, p.times[1]}]++
		}
	}
	var read []int
	modes := make([]int32, len(f.Choices))
	for _, p := range pairs {
		if len(g.lags) > leastLags+lagsEach*len(pairs) {
			return
		}
		if sides, ok := p.sides(together); ok && g.add(p, sides, f.Choices, modes) {
			read = append(read, p.constraint)
		}
	}
	cliques, ok := g.cover()
	if !ok {
		return
	}
	for _, clique := range cliques {
		f.Resources = append(f.Resources, f.machineOf(&g, clique))
	}
	for _, i := range read {
		f.known[i] = true
	}
}

func (p *pair) choices() []int32 {
	all := slices.Concat(p.lags[0].Choices(), p.lags[1].Choices())
	slices.Sort(all)
	return slices.Compact(all)
}

// sides gives each choice of a pair to the time with which it occurs more often. A time can have only one.
func (p *pair) sides(together map[[2]int32]int) (sides [2]int32, ok bool) {
	sides = [2]int32{none, none}
	choices := p.choices()
	lean := func(c int32) int { return together[[2]int32{c, p.times[0]}] - together[[2]int32{c, p.times[1]}] }
	slices.SortStableFunc(choices, func(a, b int32) int { return lean(b) - lean(a) })
	if len(choices) == 1 && lean(choices[0]) < 0 {
		sides[1] = choices[0]
	} else {
		copy(sides[:], choices)
	}
	return sides, len(choices) <= len(sides)
}

// add adds the edges of a pair, and reports whether they say all that it does.
func (g *conflicts) add(p pair, sides [2]int32, choices []Choice, modes []int32) bool {
	counts := [2]int32{1, 1}
	for side, c := range sides {
		if c != none {
			counts[side] = int32(len(choices[c].Modes))
		}
	}
	all := true
	for k := range counts[0] * counts[1] {
		ends := [2]vertex{{p.times[0], sides[0], k / counts[1]}, {p.times[1], sides[1], k % counts[1]}}
		for _, v := range ends {
			if v.choice != none {
				modes[v.choice] = v.mode
			}
		}
		forth, back := p.lags[0].At(modes), p.lags[1].At(modes)
		switch {
		case forth+back <= 1:
		case forth <= 0 || back <= 0:
			all = false
		default:
			u, v := g.number(ends[0]), g.number(ends[1])
			g.join(u, v, forth)
			g.join(v, u, back)
		}
	}
	return all
}

func (g *conflicts) number(v vertex) int32 {
	if _, known := g.numbers[v]; !known {
		g.numbers[v] = int32(len(g.vertices))
		g.vertices, g.neighbours = append(g.vertices, v), append(g.neighbours, nil)
	}
	return g.numbers[v]
}

func (g *conflicts) join(u, v int32, lag int) {
	old := g.lags[[2]int32{u, v}]
	if old == 0 {
		g.neighbours[u] = append(g.neighbours[u], v)
	}
	g.lags[[2]int32{u, v}] = max(old, lag)
}

// apart reports whether two vertices never overlap, as two modes of one choice cannot.
func (g *conflicts) apart(u, v int32) bool {
	a, b := g.vertices[u], g.vertices[v]
	return a.choice == b.choice && a.mode != b.mode || g.lags[[2]int32{u, v}] > 0
}

// cover returns cliques that have all the edges. It gives up on a graph that is far from a union of few cliques.
func (g *conflicts) cover() (cliques [][]int32, ok bool) {
	const stepsEach, leastSteps = 16, 1 << 16
	steps := leastSteps + stepsEach*len(g.lags)
	covered := make(map[[2]int32]bool, len(g.lags))
	for first, neighbours := range g.neighbours {
		u := int32(first)
		for _, v := range neighbours {
			if covered[[2]int32{u, v}] {
				continue
			}
			clique := []int32{u, v}
			for _, w := range slices.Concat(neighbours, g.neighbours[v]) {
				steps--
				if !slices.ContainsFunc(clique, func(member int32) bool { return !g.apart(member, w) }) {
					clique = append(clique, w)
				}
			}
			for _, a := range clique {
				for _, b := range clique {
					covered[[2]int32{a, b}] = true
				}
			}
			cliques, steps = append(cliques, clique), steps-len(clique)*len(clique)
			if steps < 0 {
				return nil, false
			}
		}
	}
	return cliques, true
}

// machineOf returns the resource of a clique. A task lasts for the least of its lags.
func (f *finder) machineOf(g *conflicts, clique []int32) Resource {
	r := Resource{Capacity: constant(1), Machine: true}
	setups, needed := make([][]int, len(clique)), false
	for i, u := range clique {
		duration := longest
		setups[i] = make([]int, len(clique))
		for j, v := range clique {
			setups[i][j] = g.lags[[2]int32{u, v}]
			if setups[i][j] > 0 {
				duration = min(duration, setups[i][j])
			}
		}
		for j, lag := range setups[i] {
			setups[i][j] = max(0, lag-duration)
			needed = needed || lag > duration
		}
		v := g.vertices[u]
		at := f.places[v.time]
		use := Use{Task: at.task, Offset: at.amount, Family: int32(i), Duration: constant(duration), Demand: constant(1)}
		if v.choice != none {
			present := make([]int, len(f.Choices[v.choice].Modes))
			present[v.mode] = 1
			use.Demand = tabulated(&table{[]int32{v.choice}, []int32{int32(len(present))}, present})
		}
		r.Uses = append(r.Uses, use)
	}
	if needed {
		r.Setups = setups
	}
	return r
}
