package learn

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// channel keeps a variable's bounds out of the holes in its domain, and in step with the Booleans that say
// whether it has a certain value.
type channel struct {
	domain intset.Set // nil without holes
	values []int      // rising
	lits   []Lit
}

func (s *Solver) channelOf(x View) *channel {
	if s.channels[x/2] == nil {
		s.channels[x/2], s.listeners[x].channeled, s.listeners[x^1].channeled = &channel{}, true, true
	}
	return s.channels[x/2]
}

func (c *channel) find(v int) (int, bool) {
	if n := len(c.values); n > 0 && v >= c.values[0] && v-c.values[0] < n && c.values[v-c.values[0]] == v {
		return v - c.values[0], true
	}
	return slices.BinarySearch(c.values, v)
}

// Known returns the literal x = v for a variable x, if there is one without adding a Boolean.
func (s *Solver) Known(x View, v int) (Lit, bool) {
	lo, hi, c := s.root[x], -s.root[x^1], s.channels[x/2]
	switch {
	case v < lo || v > hi || c != nil && c.domain != nil && !c.domain.Contains(v):
		return False, true
	case lo == hi:
		return True, true
	case lo+1 == hi && v == hi:
		return x.AtLeast(v), true
	case lo+1 == hi:
		return x.AtMost(v), true
	case c != nil:
		if i, found := c.find(v); found {
			return c.lits[i], true
		}
	}
	return False, false
}

// Equals returns the literal x = v for a variable x. Its view has at most two values.
func (s *Solver) Equals(x View, v int) Lit {
	l, known := s.Known(x, v)
	if !known {
		l = s.NewBool()
		s.own(l, x, v)
	}
	return l
}

// Name makes the literal of a Boolean hold exactly when the variable x is v.
func (s *Solver) Name(l Lit, x View, v int) {
	if _, known := s.Known(x, v); !known && !s.Fixed(l.View) && s.listeners[l.View].owner == 0 {
		s.own(l, x, v)
		return
	}
	s.Clause(l.Not(), s.Equals(x, v))
	s.Clause(l, s.Equals(x, v).Not())
}

func (s *Solver) own(l Lit, x View, v int) {
	c := s.channelOf(x)
	i, _ := c.find(v)
	c.values, c.lits = slices.Insert(c.values, i, v), slices.Insert(c.lits, i, l)
	holds, fails := &s.listeners[l.View], &s.listeners[l.View^1]
	holds.owner, holds.value, fails.owner, fails.value, fails.denies = x, v, x, v, true
}

// Domain returns the values that the root leaves to the variable x.
func (s *Solver) Domain(x View) intset.Set {
	domain, c := intset.Range(s.root[x], -s.root[x^1]), s.channels[x/2]
	if c == nil {
		return domain
	}
	if c.domain != nil {
		domain = c.domain.Intersect(domain)
	}
	var gone []int
	for i, l := range c.lits {
		if -s.root[l.View^1] < l.Min {
			gone = append(gone, c.values[i])
		}
	}
	if rest := domain.Without(intset.Of(gone...)); len(rest) > 0 {
		return rest
	}
	return domain // the conflict is yet to be found
}

func (s *Solver) passToOwner(on *listeners, l Lit) bool {
	above, below := on.owner.AtLeast(on.value), on.owner.AtMost(on.value)
	switch {
	case !on.denies:
		return s.set(above, s.because(l)) && s.set(below, s.because(l))
	case s.Min(on.owner) == on.value:
		return s.imply(below.Not(), above, l)
	case s.Max(on.owner) == on.value:
		return s.imply(above.Not(), below, l)
	}
	return true
}

func (s *Solver) passToValues(x View, old, now int) bool {
	c, sign := s.channels[x/2], 1-2*int(x&1)
	i, found := c.find(sign * old)
	if sign < 0 && !found {
		i--
	}
	for ; i >= 0 && i < len(c.values) && sign*c.values[i] <= now; i += sign {
		l, v, ok := c.lits[i], sign*c.values[i], true
		switch {
		case v < now:
			ok = s.Fails(l) || s.set(l.Not(), s.because(x.AtLeast(v+1)))
		case s.Fails(l):
			ok = s.imply(x.AtLeast(v+1), x.AtLeast(v), l.Not())
		case s.Max(x) == v:
			ok = s.imply(l, x.AtLeast(v), x.AtMost(v))
		}
		s.Work++
		if !ok {
			return false
		}
	}
	if c.domain == nil {
		return true
	}
	above, _ := c.domain.Ceiling(sign * now)
	if above == sign*now {
		return true
	}
	below, _ := c.domain.Floor(sign * now)
	return s.imply(x.AtLeast(max(sign*above, sign*below)), x.AtLeast(min(sign*above, sign*below)+1))
}
