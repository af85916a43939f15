package learn

// event is a rise of a view's lower bound.
type event struct {
	old, now int
	need     int // during analysis, the bound that the conflict relies on
	view     View
	previous int32 // the view's event before this one, or -1
	level    int32
	reason   reason
	mark     mark
}

type cause uint8

const (
	decided  cause = iota
	byNotes        // the literals notes[from:to]
	byAtom         // the literal that the view id is at least from
	byClause       // the clause id
	byLinear       // the linear id, on its term from, or on its condition if that is -1
	byLazy         // the propagator id, which explains itself from notes[from:to]
)

type reason struct {
	id, from, to int32
	cause        cause
}

type checkpoint struct{ trail, notes, spent, pivots, decision int }

// set makes l hold. If l fails, it notes the conflict and returns false.
func (s *Solver) set(l Lit, why reason) bool {
	old := s.lower[l.View]
	if old >= l.Min {
		return true
	}
	if s.Fails(l) {
		s.conflict = append(s.explain(s.conflict[:0], why, l, len(s.trail)), l.Not())
		return false
	}
	// Field by field, since a whole event would be put together elsewhere first, and then copied.
	if len(s.trail) == cap(s.trail) {
		s.trail = push(s.trail, event{})[:len(s.trail)]
	}
	s.trail = s.trail[:len(s.trail)+1]
	e := &s.trail[len(s.trail)-1]
	e.old, e.now, e.view, e.previous, e.level, e.mark = old, l.Min, l.View, s.latest[l.View], int32(len(s.levels)), unmarked
	e.reason.id, e.reason.from, e.reason.to, e.reason.cause = why.id, why.from, why.to, why.cause
	s.lower[l.View], s.latest[l.View] = l.Min, int32(len(s.trail)-1)
	if len(s.levels) == s.floorLevel {
		s.floor[l.View] = l.Min
	}
	return true
}

// imply makes l hold because the other literals do.
func (s *Solver) imply(l Lit, because ...Lit) bool {
	return s.Holds(l) || s.set(l, s.note(byNotes, 0, because))
}

// because returns one literal as a reason.
func (s *Solver) because(l Lit) reason {
	if l.narrow() {
		return reason{cause: byAtom, id: int32(l.View), from: int32(l.Min)}
	}
	return s.note(byNotes, 0, []Lit{l})
}

func (s *Solver) note(c cause, id int32, lits []Lit) reason {
	from := len(s.notes)
	s.notes = append(s.notes, lits...)
	return reason{cause: c, id: id, from: int32(from), to: int32(len(s.notes))}
}

// explain appends literals that held before the given event and imply l.
func (s *Solver) explain(out []Lit, why reason, l Lit, before int) []Lit {
	switch why.cause {
	case decided:
	case byNotes:
		return append(out, s.notes[why.from:why.to]...)
	case byAtom:
		return append(out, Lit{View(why.id), int(why.from)})
	case byClause:
		c := s.clauses.at(why.id)
		c.setUsed(true)
		for _, a := range c.lits() {
			if other := s.clauses.lit(a); other.View != l.View {
				out = append(out, other.Not())
			}
		}
	case byLinear:
		return s.explainLinear(out, why.id, int(why.from), l, before)
	case byLazy:
		return s.propagators[why.id].propagator.(explainer).explain(s, out, s.notes[why.from:why.to], before)
	}
	return out
}

// minBefore returns the lower bound that x had before an event.
func (s *Solver) minBefore(x View, before int) int {
	bound := s.lower[x]
	for e := s.latest[x]; int(e) >= before; e = s.trail[e].previous {
		bound = s.trail[e].old
	}
	return bound
}

// eventOf returns the event that made l hold, which it does not at the root.
func (s *Solver) eventOf(l Lit) int32 {
	e := s.latest[l.View]
	for s.trail[e].old >= l.Min {
		e = s.trail[e].previous
	}
	return e
}

func (s *Solver) decide(l Lit) {
	s.decisions++
	s.levels = append(s.levels, checkpoint{len(s.trail), len(s.notes), len(s.spent), len(s.pivots.taken), s.decisions})
	s.set(l, reason{})
}

// Backtrack undoes the decisions above a level.
func (s *Solver) Backtrack(level int) {
	if level >= len(s.levels) {
		return
	}
	to := s.levels[level]
	s.pivots.restore(to.pivots)
	for i := len(s.trail) - 1; i >= to.trail; i-- {
		e := &s.trail[i]
		if s.Fixed(e.view) {
			s.saved[e.view/2] = s.lower[e.view&^1]
			s.order.insert(int32(e.view / 2))
		} else if x := e.view &^ 1; s.OnBounds {
			s.saved[x/2] = max(s.Min(x), min(s.saved[x/2], s.Max(x)))
		}
		s.lower[e.view], s.latest[e.view] = e.old, e.previous
	}
	for _, taken := range s.spent[to.spent:] {
		s.gauges[taken.linear].slack += taken.amount
	}
	s.trail, s.notes, s.spent = s.trail[:to.trail], s.notes[:to.notes], s.spent[:to.spent]
	s.levels, s.head = s.levels[:level], to.trail
	for id, ok := s.moved.pop(); ok; id, ok = s.moved.pop() {
		s.fans[id].queued = false
	}
	for id, ok := s.cheap.pop(); ok; id, ok = s.cheap.pop() {
		s.gauges[id].queued = false
	}
	for id, ok := s.dear.pop(); ok; id, ok = s.dear.pop() {
		s.propagators[id].queued = false
	}
}

// forgetRoot drops the events of the root, which no analysis looks at. All must have been passed on.
func (s *Solver) forgetRoot() {
	for i := range s.trail {
		s.latest[s.trail[i].view] = -1
	}
	s.trail, s.notes, s.spent, s.head = s.trail[:0], s.notes[:0], s.spent[:0], 0
}
