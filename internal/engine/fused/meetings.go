package fused

import "github.com/lslua/lslua/internal/engine"

// Meetings is a bound on how many of some pairs of variables are equal.
type Meetings struct {
	// Pairs holds views of variables.
	Pairs [][2]engine.Term
	Bound int
	// Over and Under are 1 if too many, or too few, are a violation.
	Over, Under int
}

// Join returns the family of counted equalities, if m can be part of it.
func (c Meetings) Join(m engine.Member) (engine.Family, any) {
	if !accepts(m) || m.Capped || c.Bound < 0 || c.Bound > len(c.Pairs) {
		return nil, nil
	}
	// With each variable in one pair only, a move of one variable changes each count by at most 1.
	seen := make(map[int32]bool, 2*len(c.Pairs))
	for _, pair := range c.Pairs {
		for _, t := range pair {
			leaf, ok := engine.VariableOf(t)
			if !ok || seen[leaf.Node] {
				return nil, nil
			}
			seen[leaf.Node] = true
		}
	}
	return meetingsFamily{}, c
}

type meetingsFamily struct{}

func (meetingsFamily) Fuse(members []engine.Member) (engine.Op, []engine.Term) {
	var slots engine.Slots
	op := &meetingsOp{counts: make([]meetingCount, len(members))}
	op.pairs = engine.NewLists(len(members), func(add func(int32, pair)) {
		for i, m := range members {
			c := m.Shape.(Meetings)
			op.counts[i] = meetingCount{surplus: -c.Bound, over: int32(-c.Over), under: int32(-c.Under)}
			for _, p := range c.Pairs {
				x, xOffset := slots.Of(p[0])
				y, yOffset := slots.Of(p[1])
				add(int32(i), pair{yOffset - xOffset, x, y})
			}
		}
	})
	op.variables = len(slots.Args)
	op.partners = engine.NewLists(op.variables, func(add func(int32, partner)) {
		for i := range members {
			for _, p := range op.pairs.Of(i) {
				add(p.x, partner{p.shift, p.y, int32(i)})
				add(p.y, partner{-p.shift, p.x, int32(i)})
			}
		}
	})
	op.weights = engine.NewWeights(&slots, members)
	return op, slots.Args
}

type meetingsOp struct {
	variables int
	partners  engine.Lists[partner] // by slot
	pairs     engine.Lists[pair]    // by member
	counts    []meetingCount        // by member, with no pair equal
	weights   *engine.Weights
}

// pair is equal when x == y+shift.
type pair struct {
	shift int
	x, y  int32
}

// partner is met at the value other+shift.
type partner struct {
	shift         int
	other, member int32
}

type meetingCount struct {
	surplus, weight int
	over, under     int32 // all ones on a side that is limited
}

func (c *meetingCount) degree(surplus int) int {
	return max(surplus&int(c.over), -surplus&int(c.under))
}

// blame returns what a pair's variables are blamed for at a surplus, before the weight.
func (c *meetingCount) blame(surplus int, equal bool) int {
	return engine.Bit(c.degree(surplus) > 0) & engine.Bit(equal == (surplus > 0))
}

// step returns the change in cost from one more meeting at a surplus.
func (c *meetingCount) step(surplus int) int {
	short := surplus >> 63
	return c.weight&int(c.over)&^short - c.weight&int(c.under)&short
}

func (*meetingsOp) Name() string { return "counted equalities" }

func (op *meetingsOp) New(s *engine.State, in []engine.Input) engine.Node {
	n := &meetingsNode{meetingsOp: *op, values: currentValues(s, in[:op.variables])}
	n.counts = append([]meetingCount(nil), op.counts...)
	for i := range n.counts {
		n.counts[i].weight = op.weights.Of(s, in, i)
		for _, p := range op.pairs.Of(i) {
			n.counts[i].surplus += engine.Bit(n.equal(p))
		}
	}
	return n
}

type meetingsNode struct {
	meetingsOp
	values []int
	ledger *engine.Ledger
}

