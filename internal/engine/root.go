package engine

import (
	"cmp"
	"slices"
)

// Root answers questions about one compiled term. It builds what each kind of question needs when first asked.
type Root struct {
	s          *State
	in         Input
	focus      uint64
	plan       *plan
	counts     []ShortRow // by variable
	tracker    *tracker
	blameTable *BlameTable
	vars       []int32
	tabled     *bool
}

// Roots compiles the terms and returns their roots.
func (s *State) Roots(terms ...Term) ([]*Root, error) {
	inputs, err := s.Inputs(terms)
	if err != nil {
		return nil, err
	}
	roots := make([]*Root, len(terms))
	for i, in := range inputs {
		if s.roots[in] == nil {
			s.roots[in] = &Root{s: s, in: in}
		}
		roots[i] = s.roots[in]
	}
	return roots, nil
}

// Value returns the term's value, which is tentative during a probe in its focus.
func (r *Root) Value() int { return r.s.At(r.in) }

// Input returns where the value is kept.
func (r *Root) Input() Input { return r.in }

// Variables returns the term's decision variables in rising order.
func (r *Root) Variables() []int32 {
	if r.vars == nil {
		r.vars = r.s.variables(r.in.Node)
	}
	return r.vars
}

// large reports whether the root deserves arrays over all of the model's variables and a bit of its own.
// The single constraints of a system, of which there may be millions, do not.
func (r *Root) large() bool {
	if r.tabled == nil {
		const few, fewRoots, share = 32, 8, 8
		n := len(r.Variables())
		large := r.s.nodes[r.in.Node] != nil &&
			(r.s.tables < fewRoots && (n > few || n*share >= int(r.s.zero)) || r.s.tables < 8*fewRoots && n*2 >= int(r.s.zero))
		r.s.tables += Bit(large)
		r.tabled = &large
	}
	return *r.tabled
}

// Focus returns the bits that make a probe reach the term.
func (r *Root) Focus() uint64 {
	if r.focus == 0 {
		r.claimFocus()
	}
	return r.focus
}

func (r *Root) claimFocus() {
	r.focus = commonBit
	if r.large() {
		r.focus = r.s.newBit()
	}
	r.s.paint(r.in.Node, r.focus)
}

func (s *State) newBit() uint64 {
	if s.usedBits == 64 {
		return commonBit
	}
	s.usedBits++
	return 1 << (s.usedBits - 1)
}

// paint gives a bit to a node and to all that it depends on.
func (s *State) paint(top int32, bit uint64) {
	s.walk(top, func(id int32) bool {
		n := s.nodes[id]
		if n == nil || n.roots&bit != 0 {
			return false
		}
		n.roots |= bit
		return true
	})
}

// Probe returns the change in value under a move, by the general mechanism.
func (r *Root) Probe(ids []int32, values []int) int {
	s, before := r.s, r.Value()
	s.Probe(r.Focus())
	for i, id := range ids {
		s.Put(id, values[i])
	}
	return r.finish(before)
}

func (r *Root) probeOne(focus uint64, id int32, v int) int {
	before := r.Value()
	r.s.Probe(focus)
	r.s.Put(id, v)
	return r.finish(before)
}

// SwapDelta returns the change in value if two variables swapped values.
func (r *Root) SwapDelta(x, y int32) int {
	s, before := r.s, r.Value()
	vx, vy := s.value[x], s.value[y]
	s.Probe(r.Focus())
	s.Put(x, vy)
	s.Put(y, vx)
	return r.finish(before)
}

func (r *Root) finish(before int) int {
	r.s.Settle()
	delta := r.Value() - before
	r.s.Drop()
	return delta
}

// share is a node's part in a sum of sums.
type share struct {
	id    int32
	coef  int // the net coefficient
	size  int // the coefficient of its blame
	sized bool
}

// decompose writes top as a sum of nodes that are not sums. It opens sums of expressions only if arithmetic is set.
// It also returns the sums that it opened.
func (s *State) decompose(top int32, arithmetic bool) (shares []share, opened []*node) {
	type key struct {
		id    int32
		sized bool
	}
	opens := func(id int32) bool {
		n := s.nodes[id]
		if n == nil {
			return false
		}
		_, isSum := n.impl.(*sumNode)
		return isSum && (arithmetic || n.kind != Expression)
	}
	s.walk(top, func(id int32) bool {
		if !opens(id) {
			return false
		}
		opened = append(opened, s.nodes[id])
		return true
	})
	slices.SortFunc(opened, func(a, b *node) int { return cmp.Compare(b.id, a.id) })

	place := map[key]int{{id: top}: 0}
	shares = []share{{id: top, coef: 1, size: 1}}
	for _, n := range opened {
		at, reached := place[key{id: n.id}]
		if !reached {
			continue // used only for its size
		}
		outer, sum := shares[at], n.impl.(*sumNode)
		for slot, in := range n.inputs {
			k := key{in.Node, !arithmetic && sum.sized[slot]}
			if _, seen := place[k]; !seen {
				place[k], shares = len(shares), append(shares, share{id: k.id, sized: k.sized})
			}
			part := &shares[place[k]]
			part.coef += outer.coef * sum.coefs[slot]
			part.size += outer.size * Abs(sum.coefs[slot])
		}
	}
	return slices.DeleteFunc(shares, func(p share) bool { return !p.sized && opens(p.id) }), opened
}
