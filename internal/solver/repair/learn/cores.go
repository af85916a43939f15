package learn

// Core returns decisions of the current branch that together imply a literal which holds.
func (s *Solver) Core(l Lit) (decisions []Lit) {
	a := &s.analysis
	a.stack = append(a.stack[:0], l)
	for i := len(s.trail) - 1; ; i-- {
		s.Work += len(a.stack)
		for _, l := range a.stack {
			if l.Min > s.root[l.View] {
				s.need(l)
			}
		}
		for i >= 0 && s.trail[i].mark != needed {
			i--
		}
		if i < 0 {
			return decisions
		}
		e := &s.trail[i]
		e.mark, a.stack = unmarked, s.explain(a.stack[:0], e.reason, Lit{e.view, e.need}, i)
		if e.reason.cause == decided {
			decisions = append(decisions, Lit{e.view, e.now})
		}
	}
}

func (s *Solver) need(l Lit) {
	e := &s.trail[s.eventOf(l)]
	if e.mark != needed || e.need < l.Min {
		e.mark, e.need = needed, l.Min
	}
}
