package fused

import "github.com/lslua/lslua/internal/engine"

// Distinct is a cost that falls with each different value among some expressions.
type Distinct struct {
	// The cost is Total less the Worth of each value that occurs.
	Total int
	Worth func(value int) int
	// Each expression is blamed for the others that share its value, up to MostBlame of them.
	MostBlame int
}

// OfDifferences returns the Op and the arguments of the cost, or a nil Op unless the expressions
// are all x-y+c or all abs(x-y+c).
func (c Distinct) OfDifferences(exprs []engine.Term) (engine.Op, []engine.Term) {
	if len(exprs) < 2 {
		return nil, nil
	}
	_, _, _, absolute := engine.Gap(exprs[0])
	read := engine.SignedGap
	if absolute {
		read = engine.Gap
	}
	var slots engine.Slots
	op := &differencesOp{total: c.Total, mostBlame: c.MostBlame, absolute: absolute}
	for _, e := range exprs {
		x, y, shift, ok := read(e)
		if _, offset := engine.Split(e); !ok || absolute && offset != 0 {
			return nil, nil
		}
		p := pair{shift: -shift}
		p.x, _ = slots.Of(x)
		p.y, _ = slots.Of(y)
		op.pairs = append(op.pairs, p)
	}
	hull := engine.Hull(exprs)
	if !engine.FitsFlat(hull, len(exprs)) {
		return nil, nil
	}
	op.least, op.worths = hull.Lo, make([]int, hull.Hi-hull.Lo+1)
	for i := range op.worths {
		op.worths[i] = c.Worth(hull.Lo + i)
	}
	op.signed = hull
	if absolute {
		op.signed.Lo = -hull.Hi
	}
	op.ends = engine.NewLists(len(slots.Args)+1, func(add func(int32, end)) {
		for i, p := range op.pairs {
			add(p.x, end{op.forwards(-p.shift), p.y, int32(i)})
			add(p.y, end{op.backwards(-p.shift), p.x, int32(i)})
		}
	})
	return op, slots.Args
}

type differencesOp struct {
	total, mostBlame int
	absolute         bool
	signed           engine.Bounds // of x-y+c
	least            int
	worths           []int // by value less least
	pairs            []pair
	ends             engine.Lists[end] // by slot, with an empty list last for the variables of other nodes
}

// A node finds the bin of a difference in a table, so that signs and absolute values cost nothing.
// That lists the differences rising, for the variable that is added, and then falling, for the one that is subtracted.
func (op *differencesOp) forwards(difference int) int { return difference - op.signed.Lo }
func (op *differencesOp) backwards(difference int) int {
	return op.forwards(op.signed.Hi) + 1 + op.signed.Hi - difference
}

// end is a difference as one of its variables sees it.
type end struct {
	base          int // its place in the table of bins while both variables are equal
	other, member int32
}

// bin holds the differences that have one value.
type bin struct {
	repeats int // their number less 1
	worth   int
	class   int
}

// vacant returns the worth of b if it is empty, and else 0.
func (b *bin) vacant() int { return b.worth & (b.repeats >> 63) }

func (*differencesOp) Name() string { return "distinct differences" }

func (op *differencesOp) New(s *engine.State, in []engine.Input) engine.Node {
	n := &differencesNode{differencesOp: *op, values: append(currentValues(s, in), 0), in: in}
	n.bins, n.table = make([]bin, len(op.worths)), make([]*bin, op.backwards(op.signed.Lo)+1)
	for i, worth := range op.worths {
		b, v := &n.bins[i], op.least+i
		*b = bin{-1, worth, i}
		n.table[op.forwards(v)], n.table[op.backwards(v)] = b, b
		if op.absolute {
			n.table[op.forwards(-v)], n.table[op.backwards(-v)] = b, b
		}
	}
	for member := range n.pairs {
		n.binOf(member).repeats++
	}
	return n
}

type differencesNode struct {
	differencesOp
	values  []int
	bins    []bin
	table   []*bin
	in      []engine.Input
	classes *engine.Classes // of the differences, by bin; nil until blame is wanted
	blamed  []int           // by difference, as the ledger has it

	slots     engine.SlotIndex
	links     []link // by variable less firstLink; nil until a row of swaps is wanted
	firstLink int32
}

func (n *differencesNode) binOf(member int) *bin {
	p := n.pairs[member]
	return n.table[n.forwards(n.values[p.x]-n.values[p.y]-p.shift)]
}

// origin returns the place of e in the table, less the value of its variable.
func (e *end) origin(values []int) int { return e.base - values[e.other] }

func (n *differencesNode) Value(*engine.State) int {
	cost := n.total
	for _, b := range n.bins {
		cost -= b.worth - b.vacant()
	}
	return cost
}

func (n *differencesNode) Shift(s *engine.State, slot, old, now int) int {
	change := 0
	s.Set(&n.values[slot], now)
	for _, e := range n.ends.Of(slot) {
		at := e.origin(n.values)
		left, met := n.table[at+old], n.table[at+now]
		s.Set(&left.repeats, left.repeats-1)
		change += left.vacant() - met.vacant()
		s.Set(&met.repeats, met.repeats+1)
		if n.classes != nil && !s.Probing() {
			n.classes.Move(int(e.member), left.class, met.class)
			n.classes.Touch(left.class)
			n.classes.Touch(met.class)
		}
	}
	return change
}

func (n *differencesNode) blameIn(b *bin) int { return min(b.repeats, n.mostBlame) }

func (n *differencesNode) InputBlame(_ *engine.State, slot int) int {
	total := 0
	for _, e := range n.ends.Of(slot) {
		total += n.blameIn(n.binOf(int(e.member)))
	}
	return total
}

func (n *differencesNode) Track(_ *engine.State, l *engine.Ledger) {
	n.classes = engine.NewClassesOf(l, len(n.pairs), len(n.bins), func(member int) int { return n.binOf(member).class })
	n.blamed = make([]int, len(n.pairs))
	for member := range n.blamed {
		n.blamed[member] = n.blameIn(n.binOf(member))
	}
}

func (n *differencesNode) Reblame(_ *engine.State, l *engine.Ledger) {
	for _, class := range n.classes.Touched() {
		blame := n.blameIn(&n.bins[class])
		for member := n.classes.First(class); member >= 0; member = n.classes.Next(member) {
			if change := blame - n.blamed[member]; change != 0 {
				n.blamed[member] = blame
				l.Add(n.pairs[member].x, change)
				l.Add(n.pairs[member].y, change)
			}
		}
	}
}
