package fused

import "github.com/lslua/lslua/internal/engine"

// link is a variable as rows of swaps need it. Most that occur have two differences, as in a chain.
type link struct {
	base  [2]int
	other [2]int32
	slot  int32 // -1 unless it has exactly two
}

func (n *differencesNode) prepareSwaps(s *engine.State) {
	n.slots.Prepare(s, n.in)
	var variables int
	n.firstLink, variables = n.slots.Span()
	n.links = make([]link, variables)
	for i := range n.links {
		slot := n.slotOf(n.firstLink + int32(i))
		n.links[i].slot = -1
		if e := n.ends.Of(slot); len(e) == 2 {
			n.links[i] = link{[2]int{e[0].base, e[1].base}, [2]int32{e[0].other, e[1].other}, int32(slot)}
		}
	}
}

// AddSwapRow takes the differences of x out of their bins once, for all partners.
func (n *differencesNode) AddSwapRow(s *engine.State, x int32, partners []int32, coef int, row []int) {
	if n.links == nil {
		n.prepareSwaps(s)
	}
	own, vx := n.slotOf(x), s.Value(x)
	ownEnds, lifted := n.ends.Of(own), 0
	for _, e := range ownEnds {
		b := n.table[e.origin(n.values)+vx]
		b.repeats--
		lifted += b.vacant()
	}
	for i := 0; i < len(row); i++ {
		if len(ownEnds) == 2 {
			i += n.addChainSwaps(&n.links[x-n.firstLink], lifted, partners[i:], coef, row[i:])
		}
		if i < len(row) && partners[i] != x {
			row[i] += coef * (lifted + n.swap(own, n.slotOf(partners[i]), vx, s.Value(partners[i])))
		}
	}
	for _, e := range ownEnds {
		n.table[e.origin(n.values)+vx].repeats++
	}
}

// addChainSwaps is swap unrolled, for as long as the partners have two differences and share none with x.
// It returns how many it has done.
func (n *differencesNode) addChainSwaps(x *link, lifted int, partners []int32, coef int, row []int) int {
	values, table := n.values, n.table
	vx, xp, xq := values[x.slot], x.base[0]-values[x.other[0]], x.base[1]-values[x.other[1]]
	for i, id := range partners[:len(row)] {
		at := uint(id - n.firstLink)
		if at >= uint(len(n.links)) {
			return i
		}
		y := &n.links[at]
		if y.slot < 0 || y == x || y.other[0] == x.slot || y.other[1] == x.slot {
			return i
		}
		vy, p, q := values[y.slot], y.base[0]-values[y.other[0]], y.base[1]-values[y.other[1]]
		a, b, c, d, e, f := table[p+vy], table[q+vy], table[p+vx], table[q+vx], table[xp+vy], table[xq+vy]
		a.repeats--
		change := lifted + a.vacant()
		b.repeats--
		change += b.vacant() - c.vacant()
		c.repeats++
		change -= d.vacant()
		d.repeats++
		change -= e.vacant()
		e.repeats++
		row[i] += coef * (change - f.vacant())
		e.repeats--
		d.repeats--
		c.repeats--
		b.repeats++
		a.repeats++
	}
	return len(row)
}

// swap moves the differences of a partner, lays down those of x at its new value, and takes all that back.
func (n *differencesNode) swap(own, slot, vx, vy int) (change int) {
	values, table, ownEnds, ends := n.values, n.table, n.ends.Of(own), n.ends.Of(slot)
	values[slot] = vx
	for _, e := range ends {
		if at := e.origin(values); int(e.other) != own {
			left, met := table[at+vy], table[at+vx]
			left.repeats--
			change += left.vacant() - met.vacant()
			met.repeats++
		}
	}
	for _, e := range ownEnds {
		met := table[e.origin(values)+vy]
		change -= met.vacant()
		met.repeats++
	}

	for _, e := range ownEnds {
		table[e.origin(values)+vy].repeats--
	}
	for _, e := range ends {
		if at := e.origin(values); int(e.other) != own {
			table[at+vy].repeats++
			table[at+vx].repeats--
		}
	}
	values[slot] = vy
	return change
}

func (n *differencesNode) slotOf(id int32) int {
	if slot := n.slots.Of(id); slot >= 0 {
		return slot
	}
	return len(n.in)
}
