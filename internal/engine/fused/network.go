package fused

import "github.com/lslua/lslua/internal/engine"

// Link is a relation between two variables: Penalty of Sign·u + Constant, where u is X-Y+Shift,
// or its absolute value if Gap.
type Link struct {
	X, Y                  engine.Term
	Shift, Sign, Constant int
	Gap                   bool
	Penalty               Penalty
}

// Join returns the family of binary networks, if m can be part of it.
func (l Link) Join(m engine.Member) (engine.Family, any) {
	if !accepts(m) {
		return nil, nil
	}
	return networkFamily{}, l
}

type networkFamily struct{}

func (networkFamily) Fuse(members []engine.Member) (engine.Op, []engine.Term) {
	var slots engine.Slots
	op := &networkOp{ends: make([][2]int32, len(members))}
	for i, m := range members {
		link := m.Shape.(Link)
		op.ends[i][0], _ = slots.Of(link.X)
		op.ends[i][1], _ = slots.Of(link.Y)
	}
	op.domains = slots.Domains
	numbers := map[rule]int32{}
	number := func(r rule) int32 {
		if _, known := numbers[r]; !known {
			numbers[r], op.rules = int32(len(op.rules)), append(op.rules, r)
		}
		return numbers[r]
	}
	// Until a node is made, an arc's weight says which member and which of its two ends the arc is.
	op.arcs = engine.NewLists(len(op.domains), func(add func(int32, arc)) {
		for i, m := range members {
			r := newRule(m.Shape.(Link), m.Capped)
			x, y := op.ends[i][0], op.ends[i][1]
			add(x, arc{weight: 2 * i, other: y, rule: number(r), back: number(r.reversed())})
			add(y, arc{weight: 2*i + 1, other: x, rule: number(r.reversed()), back: number(r)})
		}
	})
	op.weights = engine.NewWeights(&slots, members)
	return op, slots.Args
}

type networkOp struct {
	domains []*engine.Domain  // by slot, for the variables
	arcs    engine.Lists[arc] // by slot
	rules   []rule
	ends    [][2]int32 // by member
	weights *engine.Weights
}

// arc is a link as seen from one of its ends.
type arc struct {
	weight     int
	other      int32
	rule, back int32 // from this end, and from the other
}

func (*networkOp) Name() string { return "binary network" }

func (op *networkOp) New(s *engine.State, in []engine.Input) engine.Node {
	n := &networkNode{networkOp: *op, values: currentValues(s, in[:len(op.domains)]), places: make([][2]int32, len(op.ends))}
	n.arcs = op.arcs.Clone()
	for at := range n.arcs.Items() {
		a := &n.arcs.Items()[at]
		n.places[a.weight/2][a.weight%2] = int32(at)
		a.weight = op.weights.Of(s, in, a.weight/2)
	}
	return n
}

type networkNode struct {
	networkOp
	values []int
	places [][2]int32 // by member, where its two arcs are
	// Once a row is wanted, one of these two is made.
	table  *table
	counts *clashCounts
	ledger *engine.Ledger
}

func (n *networkNode) Value(s *engine.State) int {
	twice := 0
	for slot := range n.values {
		twice += n.InputBlame(s, slot)
	}
	return twice / 2
}

func (n *networkNode) Shift(s *engine.State, slot, old, now int) int {
	if slot >= len(n.values) {
		return n.reweigh(s, slot, now-old)
	}
	s.Set(&n.values[slot], now)
	if s.Probing() {
		return n.scan(slot, old, now, nil)
	}
	if n.counts != nil {
		return n.counts.move(slot, old, now, n.values, n.ledger)
	}
	if n.table != nil && n.table.clashes {
		return n.moveClashing(slot, old, now)
	}
	if n.table != nil {
		n.mendAround(slot, old, now)
	}
	return n.scan(slot, old, now, n.ledger)
}

// scan adds up the change on each link of a variable, and reports it to the ledger if there is one.
func (n *networkNode) scan(slot, old, now int, ledger *engine.Ledger) int {
	total, rules, values := 0, n.rules, n.values
	for _, a := range n.arcs.Of(slot) {
		r, other := &rules[a.rule], values[a.other]
		change := a.weight * (r.degree(now-other) - r.degree(old-other))
		total += change
		if ledger != nil && change != 0 {
			ledger.Add(a.other, change)
		}
	}
	if ledger != nil {
		ledger.Add(int32(slot), total)
	}
	return total
}

func (n *networkNode) reweigh(s *engine.State, slot, step int) int {
	total := 0
	for _, member := range n.weights.Users(slot) {
		extra, change := n.weights.Coef(member)*step, 0
		for end, own := range n.ends[member] {
			a := &n.arcs.Items()[n.places[member][end]]
			r, other := &n.rules[a.rule], n.values[a.other]
			s.Set(&a.weight, a.weight+extra)
			change = extra * r.degree(n.values[own]-other)
			if n.ledger != nil && !s.Probing() {
				n.ledger.Add(own, change)
			}
			if n.table != nil && !s.Probing() {
				if row := n.table.mendable(own); row != nil {
					r.addRow(row, n.domains[own], other, extra)
				}
			}
		}
		total += change
	}
	return total
}

func (n *networkNode) Delta(_ *engine.State, slot, old, now int) int {
	if n.counts != nil {
		return n.counts.at(slot, now) - n.counts.at(slot, old)
	}
	if n.table != nil {
		if row, d := n.table.kept(slot), n.domains[slot]; row != nil {
			return row[d.Index(now)] - row[d.Index(old)]
		}
	}
	return n.scan(slot, old, now, nil)
}

func (n *networkNode) InputBlame(_ *engine.State, slot int) int {
	total := 0
	if slot < len(n.values) {
		for _, a := range n.arcs.Of(slot) {
			total += a.weight * n.rules[a.rule].degree(n.values[slot]-n.values[a.other])
		}
	}
	return total
}

func (n *networkNode) Track(_ *engine.State, l *engine.Ledger) { n.ledger = l }
