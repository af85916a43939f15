package problem

// arc says that its head is at most its tail plus length.
type arc struct {
	head   Var
	length int
}

// refuteCycles looks for differences that add up to a contradiction, such as x < y < x, by Bellman and Ford's method.
// Propagation finds those too, but one step at a time, so that it takes as long as the domains are wide.
func (p *Problem) refuteCycles() {
	const (
		passes  = 64      // over all arcs, after which it gives up
		most    = 1 << 28 // visits to an arc, however many there are
		longest = 1 << 32 // longer arcs are left out, so that no path overflows
	)
	arcs, count := map[Var][]arc{}, 0
	var queue []Var
	add := func(f Linear[Var], sign, bound int) {
		if len(f.Vars) != 2 || f.Coefs[0]*f.Coefs[1] != -1 || f.Coefs[0] != -f.Coefs[1] || bound < -longest || bound > longest {
			return
		}
		head, tail := f.Vars[0], f.Vars[1]
		if sign*f.Coefs[0] < 0 {
			head, tail = tail, head
		}
		if arcs[tail] == nil {
			queue = append(queue, tail)
		}
		arcs[tail] = append(arcs[tail], arc{head, bound})
		count++
	}
	for i := range p.Constraints {
		c := &p.Constraints[i]
		if f, ok := c.Equation(); ok {
			add(f, 1, f.Bound)
			add(f, -1, -f.Bound)
		} else if f, sign, ok := c.Inequality(); ok {
			add(f, sign, f.Bound)
		}
	}
	if count > 1 && hasNegativeCycle(arcs, queue, len(p.Domains), min(passes*count, most)) {
		p.Refuted, p.Cyclic = true, true
	}
}

// hasNegativeCycle shortens paths from all the tails in the queue. A cycle among the arcs that did so last is negative.
func hasNegativeCycle(arcs map[Var][]arc, queue []Var, n, budget int) bool {
	distance, parent, queued := make([]int, n), make([]Var, n), make([]bool, n)
	for x := range parent {
		parent[x] = None
	}
	for _, x := range queue {
		queued[x] = true
	}
	for sinceCheck := 0; len(queue) > 0 && budget > 0; queue = queue[1:] {
		tail := queue[0]
		queued[tail] = false
		for _, a := range arcs[tail] {
			if distance[tail]+a.length >= distance[a.head] {
				continue
			}
			distance[a.head], parent[a.head] = distance[tail]+a.length, tail
			if !queued[a.head] {
				queued[a.head], queue = true, append(queue, a.head)
			}
		}
		budget -= len(arcs[tail])
		sinceCheck += len(arcs[tail])
		if sinceCheck > n {
			if hasCycle(parent) {
				return true
			}
			sinceCheck = 0
		}
	}
	return len(queue) > 0 && hasCycle(parent)
}

func hasCycle(parent []Var) bool {
	reachedFrom := make([]Var, len(parent)) // 1 + the start of the walk that came first
	for start := range Var(len(parent)) {
		x := start
		for ; x != None && reachedFrom[x] == 0; x = parent[x] {
			reachedFrom[x] = start + 1
		}
		if x != None && reachedFrom[x] == start+1 {
			return true
		}
	}
	return false
}
