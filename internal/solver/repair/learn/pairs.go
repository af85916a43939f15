package learn

// A pair is a linear x + y ≤ limit, as most precedences and reified comparisons are. It keeps no slack, so it costs
// nothing at a backtrack, and a rise of x reads only a list that lies in one piece, and the bounds of each y.

// fan is the pairs that one view, the hub, is in.
type fan struct {
	hub    View
	queued bool
	spokes []spoke
}

type spoke struct {
	limit     int
	condition atom
	other     View
	term      int32 // twice the linear's id, plus the place of the other view in it
}

func (s *Solver) addPair(id int32) {
	l, condition := &s.linears[id], s.gauges[id].condition()
	for side := range int32(2) {
		at := s.fanOf(l.terms[1-side].View)
		s.fans[at].spokes = append(s.fans[at].spokes, spoke{l.limit, condition.atom(), l.terms[side].View, 2*id + side})
		s.queueFan(at)
	}
	if !s.Holds(condition) {
		s.listen(condition.View, use{condition.Min, id, enablesPair})
	}
}

// fanOf returns the fan of a view, which is the first of its uses.
func (s *Solver) fanOf(x View) int32 {
	on := &s.listeners[x]
	if len(on.uses) == 0 || on.uses[0].role != inFan {
		s.listen(x, use{id: int32(len(s.fans)), role: inFan})
		s.fans = push(s.fans, fan{hub: x})
		last := len(on.uses) - 1
		on.uses[0], on.uses[last] = on.uses[last], on.uses[0]
	}
	return on.uses[0].id
}

func (s *Solver) queueFan(id int32) {
	if f := &s.fans[id]; !f.queued {
		f.queued = true
		s.moved.push(id)
	}
}

func (s *Solver) propagateFan(f *fan) bool {
	s.Work += len(f.spokes) / 2
	lower, least := s.lower, s.lower[f.hub]
	for i := range f.spokes {
		p := &f.spokes[i]
		most := p.limit - least
		if -lower[p.other^1] <= most {
			continue
		}
		ok := true
		if condition := p.condition.lit(); lower[p.other] > most {
			ok = s.Fails(condition) || s.set(condition.Not(), reason{cause: byLinear, id: p.term / 2, from: -1})
		} else if s.Holds(condition) {
			s.set(p.other.AtMost(most), reason{cause: byLinear, id: p.term / 2, from: p.term % 2})
		}
		if !ok {
			return false
		}
	}
	return true
}

// propagatePair is for a pair whose condition has just come to hold.
func (s *Solver) propagatePair(id int32) bool {
	l := &s.linears[id]
	x, y := l.terms[0].View, l.terms[1].View
	return s.set(x.AtMost(l.limit-s.Min(y)), reason{cause: byLinear, id: id}) &&
		s.set(y.AtMost(l.limit-s.Min(x)), reason{cause: byLinear, id: id, from: 1})
}
