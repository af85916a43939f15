package learn

// Outcome says how a search ended.
type Outcome uint8

// The outcomes.
const (
	Found     Outcome = iota // every variable is fixed, and stays so until the next call
	Refuted                  // the constraints have no solution
	Abandoned                // by the brancher
	Exhausted                // out of conflicts, or interrupted
)

// Brancher returns the next decision, which must neither hold nor fail yet. It returns True to leave the choice
// to the solver, and False to abandon the search.
type Brancher func() Lit

// Search looks for a solution from the root, for at most the given number of conflicts.
func (s *Solver) Search(branch Brancher, conflicts int) Outcome {
	s.Backtrack(0)
	s.forgetClauses()
	outcome := s.descend(branch, conflicts)
	s.refuted = outcome == Refuted
	return outcome
}

// SearchWithin is [Solver.Search] among the solutions in which some literals hold. It returns Abandoned if there is none.
// It sets them all at once, and treats what follows like the root, so its clauses are short, and are dropped at the end.
func (s *Solver) SearchWithin(assumed []Lit, branch Brancher, conflicts int) Outcome {
	if settled := s.Settle(); s.refuted {
		return Refuted
	} else if !settled {
		return Exhausted
	}
	before := s.clauses.extent()
	s.floorRoom = append(s.floorRoom[:0], s.root...)
	s.floor, s.floorLevel = s.floorRoom, 1
	s.Work += len(s.floor) / 32
	defer func() {
		s.floor, s.floorLevel = s.root, 0
		s.dropClauses(before)
	}()
	s.decide(True)
	for _, l := range assumed {
		if !s.set(l, reason{}) {
			return Abandoned
		}
	}
	if outcome := s.descend(branch, conflicts); outcome != Refuted {
		return outcome
	}
	return Abandoned
}

// descend searches below the floor.
func (s *Solver) descend(branch Brancher, conflicts int) Outcome {
	for limit, refuted := s.Conflicts+conflicts, s.refuted; !refuted; {
		switch s.propagate() {
		case interrupted:
			return Exhausted
		case conflicting:
			s.noteDeepest()
			refuted = len(s.levels) == s.floorLevel || !s.learn()
			continue
		case settled:
		}
		if s.Conflicts >= limit {
			return Exhausted
		}
		decision := branch()
		if decision == True && s.OnBounds {
			decision = s.mostActivePivot()
		}
		if decision == True {
			decision = s.mostActive()
		}
		switch decision {
		case True:
			return Found
		case False:
			return Abandoned
		}
		s.decide(decision)
	}
	return Refuted
}

// mostActive steers the most active open variable to the value that it aims at. It returns True if all are fixed.
func (s *Solver) mostActive() Lit {
	for ; len(s.order.heap) > 0; s.order.pop() {
		if x := View(2 * s.order.heap[0]); !s.Fixed(x) {
			return s.Towards(x, s.aim(x))
		}
	}
	return True
}

// aim returns the guide's value for the variable x, or else the one that it last had.
func (s *Solver) aim(x View) int {
	if int(x/2) < len(s.guide) {
		return s.guide[x/2]
	}
	return s.saved[x/2]
}

// Towards returns a decision that brings the open variable x closer to the value v.
func (s *Solver) Towards(x View, v int) Lit {
	v = max(s.Min(x), min(v, s.Max(x)))
	if l, known := s.Known(x, v); known && !s.Fails(l) {
		return l
	}
	if v < s.Max(x) {
		return x.AtMost(v)
	}
	return x.AtLeast(v)
}

// Values returns the value of each variable after a search has found a solution.
func (s *Solver) Values() []int {
	values := make([]int, s.Variables())
	for x := range values {
		values[x] = s.lower[2*x]
	}
	return values
}

// Guide makes the solver's own decisions aim at the values, or with nil at those that the variables last had.
func (s *Solver) Guide(values []int) { s.guide, s.deepest.followed = values, false }

// Suggest sets the value that the variable x last had.
func (s *Solver) Suggest(x View, v int) { s.saved[x/2] = v }

// Favour raises the activity of x, as a conflict would.
func (s *Solver) Favour(x View) { s.order.bump(int32(x / 2)) }

// Size returns the number of values that x has left, as far as that is known.
func (s *Solver) Size(x View) int {
	size, c := s.Max(x)-s.Min(x)+1, s.channels[x/2]
	if c == nil {
		return size
	}
	if c.domain != nil {
		size = c.domain.Clip(s.Min(x), s.Max(x)).Size()
	}
	for i, _ := c.find(s.Min(x)); i < len(c.values) && c.values[i] <= s.Max(x); i++ {
		s.Work++
		if s.Fails(c.lits[i]) {
			size--
		}
	}
	return size
}
