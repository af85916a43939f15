package constraint

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/expr"
)

// Knapsack puts item i, of weights[i], into the bin bins[i], and holds if no bin is loaded past its capacity.
// The k-th least value of numbers names the bin with capacities[k]. The degree is the sum of the overloads,
// and each item is blamed for the whole overload of its bin.
func Knapsack(bins []ls.Term, weights []int, numbers ls.Domain, capacities []int) ls.Term {
	if len(bins) != len(weights) {
		return engine.Failf("Knapsack has %d items but %d weights; give one for each", len(bins), len(weights))
	}
	if numbers.Size() != len(capacities) {
		return engine.Failf("Knapsack has %d bins, %v, but %d capacities; give one for each", numbers.Size(), numbers, len(capacities))
	}
	var total engine.Bounds
	for i, bin := range bins {
		if weights[i] < 0 {
			return engine.Failf("Knapsack has an item of weight %d; weights must not be negative", weights[i])
		}
		if bin.Err() == nil && !engine.Within(bin, engine.Domain(numbers)) {
			return engine.Failf("Knapsack has no bin for some values of %s; keep it within %v, or add capacities", engine.NameOf(bin), numbers)
		}
		total = total.Plus(engine.Bounds{Hi: weights[i]})
	}
	for _, capacity := range capacities {
		if capacity < 0 {
			return engine.Failf("Knapsack has a bin of capacity %d; capacities must not be negative", capacity)
		}
	}
	return engine.New(engine.Constraint, &knapsackOp{weights, engine.Domain(numbers), capacities}, bins, total)
}

type knapsackOp struct {
	weights    []int
	numbers    engine.Domain
	capacities []int
}

func (*knapsackOp) Name() string { return "Knapsack" }

func (op *knapsackOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	limits := make([]ls.Term, len(op.capacities))
	for k, capacity := range op.capacities {
		limits[k] = engine.Const(min(capacity, engine.Limit))
	}
	return problem.Packing[ls.Term]{Items: args, Weights: op.weights, Bins: problem.SetOf(op.numbers), Limits: limits}
}

func (op *knapsackOp) Decompose(args []ls.Term) ls.Term {
	var parts []ls.Term
	for k, load := range expr.Loads(args, op.weights, ls.Domain(op.numbers)) {
		parts = append(parts, Le(load, engine.Const(op.capacities[k])))
	}
	return And(parts)
}

func (op *knapsackOp) New(s *engine.State, in []engine.Input) engine.Node {
	n := &knapsackNode{weights: op.weights, numbers: op.numbers, in: in, excess: make([]int, len(op.capacities))}
	for bin, capacity := range op.capacities {
		n.excess[bin] = -min(capacity, engine.Limit)
	}
	for slot, weight := range op.weights {
		n.excess[n.binOf(s, slot)] += weight
	}
	return n
}

type knapsackNode struct {
	excess  []int // load less capacity, by bin
	weights []int
	numbers engine.Domain
	classes *engine.Classes // nil until blame is wanted
	in      []engine.Input
}

func (n *knapsackNode) binOf(s *engine.State, slot int) int { return n.numbers.Index(s.At(n.in[slot])) }

func (n *knapsackNode) Value(*engine.State) int {
	degree := 0
	for _, excess := range n.excess {
		degree += max(0, excess)
	}
	return degree
}

// overloadOf returns how much of a weight lies past the capacity, once it is in a bin with that excess.
func overloadOf(weight, excess int) int { return min(max(excess, 0), weight) }

func (n *knapsackNode) Shift(s *engine.State, slot, old, now int) int {
	return n.carry(s, slot, n.numbers.Index(old), n.numbers.Index(now), n.weights[slot], n.weights[slot])
}

// carry takes an item out of a bin in which it weighed taken, and puts it into one in which it has the weight.
func (n *knapsackNode) carry(s *engine.State, slot, from, to, taken, weight int) int {
	relieved := overloadOf(taken, n.excess[from])
	s.Set(&n.excess[from], n.excess[from]-taken)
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

func (n *knapsackNode) Delta(_ *engine.State, slot, old, now int) int {
	offset, weight := n.in[slot].Offset, n.weights[slot]
	return overloadOf(weight, n.excess[n.numbers.Index(now+offset)]+weight) - overloadOf(weight, n.excess[n.numbers.Index(old+offset)])
}

func (n *knapsackNode) AddRow(s *engine.State, slot int, d *engine.Domain, coef int, row []int) {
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

func (n *knapsackNode) InputBlame(s *engine.State, slot int) int {
	return max(0, n.excess[n.binOf(s, slot)])
}

func (n *knapsackNode) Track(s *engine.State, l *engine.Ledger) {
	n.classes = engine.NewClasses(l, len(n.excess), func(slot int) int { return n.binOf(s, slot) })
}

func (n *knapsackNode) Reblame(_ *engine.State, l *engine.Ledger) {
	for _, bin := range n.classes.Touched() {
		overload := max(0, n.excess[bin])
		for slot := n.classes.First(bin); slot >= 0; slot = n.classes.Next(slot) {
			l.Set(slot, overload)
		}
	}
}
