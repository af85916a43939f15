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

// listeners is all that hears of a rise in one view's lower bound. It fills one line of the cache.
type listeners struct {
	watches []watch
	uses    []use
	// Unless owner is 0, the view is a Boolean's. Its rise says that this variable has the value, or with denies that it has not.
	value     int
	owner     View
	denies    bool
	channeled bool // the variable has a channel
}

// use says that a view has a role in a constraint.
type use struct {
	coef int
	id   int32
	role role
}

type role uint8

const (
	inLinear    role = iota // as a term, or with the coefficient 0 as the condition
	inFan                   // as the hub
	enablesPair             // as the condition of a linear that fans propagate, which holds from the bound coef on
	inExclusion
	inPropagator
)

func (s *Solver) listen(x View, u use) { s.listeners[x].uses = append(s.listeners[x].uses, u) }

// optional wraps a propagator that other constraints imply, and lets it rest while it finds nothing.
type optional struct {
	propagator
	idle, rest int // calls since it last found something, and calls that it is yet to skip
}

func (o *optional) propagate(s *Solver, id int32) bool {
	const idleForRest, longestRest = 16, 64 // each so many vain calls skip one more between two, up to a limit
	if o.rest > 0 {
		o.rest--
		return true
	}
	before := len(s.trail)
	ok := o.propagator.propagate(s, id)
	o.idle++
	if !ok || len(s.trail) > before {
		o.idle = 0
	}
	o.rest = min(o.idle/idleForRest, longestRest)
	return ok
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
		u := use{id: id, role: inPropagator}
		if list := s.listeners[x].uses; !s.Fixed(x) && (len(list) == 0 || list[len(list)-1] != u) {
			s.listen(x, u)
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

// propagate runs the constraints until none has more to say: clauses first, then fans and linears, then the rest.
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
		if id, found := s.moved.pop(); found {
			s.fans[id].queued = false
			ok = s.propagateFan(&s.fans[id])
		} else if id, found := s.cheap.pop(); found {
			s.gauges[id].queued = false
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
	for warm := 0; s.head < len(s.trail); {
		e := &s.trail[s.head]
		x, old, now := e.view, e.old, e.now
		s.head++
		on := &s.listeners[x]
		if s.head >= warm {
			warm = s.warmUp()
		}
		s.Work += 1 + len(on.uses) + len(on.watches)/2
		if on.owner != 0 && !s.passToOwner(on, Lit{x, now}) || on.channeled && !s.passToValues(x, old, now) ||
			len(on.watches) > 0 && !s.passToClauses(x, old, now) || len(on.uses) > 0 && !s.passToUses(on.uses, x, old, now) {
			return false
		}
	}
	return true
}

// warmUp reads a little of the lists that the next events need, and returns the first event that it has left out.
// Each read is likely to miss the cache, and in so tight a loop the processor waits for them all at once.
func (s *Solver) warmUp() int {
	const ahead = 32
	end, sum := min(len(s.trail), s.head+ahead), int32(0)
	for i := s.head; i < end; i++ {
		on := &s.listeners[s.trail[i].view]
		if len(on.watches) > 0 {
			sum += on.watches[0].clause
		}
		if len(on.uses) > 0 {
			sum += on.uses[0].id
		}
	}
	s.warmth = sum
	return end + 1
}

func (s *Solver) passToUses(uses []use, x View, old, now int) bool {
	for _, u := range uses {
		switch u.role {
		case inLinear:
			g, amount := &s.gauges[u.id], u.coef*(now-old)
			g.slack, s.spent = g.slack-amount, append(s.spent, spending{amount, u.id})
			if g.slack < g.widest && !g.queued && (s.Holds(g.condition()) || g.slack < 0 && !s.Fails(g.condition())) {
				g.queued = true
				s.cheap.push(u.id)
			}
		case inFan:
			s.queueFan(u.id)
		case enablesPair:
			if old < u.coef && u.coef <= now && !s.propagatePair(u.id) {
				return false
			}
		case inExclusion:
			if !s.exclude(s.exclusions[u.id], Lit{x, now}) {
				return false
			}
		case inPropagator:
			if p := &s.propagators[u.id]; !p.queued {
				p.queued = true
				s.dear.push(u.id)
			}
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
