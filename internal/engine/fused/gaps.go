package fused

import "github.com/lslua/lslua/internal/engine"

// widestGap bounds the arrays by distance.
const widestGap = 1 << 20

// DistinctGaps returns the Op and the arguments of the cost of the distances that none of the gaps has, or a nil Op
// unless all are abs(x-y+c). The cost is total less the worth of each distance that occurs.
// It blames the variables of a gap by 1 while another has the same distance.
func DistinctGaps(gaps []engine.Term, total int, worth func(distance int) int) (engine.Op, []engine.Term) {
	hull := engine.Hull(gaps)
	if len(gaps) < 2 || hull.Hi > widestGap {
		return nil, nil
	}
	var slots engine.Slots
	op := &gapsOp{total: total, gaps: make([]pair, len(gaps))}
	for i, gap := range gaps {
		x, y, shift, ok := engine.Gap(gap)
		if _, offset := engine.Split(gap); !ok || offset != 0 {
			return nil, nil
		}
		op.gaps[i].x, _ = slots.Of(x)
		op.gaps[i].y, _ = slots.Of(y)
		op.gaps[i].shift = -shift
	}
	op.ends = engine.NewLists(len(slots.Args)+1, func(add func(int32, partner)) {
		for i, p := range op.gaps {
			add(p.x, partner{p.shift, p.y, int32(i)})
			add(p.y, partner{-p.shift, p.x, int32(i)})
		}
	})
	op.distances = make([]distance, hull.Hi+1)
	for d := range op.distances {
		op.distances[d].worth = worth(d)
	}
	return op, slots.Args
}

type gapsOp struct {
	total     int
	gaps      []pair
	ends      engine.Lists[partner] // by slot, with an empty list last for the variables of other nodes
	distances []distance
}

type distance struct{ count, worth int }

func (*gapsOp) Name() string { return "distinct gaps" }

func (op *gapsOp) New(s *engine.State, in []engine.Input) engine.Node {
	n := &gapsNode{gapsOp: *op, values: append(currentValues(s, in), 0), in: in}
	n.distances = append([]distance(nil), op.distances...)
	for gap := range n.gaps {
		n.distances[n.distanceOf(gap)].count++
	}
	return n
}

type gapsNode struct {
	gapsOp
	values   []int
	slots    engine.SlotIndex
	in       []engine.Input
	classes  *engine.Classes // of the gaps, by distance; nil until blame is wanted
	repeated []int           // by gap, as the ledger has it
}

func (n *gapsNode) distanceOf(gap int) int {
	p := n.gaps[gap]
	return engine.Abs(n.values[p.x] - n.values[p.y] - p.shift)
}

func (n *gapsNode) Value(*engine.State) int {
	cost := n.total
	for _, d := range n.distances {
		cost -= d.worth * engine.Bit(d.count > 0)
	}
	return cost
}

// vacant returns the worth of d if no gap has it, and else 0.
func (d *distance) vacant() int { return d.worth & ((d.count - 1) >> 63) }

func (n *gapsNode) Shift(s *engine.State, slot, old, now int) int {
	change := 0
	s.Set(&n.values[slot], now)
	for _, p := range n.ends.Of(slot) {
		other := n.valueAt(p)
		from, to := engine.Abs(old-other), engine.Abs(now-other)
		left, met := &n.distances[from], &n.distances[to]
		s.Set(&left.count, left.count-1)
		change += left.vacant() - met.vacant()
		s.Set(&met.count, met.count+1)
		if n.classes != nil && !s.Probing() {
			n.classes.Move(int(p.member), from, to)
			n.classes.Touch(from)
			n.classes.Touch(to)
		}
	}
	return change
}

func (n *gapsNode) repeats(gap int) int { return engine.Bit(n.distances[n.distanceOf(gap)].count > 1) }

func (n *gapsNode) InputBlame(_ *engine.State, slot int) int {
	total := 0
	for _, p := range n.ends.Of(slot) {
		total += n.repeats(int(p.member))
	}
	return total
}

func (n *gapsNode) Track(_ *engine.State, l *engine.Ledger) {
	n.classes, n.repeated = engine.NewClassesOf(l, len(n.gaps), len(n.distances), n.distanceOf), make([]int, len(n.gaps))
	for gap := range n.repeated {
		n.repeated[gap] = n.repeats(gap)
	}
}

func (n *gapsNode) Reblame(_ *engine.State, l *engine.Ledger) {
	for _, d := range n.classes.Touched() {
		repeated := engine.Bit(n.distances[d].count > 1)
		for gap := n.classes.First(d); gap >= 0; gap = n.classes.Next(gap) {
			if change := repeated - n.repeated[gap]; change != 0 {
				n.repeated[gap] = repeated
				l.Add(n.gaps[gap].x, change)
				l.Add(n.gaps[gap].y, change)
			}
		}
	}
}
