package learn

// Maximum requires the result to be the greatest of the views.
func (s *Solver) Maximum(result View, views []View) {
	wakes := []View{result}
	for _, x := range views {
		s.Linear(True, []Term{{x, 1}, {result, -1}}, 0)
		wakes = append(wakes, x.Neg())
	}
	s.add(&maximum{result: result, views: views}, wakes...)
}

// maximum says that some view reaches the result.
type maximum struct {
	result View
	views  []View
	room   []Lit
}

func (m *maximum) propagate(s *Solver, _ int32) bool {
	s.Work += len(m.views)
	floor, top, reaching := s.Min(m.result), m.views[0], 0
	for _, x := range m.views {
		if s.Max(x) > s.Max(top) {
			top = x
		}
		if s.Max(x) >= floor {
			reaching++
		}
	}
	if ceiling := max(s.Max(top), floor-1); ceiling < s.Max(m.result) {
		m.room = m.room[:0]
		for _, x := range m.views {
			m.room = append(m.room, x.AtMost(ceiling))
		}
		if !s.imply(m.result.AtMost(ceiling), m.room...) {
			return false
		}
	}
	if reaching != 1 || s.Min(top) >= floor {
		return true
	}
	m.room = append(m.room[:0], m.result.AtLeast(floor))
	for _, x := range m.views {
		if x != top {
			m.room = append(m.room, x.AtMost(floor-1))
		}
	}
	return s.imply(top.AtLeast(floor), m.room...)
}

// Choice requires the result to equal each view whose literal holds. Some literal must be known to hold.
func (s *Solver) Choice(result View, chosen []Lit, views []View) {
	for _, flip := range []View{0, 1} {
		c := &choice{result: result ^ flip, chosen: chosen, views: views, flip: flip}
		wakes := make([]View, 0, 2*len(views))
		for i, x := range views {
			s.Linear(chosen[i], []Term{{x ^ flip, 1}, {c.result, -1}}, 0)
			wakes = append(wakes, x^flip, chosen[i].View.Neg())
		}
		s.add(c, wakes...)
	}
}

// choice lifts the result to the least view that may still be chosen. With flip 1 it speaks of their negations.
type choice struct {
	result, flip View
	chosen       []Lit
	views        []View
	support      int // the least when last seen, which mostly spares a look at the others
	room         []Lit
}

func (c *choice) propagate(s *Solver, _ int32) bool {
	if !s.Fails(c.chosen[c.support]) && s.Min(c.views[c.support]^c.flip) <= s.Min(c.result) {
		return true
	}
	least := s.Max(c.result) + 1
	for i, l := range c.chosen {
		s.Work++
		if bound := s.Min(c.views[i] ^ c.flip); bound < least && !s.Fails(l) {
			least, c.support = bound, i
			if least <= s.Min(c.result) {
				return true
			}
		}
	}
	c.room = c.room[:0]
	for i, l := range c.chosen {
		if bound := (c.views[i] ^ c.flip).AtLeast(least); !s.Holds(bound) {
			c.room = append(c.room, l.Not())
		} else if bound.Min > s.floor[bound.View] {
			c.room = append(c.room, bound)
		}
	}
	return s.imply(c.result.AtLeast(least), c.room...)
}
