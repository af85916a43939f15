package learn

import "math/bits"

// pivots is a second order of decisions, in which each bound of an integer has an activity of its own, like a Boolean.
// Deciding a bound that conflicts turn on commits to far less than giving its variable a value, but takes more steps.
type pivots struct {
	order  activityHeap
	bounds []Lit   // by pivot: the bound of a variable that last stood for it
	groups []group // by variable
	taken  []int32 // off the heap on the current branch
}

// group is the pivots of one variable. Each stands for 2^shift neighbouring bounds, from above least on.
type group struct {
	least        int
	first        int32
	shift, count uint8
}

// pivotBits allows a variable 2^pivotBits pivots. More tell its bounds apart better, and take longer to learn about.
const pivotBits = 5

// blame raises the activity of a bound that takes part in a conflict, or that of its variable.
func (s *Solver) blame(l Lit) {
	x := l.View &^ 1
	if !s.OnBounds {
		s.order.bump(int32(x / 2))
		return
	}
	least, most := s.root[x], -s.root[x^1]
	if l.View != x {
		l = l.Not()
	}
	p := &s.pivots
	if len(p.groups) < s.Variables() {
		p.groups = append(p.groups, make([]group, s.Variables()-len(p.groups))...)
	}
	g := &p.groups[x/2]
	if g.count == 0 {
		shift := max(0, bits.Len(uint(most-least-1))-pivotBits)
		*g = group{least, int32(len(p.bounds)), uint8(shift), uint8((most-least-1)>>shift + 1)}
		for range g.count {
			p.bounds = append(p.bounds, True)
			p.order.grow()
		}
	}
	id := g.first + int32((l.Min-g.least-1)>>g.shift)
	p.bounds[id] = l
	p.order.bump(id)
	p.order.insert(id)
}

// decay makes later conflicts count for more in the order that is in use.
func (s *Solver) decay() {
	if s.OnBounds {
		s.pivots.order.decay()
	} else {
		s.order.decay()
	}
}

// mostActivePivot decides the most active open bound the way of the value aimed at. It returns True if there is none.
func (s *Solver) mostActivePivot() Lit {
	for p := &s.pivots; len(p.order.heap) > 0; p.order.pop() {
		id := p.order.heap[0]
		switch l := p.bounds[id]; {
		case s.Holds(l) || s.Fails(l):
			p.taken = append(p.taken, id)
			s.Work++
		case s.aim(l.View) >= l.Min:
			return l
		default:
			return l.Not()
		}
	}
	return True
}

// restore puts back the pivots that were taken after the first few.
func (p *pivots) restore(first int) {
	for _, id := range p.taken[first:] {
		p.order.insert(id)
	}
	p.taken = p.taken[:first]
}
