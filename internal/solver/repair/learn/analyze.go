package learn

type mark uint8

const (
	unmarked mark = iota
	needed        // the conflict relies on the event's need
	follows       // the event follows from needed ones
	apart         // it does not
)

// analysis is the working room for learning a clause.
type analysis struct {
	level    int32
	pending  int     // needed events on that level
	earlier  []int32 // needed events on lower levels
	touched  []int32
	stack    []Lit
	learnt   []Lit
	coefs    []int
	hasLevel []int // by level: the number of conflicts, if the clause has that level
	latest   []int // by view: its latest event in the clause
}

// farthest is the most events that a backjump undoes. Beyond that it goes back one level (chronological backtracking),
// since nearly all of them would only be made again. The bound that it then sets may be lost at a later backtrack,
// until its clause finds it violated.
const farthest = 30000

// learn turns the conflict into a clause, backtracks to where that forces a bound, and sets it.
// It returns false if the conflict needs no decision.
func (s *Solver) learn() bool {
	a := &s.analysis
	s.Conflicts++
	a.level, a.pending, a.earlier, a.touched = 0, 0, a.earlier[:0], a.touched[:0]
	for _, l := range s.conflict {
		if l.Min > s.floor[l.View] {
			a.level = max(a.level, s.trail[s.eventOf(l)].level)
		}
	}
	if a.level == 0 {
		return false
	}
	a.hasLevel = append(a.hasLevel, make([]int, max(0, len(s.levels)+1-len(a.hasLevel)))...)
	a.latest = append(a.latest, make([]int, len(s.lower)-len(a.latest))...)
	s.require(s.conflict)
	cut := len(s.trail) - 1
	for ; ; cut-- {
		if e := &s.trail[cut]; e.mark == needed {
			a.pending--
			if a.pending == 0 {
				break
			}
			a.stack = s.explain(a.stack[:0], e.reason, Lit{e.view, e.need}, cut)
			s.require(a.stack)
		}
	}
	back, glue := s.collect(int32(cut))
	for _, i := range a.touched {
		s.trail[i].mark = unmarked
	}
	s.decay()
	back = max(back, s.floorLevel)
	if len(a.learnt) > 1 && s.levels[a.level-1].trail-s.levels[back].trail > farthest {
		back = int(a.level) - 1
	}
	s.Backtrack(back)
	var why reason
	if len(a.learnt) > 1 {
		why = s.attach(a.learnt, glue)
	}
	s.set(a.learnt[0], why)
	return true
}

func (s *Solver) require(lits []Lit) {
	a := &s.analysis
	s.Work += len(lits)
	for _, l := range lits {
		if l.Min <= s.floor[l.View] {
			continue
		}
		i := s.eventOf(l)
		e := &s.trail[i]
		if e.mark == needed {
			e.need = max(e.need, l.Min)
			continue
		}
		e.mark, e.need, a.touched = needed, l.Min, append(a.touched, i)
		s.blame(l)
		if e.level == a.level {
			a.pending++
		} else {
			a.earlier, a.hasLevel[e.level] = append(a.earlier, i), s.Conflicts
		}
	}
}

// collect writes the clause: the opposite of the cut first, then of the latest other event, then of the rest.
// It returns the level to go back to, and the number of levels in the clause.
func (s *Solver) collect(cut int32) (back int, glue int32) {
	a := &s.analysis
	kept := a.earlier[:0]
	for _, i := range a.earlier {
		a.stack = a.stack[:0]
		if !s.redundant(i, s.trail[i].need, 0) {
			kept = append(kept, i)
		}
	}
	// Of several bounds on one view, the latest implies the others.
	kept = append(kept, cut)
	for _, i := range kept {
		a.latest[s.trail[i].view] = -1
	}
	for _, i := range kept {
		a.latest[s.trail[i].view] = max(a.latest[s.trail[i].view], int(i))
	}
	a.learnt = append(a.learnt[:0], Lit{s.trail[cut].view, s.trail[cut].need}.Not())
	glue = 1
	for _, i := range kept[:len(kept)-1] {
		e := &s.trail[i]
		if a.latest[e.view] != int(i) {
			continue
		}
		a.learnt = append(a.learnt, Lit{e.view, e.need}.Not())
		if last := len(a.learnt) - 1; int(e.level) > back {
			back, a.learnt[1], a.learnt[last] = int(e.level), a.learnt[last], a.learnt[1]
		}
		if a.hasLevel[e.level] == s.Conflicts {
			a.hasLevel[e.level], glue = 0, glue+1
		}
	}
	return back, glue
}

// redundant reports whether the needed events before event i imply that its view reaches the bound.
func (s *Solver) redundant(i int32, bound, depth int) bool {
	const deepest, longestLinear = 12, 24 // beyond these, the look costs more than a shorter clause saves
	a, e := &s.analysis, &s.trail[i]
	if why := e.reason; why.cause == decided || why.cause == byLazy || depth > deepest ||
		why.cause == byLinear && len(s.linears[why.id].terms) > longestLinear {
		return false
	}
	first := len(a.stack)
	a.stack = s.explain(a.stack, e.reason, Lit{e.view, bound}, int(i))
	for k, end := first, len(a.stack); k < end; k++ {
		l := a.stack[k]
		s.Work++
		if l.Min <= s.floor[l.View] {
			continue
		}
		j := s.eventOf(l)
		other := &s.trail[j]
		if other.mark == unmarked {
			other.mark, a.touched = apart, append(a.touched, j)
			if a.hasLevel[other.level] == s.Conflicts && s.redundant(j, other.now, depth+1) {
				other.mark = follows
			}
		}
		if other.mark == apart || other.mark == needed && other.need < l.Min {
			return false
		}
	}
	return true
}