func (n *meetingsNode) equal(p pair) bool { return n.values[p.x] == n.values[p.y]+p.shift }

func (n *meetingsNode) Value(*engine.State) int {
	total := 0
	for _, c := range n.counts {
		total += c.weight * c.degree(c.surplus)
	}
	return total
}

func (n *meetingsNode) Shift(s *engine.State, slot, old, now int) int {
	if slot >= n.variables {
		return n.reweigh(s, slot, now-old)
	}
	total, values := 0, n.values
	s.Set(&values[slot], now)
	for _, p := range n.partners.Of(slot) {
		at := values[p.other] + p.shift
		change := engine.Bit(at == now) - engine.Bit(at == old)
		if change == 0 {
			continue
		}
		c := &n.counts[p.member]
		before, after := c.degree(c.surplus), c.degree(c.surplus+change)
		s.Set(&c.surplus, c.surplus+change)
		total += c.weight * (after - before)
		if before|after != 0 && n.ledger != nil && !s.Probing() {
			n.reblame(int32(slot), p, change)
		}
	}
	return total
}

// reblame follows a change in the count of p's member, which the variable at slot has just caused.
func (n *meetingsNode) reblame(slot int32, p partner, change int) {
	c := &n.counts[p.member]
	was := c.surplus - change
	if c.degree(was) > 0 && c.degree(c.surplus) > 0 { // still on the same side, so no other pair is concerned
		n.blamePair(pair{x: slot, y: p.other}, c.weight*(c.blame(c.surplus, change > 0)-c.blame(was, change < 0)))
		return
	}
	for _, q := range n.pairs.Of(int(p.member)) {
		equal, moved := n.equal(q), q.x == slot || q.y == slot
		n.blamePair(q, c.weight*(c.blame(c.surplus, equal)-c.blame(was, equal != moved)))
	}
}

func (n *meetingsNode) blamePair(p pair, change int) {
	if change != 0 {
		n.ledger.Add(p.x, change)
		n.ledger.Add(p.y, change)
	}
}

func (n *meetingsNode) reweigh(s *engine.State, slot, step int) int {
	total := 0
	for _, member := range n.weights.Users(slot) {
		c, extra := &n.counts[member], n.weights.Coef(member)*step
		s.Set(&c.weight, c.weight+extra)
		total += extra * c.degree(c.surplus)
		if n.ledger != nil && !s.Probing() {
			for _, p := range n.pairs.Of(int(member)) {
				n.blamePair(p, extra*c.blame(c.surplus, n.equal(p)))
			}
		}
	}
	return total
}

func (n *meetingsNode) Delta(_ *engine.State, slot, old, now int) int {
	total := 0
	for _, p := range n.partners.Of(slot) {
		at, c := n.values[p.other]+p.shift, &n.counts[p.member]
		leaves := engine.Bit(at == old)
		total += (engine.Bit(at == now) - leaves) * c.step(c.surplus-leaves)
	}
	return total
}

// AddRow touches one entry for each partner: the value at which they would meet.
func (n *meetingsNode) AddRow(_ *engine.State, slot int, d *engine.Domain, coef int, row []int) {
	values, counts := n.values, n.counts
	own, lo, holes := values[slot], d.Min(), engine.Listed(*d) != nil
	for _, p := range n.partners.Of(slot) {
		at, c := values[p.other]+p.shift, &counts[p.member]
		i := at - lo
		if holes {
			i = d.Index(at)
		}
		if uint(i) < uint(len(row)) {
			row[i] += coef * c.step(c.surplus-engine.Bit(at == own))
		}
	}
}

func (n *meetingsNode) InputBlame(_ *engine.State, slot int) int {
	total := 0
	if slot < n.variables {
		for _, p := range n.partners.Of(slot) {
			c := &n.counts[p.member]
			total += c.weight * c.blame(c.surplus, n.values[slot] == n.values[p.other]+p.shift)
		}
	}
	return total
}

func (n *meetingsNode) Track(_ *engine.State, l *engine.Ledger) { n.ledger = l }
