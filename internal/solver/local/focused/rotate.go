package focused

import "slices"

// Where all constraints are on differences within one permutation, adding 1 to each value changes nothing but for the
// variable that wraps around. That rotation disturbs half as many sums as a swap does.
// It is judged as a change of that one variable to a value just beyond the others.

func (f *Form) rotatable() bool {
	if len(f.groups) != 1 || len(f.rest) > 0 {
		return false
	}
	unbalanced := func(s sum) bool {
		total := 0
		for _, a := range s.addends {
			total += a.coef
		}
		return total != 0
	}
	g, n := &f.groups[0], len(f.vars)
	return g.Alike && len(g.Vars) == n && g.Values.Max()-g.Values.Min()+1 == n && !slices.ContainsFunc(f.sums, unbalanced)
}

func (s *Search) tryRotations() {
	values, holders := s.groups[0].Values, s.holders[0]
	for _, c := range [2]change{{holders[0], -1, values.Max() + 1}, {holders[len(holders)-1], -1, values.Min() - 1}} {
		if !s.isTabu(c.x, c.to) {
			s.consider(c)
		}
	}
}

// rotate makes a change that tryRotations has proposed.
func (s *Search) rotate(c change) {
	back := sign(s.values[c.x] - c.to)
	s.rotated = s.moves
	s.set(c.x, c.to)
	s.judge(c.x)
	for x := range s.values {
		s.values[x] += back
		s.tabu[x].value += back
		s.hold(int32(x), s.values[x], int32(x))
	}
	s.Work += len(s.values) / 4
}
