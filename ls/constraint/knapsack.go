package constraint

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/internal/core"
)

// Knapsack puts item i, of weights[i], into the bin bins[i], and holds if no bin is loaded past its capacity.
// The k-th least value of numbers names the bin with capacities[k]. The degree is the sum of the overloads,
// and each item is blamed for the whole overload of its bin.
func Knapsack(bins []ls.Term, weights []int, numbers ls.Domain, capacities []int) ls.Term {
	if len(bins) != len(weights) {
		return core.Failf("Knapsack has %d items but %d weights; give one for each", len(bins), len(weights))
	}
	if numbers.Size() != len(capacities) {
		return core.Failf("Knapsack has %d bins, %v, but %d capacities; give one for each", numbers.Size(), numbers, len(capacities))
	}
	var total core.Bounds
	for i, bin := range bins {
		if weights[i] < 0 {
			return core.Failf("Knapsack has an item of weight %d; weights must not be negative", weights[i])
		}
		if bin.Err() == nil && !core.Within(bin, numbers) {
			return core.Failf("Knapsack has no bin for some values of %s; keep it within %v, or add capacities", core.NameOf(bin), numbers)
		}
		total = total.Plus(core.Bounds{Hi: weights[i]})
	}
	for _, capacity := range capacities {
		if capacity < 0 {
			return core.Failf("Knapsack has a bin of capacity %d; capacities must not be negative", capacity)
		}
	}
	return core.New(core.Constraint, &knapsackOp{weights, numbers, capacities}, bins, total)
}

type knapsackOp struct {
	weights    []int
	numbers    core.Domain
	capacities []int
}

func (*knapsackOp) Name() string { return "Knapsack" }

func (op *knapsackOp) New(s *core.State, in []core.Input) core.Node {
	n := &knapsackNode{weights: op.weights, numbers: op.numbers, in: in, excess: make([]int, len(op.capacities))}
	for bin, capacity := range op.capacities {
		n.excess[bin] = -min(capacity, core.Limit)
	}
	for slot, weight := range op.weights {
		n.excess[n.binOf(s, slot)] += weight
	}
	return n
}

type knapsackNode struct {
	excess  []int // load less capacity, by bin
	weights []int
	numbers core.Domain
	classes *core.Classes // nil until blame is wanted
	in      []core.Input
}

func (n *knapsackNode) binOf(s *core.State, slot int) int { return n.numbers.Index(s.At(n.in[slot])) }

func (n *knapsackNode) Value(*core.State) int {
	degree := 0
	for _, excess := range n.excess {
		degree += max(0, excess)
	}
	return degree
}

// overloadOf returns how much of a weight lies past the capacity, once it is in a bin with that excess.
func overloadOf(weight, excess int) int { return min(max(excess, 0), weight) }

func (n *knapsackNode) Shift(s *core.State, slot, old, now int) int {
	from, to, weight := n.numbers.Index(old), n.numbers.Index(now), n.weights[slot]
	relieved := overloadOf(weight, n.excess[from])
	s.Set(&n.excess[from], n.excess[from]-weight)
	s.Set(&n.excess[to], n.excess[to]+weight)
	if n.classes != nil && !s.Probing() {
		n.classes.Move(slot, from, to)
		if relieved > 0 {
			n.classes.Touch(from)
		}
		if n.excess[to] > 0 || n.classes.Blamed(slot) {
			n.classes.Touch(to)
		}
	}
	return overloadOf(weight, n.excess[to]) - relieved
}

func (n *knapsackNode) Delta(_ *core.State, slot, old, now int) int {
	offset, weight := n.in[slot].Offset, n.weights[slot]
	return overloadOf(weight, n.excess[n.numbers.Index(now+offset)]+weight) - overloadOf(weight, n.excess[n.numbers.Index(old+offset)])
}

func (n *knapsackNode) AddRow(s *core.State, slot int, d *core.Domain, coef int, row []int) {
	offset, weight, own := n.in[slot].Offset, n.weights[slot], &n.excess[n.binOf(s, slot)]
	*own -= weight
	if offset == 0 && len(row) == len(n.excess) { // the domain is exactly the bins
		for i, excess := range n.excess[:len(row)] {
			row[i] += coef * overloadOf(weight, excess+weight)
		}
	} else {
		for i := range row {
			row[i] += coef * overloadOf(weight, n.excess[n.numbers.Index(d.At(i)+offset)]+weight)
		}
	}
	*own += weight
}

func (n *knapsackNode) InputBlame(s *core.State, slot int) int {
	return max(0, n.excess[n.binOf(s, slot)])
}

func (n *knapsackNode) Track(s *core.State, l *core.Ledger) {
	n.classes = core.NewClasses(l, len(n.excess), func(slot int) int { return n.binOf(s, slot) })
}

func (n *knapsackNode) Reblame(_ *core.State, l *core.Ledger) {
	for _, bin := range n.classes.Touched() {
		overload := max(0, n.excess[bin])
		for slot := n.classes.First(bin); slot >= 0; slot = n.classes.Next(slot) {
			l.Set(slot, overload)
		}
	}
}
