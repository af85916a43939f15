package learn

import "slices"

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
	wakes := bothWays(append(slices.Clip(views), result)...)
	for _, l := range chosen {
		wakes = append(wakes, l.View, l.View.Neg())
	}
	s.add(&choice{result: result, chosen: chosen, views: views}, wakes...)
}

type choice struct {
	result View
	chosen []Lit
	views  []View
	last   int // where a literal held when last seen
	room   []Lit
}

func (c *choice) propagate(s *Solver, _ int32) bool {
	if !s.Holds(c.chosen[c.last]) {
		s.Work += len(c.views)
		c.last = max(0, slices.IndexFunc(c.chosen, s.Holds))
	}
	if l, x := c.chosen[c.last], c.views[c.last]; s.Holds(l) {
		for _, pair := range [4][2]View{{x, c.result}, {c.result, x}, {x ^ 1, c.result ^ 1}, {c.result ^ 1, x ^ 1}} {
			if !s.imply(pair[0].AtLeast(s.Min(pair[1])), l, s.atLeast(pair[1])) {
				return false
			}
		}
		return true
	}
	return c.raise(s, 0) && c.raise(s, 1)
}

// raise lifts the result to the least view that is left, or with flip 1 lowers it to the greatest.
func (c *choice) raise(s *Solver, flip View) bool {
	s.Work += len(c.views)
	result := c.result ^ flip
	ceiling := s.Max(result)
	floor := ceiling + 1
	for i, l := range c.chosen {
		switch x := c.views[i] ^ flip; {
		case s.Fails(l):
		case s.Min(x) <= ceiling:
			floor = min(floor, s.Min(x))
		case !s.imply(l.Not(), result.AtMost(ceiling), x.AtLeast(ceiling+1)):
			return false
		}
	}
	if floor <= s.Min(result) {
		return true
	}
	c.room = c.room[:0]
	for i, l := range c.chosen {
		if bound := (c.views[i] ^ flip).AtLeast(floor); s.Holds(bound) {
			c.room = append(c.room, bound)
		} else {
			c.room = append(c.room, l.Not())
		}
	}
	return s.imply(result.AtLeast(floor), c.room...)
}
