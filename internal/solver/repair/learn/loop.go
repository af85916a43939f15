package learn

// SingleLoop requires that the nodes which are not their own successors form at most one loop. arcs[i][j] says
// that j follows i. The successors must be known to be a permutation, with the values next[i] = first + j.
func (s *Solver) SingleLoop(next []View, first int, arcs [][]Lit) {
	var wakes []View
	for i, row := range arcs {
		for _, arc := range row {
			wakes = append(wakes, arc.View)
		}
		wakes = append(wakes, row[i].View.Neg())
	}
	n := len(next)
	s.add(&loop{next: next, first: first, arcs: arcs, after: make([]int, n), chain: make([]int, n), entered: make([]bool, n)}, wakes...)
}

type loop struct {
	next  []View
	first int
	arcs  [][]Lit

	after   []int // the successor if it is known and is another node, or -1
	chain   []int // 1 + the node at which this one's chain starts
	entered []bool
	members []int // nodes that must be on the loop
	room    []Lit
}

func (p *loop) propagate(s *Solver, _ int32) bool {
	s.Work += 2 * len(p.next)
	clear(p.chain)
	clear(p.entered)
	p.members = p.members[:0]
	for i, x := range p.next {
		p.after[i] = -1
		if j := s.Min(x) - p.first; j != i && s.Holds(p.arcs[i][j]) {
			p.after[i], p.entered[j] = j, true
		}
		if s.Fails(p.arcs[i][i]) {
			p.members = append(p.members, i)
		}
	}
	// Open chains start at a node that nothing enters. What is left after them are closed loops.
	for _, closed := range []bool{false, true} {
		for start := range p.next {
			if p.after[start] >= 0 && p.chain[start] == 0 && p.entered[start] == closed && !p.follow(s, start) {
				return false
			}
		}
	}
	return true
}

func (p *loop) follow(s *Solver, start int) bool {
	end := start
	p.room = p.room[:0]
	for ; p.after[end] >= 0 && p.chain[end] == 0; end = p.after[end] {
		p.chain[end], p.room = start+1, append(p.room, p.arcs[end][p.after[end]])
	}
	if end == start {
		for i := range p.next {
			if p.chain[i] != start+1 && !s.imply(p.arcs[i][i], p.room...) {
				return false
			}
		}
		return true
	}
	if p.chain[end] != 0 {
		return true // two arcs enter one node, which the permutation is about to refuse
	}
	p.chain[end] = start + 1
	for _, outside := range p.members {
		if p.chain[outside] != start+1 {
			return s.imply(p.arcs[end][start].Not(), append(p.room, p.arcs[outside][outside].Not())...)
		}
	}
	return true
}
