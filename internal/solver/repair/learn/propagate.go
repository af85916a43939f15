package learn

// propagator narrows bounds, giving a reason for each. It returns false on a conflict, which it must find
// at the latest when all of its variables are fixed.
type propagator interface {
	propagate(s *Solver, id int32) bool
}

// explainer is a propagator that gives its reasons only when a conflict needs them.
type explainer interface {
	explain(s *Solver, out, notes []Lit, before int) []Lit
}

type scheduled struct {
	propagator
	queued bool
}

type queue struct {
	ids  []int32
	head int
}

func (q *queue) push(id int32) {
	const worthMoving = 1024 // taken ids, below which the queue just grows
	if q.head > worthMoving && q.head > len(q.ids)/2 {
		q.ids, q.head = q.ids[:copy(q.ids, q.ids[q.head:])], 0
	}
	q.ids = append(q.ids, id)
}

func (q *queue) pop() (int32, bool) {
	if q.head == len(q.ids) {
		q.ids, q.head = q.ids[:0], 0
		return 0, false
	}
	q.head++
	return q.ids[q.head-1], true
}

// add schedules a propagator now, and whenever the lower bound of one of the views rises.
func (s *Solver) add(p propagator, views ...View) {
	id := int32(len(s.propagators))
	s.propagators = append(s.propagators, scheduled{p, true})
	s.dear.push(id)
	for _, x := range views {
		if list := s.wakes[x]; !s.Fixed(x) && (len(list) == 0 || list[len(list)-1] != id) {
			s.wakes[x] = append(list, id)
		}
	}
}

func bothWays(views ...View) []View {
	both := make([]View, 0, 2*len(views))
	for _, x := range views {
		both = append(both, x, x.Neg())
	}
	return both
}

type status uint8

const (
	settled status = iota
	conflicting
	interrupted
)

// longestTrail ends a branch on which bounds creep towards each other over a vast domain.
const longestTrail = 1 << 23

// pollWork is the work between two calls of Interrupted, which may read the clock.
const pollWork = 1 << 14

// propagate runs the constraints until none has more to say: clauses first, then linears, then the rest.
func (s *Solver) propagate() status {
	for {
		if !s.passOn() {
			return conflicting
		}
		if len(s.levels) == 0 {
			s.forgetRoot()
		}
		if s.Work >= s.nextPoll {
			s.nextPoll = s.Work + pollWork
			if s.Interrupted() || len(s.trail) > longestTrail {
				return interrupted
			}
		}
		s.Work++
		var ok bool
		if id, found := s.cheap.pop(); found {
			s.linears[id].queued = false
			ok = s.propagateLinear(id)
		} else if id, found := s.dear.pop(); found {
			s.propagators[id].queued = false
			ok = s.propagators[id].propagate(s, id)
		} else {
			return settled
		}
		if !ok {
			return conflicting
		}
	}
}

// passOn tells new events to the clauses and channels, and queues the other constraints.
func (s *Solver) passOn() bool {
	for s.head < len(s.trail) {
		e := &s.trail[s.head]
		x, old, now := e.view, e.old, e.now
		s.head++
		s.Work += 1 + len(s.uses[x]) + len(s.watches[x])/2
		for _, u := range s.uses[x] {
			l := &s.linears[u.linear]
			l.slack -= u.coef * (now - old)
			if l.slack < l.widest && !l.queued &&
				(s.Holds(l.condition) || l.slack < 0 && !s.Fails(l.condition)) {
				l.queued = true
				s.cheap.push(u.linear)
			}
		}
		for _, id := range s.wakes[x] {
			if p := &s.propagators[id]; !p.queued {
				p.queued = true
				s.dear.push(id)
			}
		}
		if s.owners[x/2].of != 0 && !s.passToOwner(s.owners[x/2]) ||
			s.channels[x/2] != nil && !s.passToValues(x, old, now) || !s.passToClauses(x, old, now) {
			return false
		}
	}
	return true
}

// Settle propagates at the root, and reports whether it got to the end without a conflict or an interruption.
func (s *Solver) Settle() bool {
	s.Backtrack(0)
	if s.refuted {
		return false
	}
	result := s.propagate()
	s.refuted = result == conflicting
	return result == settled
}
