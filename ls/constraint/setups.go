package constraint

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/expr"
)

// DisjunctiveWithSetups holds if the tasks run one at a time, and at least setups[families[i]][families[j]] passes
// between the end of task i and the start of any later task j. Families count from 0. A task whose duration is 0 or
// less is not there. The degree is the sum over pairs of how far one would have to move, and each task is blamed for
// its pairs.
func DisjunctiveWithSetups(starts, durations []ls.Term, families []int, setups [][]int) ls.Term {
	op := &setupsOp{problem.Setups{Families: slices.Clone(families)}}
	if bad, failed := engine.Failed(starts...); failed {
		return bad
	}
	if bad, failed := checkSizes(op.Name(), "tasks", len(starts), "durations", durations); failed {
		return bad
	}
	if len(families) != len(starts) {
		return engine.Failf("%s has %d tasks but %d families; give one for each", op.Name(), len(starts), len(families))
	}
	longest := 0
	for _, row := range setups {
		if len(row) != len(setups) {
			return engine.Failf("%s has %d rows of setup times, and one of them has %d; give a square table", op.Name(), len(setups), len(row))
		}
		if least := slices.Min(row); least < 0 {
			return engine.Failf("%s has the setup time %d; give 0 or more", op.Name(), least)
		}
		op.Times, longest = append(op.Times, slices.Clone(row)), max(longest, slices.Max(row))
	}
	if slices.ContainsFunc(families, func(f int) bool { return f < 0 || f >= len(setups) }) {
		return engine.Failf("%s has a family outside its %d rows of setup times; give each task the index of a row", op.Name(), len(setups))
	}
	var args []ls.Term
	var bounds engine.Bounds
	for i, start := range starts {
		args = append(args, start, durations[i])
		// Of the two ways to part a pair, the shorter is at most their mean.
		reach := engine.Bounds{Hi: engine.BoundsOf(durations[i]).Hi}.Plus(engine.Bounds{Hi: min(longest, engine.Limit+1)})
		bounds = bounds.Plus(reach.Times(engine.Exactly(len(starts))))
	}
	return engine.New(engine.Constraint, op, args, bounds)
}

// setupsOp is over the start and the duration of each task in turn.
type setupsOp struct{ problem.Setups }

func (*setupsOp) Name() string { return "DisjunctiveWithSetups" }

func (op *setupsOp) Machine(args []ls.Term) (problem.Disjunctive[ls.Term], problem.Setups) {
	return problem.Disjunctive[ls.Term]{Starts: column(args, 0, 2), Durations: sizeColumn(args, 1, 2)}, op.Setups
}

func (op *setupsOp) setup(first, second int) int {
	return op.Times[op.Families[first]][op.Families[second]]
}

func (op *setupsOp) Decompose(args []ls.Term) ls.Term {
	const mostTasks = 300 // beyond that, a term for each pair costs more than it tells a search
	starts, durations := column(args, 0, 2), column(args, 1, 2)
	if len(starts) > mostTasks {
		return engine.Failf("%s has too many tasks to decompose", op.Name())
	}
	before := func(i, j int) ls.Term {
		return Le(engine.Offset(expr.Add(starts[i], durations[i]), op.setup(i, j)), starts[j])
	}
	var pairs []ls.Term
	for i := range starts {
		for j := range i {
			ways := []ls.Term{before(i, j), before(j, i)}
			for _, d := range [2]ls.Term{durations[i], durations[j]} {
				// Being absent must never be the nearest way out, or the degree would differ.
				if lo, _ := d.Bounds(); lo <= 0 {
					ways = append(ways, Weight(Satisfaction(Le(d, engine.Const(0))), engine.Const(max(1, engine.BoundsOf(ways[0]).Hi))))
				}
			}
			pairs = append(pairs, Or(ways))
		}
	}
	return And(pairs)
}

func (op *setupsOp) New(s *engine.State, in []engine.Input) engine.Node {
	n := &setupsNode{setupsOp: op, fields: make([]int, len(in))}
	for slot, input := range in {
		n.fields[slot] = s.At(input)
	}
	return n
}

// setupsNode compares a task that changes with each of the others.
type setupsNode struct {
	*setupsOp
	fields []int // by slot
}

// clashes returns the sum over the pairs of task i, if it had that start and duration.
func (n *setupsNode) clashes(i, start, duration int) (sum int) {
	for j := 0; j < len(n.Families) && duration > 0; j++ {
		if other, length := n.fields[2*j], n.fields[2*j+1]; j != i && length > 0 {
			sum += max(0, min(start+duration+n.setup(i, j)-other, other+length+n.setup(j, i)-start))
		}
	}
	return sum
}

func (n *setupsNode) InputBlame(_ *engine.State, slot int) int {
	i := slot / 2
	return n.clashes(i, n.fields[2*i], n.fields[2*i+1])
}

func (n *setupsNode) Value(s *engine.State) (twice int) {
	for i := range n.Families {
		twice += n.InputBlame(s, 2*i)
	}
	return twice / 2
}

func (n *setupsNode) Shift(s *engine.State, slot, _, now int) int {
	before := n.InputBlame(s, slot)
	s.Set(&n.fields[slot], now)
	return n.InputBlame(s, slot) - before
}
