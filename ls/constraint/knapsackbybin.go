package constraint

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/expr"
)

// KnapsackByBin is [Knapsack] where item i weighs weights[i][k] in the bin with capacities[k], as in the generalised
// assignment problem.
func KnapsackByBin(bins []ls.Term, weights [][]int, numbers ls.Domain, capacities []int) ls.Term {
	if len(bins) != len(weights) {
		return engine.Failf("KnapsackByBin has %d items but %d rows of weights; give one for each", len(bins), len(weights))
	}
	heaviest := make([]int, len(weights))
	for i, row := range weights {
		if len(row) != numbers.Size() {
			return engine.Failf("KnapsackByBin has %d bins, %v, but a row of %d weights; give one for each", numbers.Size(), numbers, len(row))
		}
		for _, weight := range row {
			if weight < 0 {
				return engine.Failf("KnapsackByBin has a weight of %d; weights must not be negative", weight)
			}
			heaviest[i] = max(heaviest[i], weight)
		}
	}
	worst := Knapsack(bins, heaviest, numbers, capacities)
	if worst.Err() != nil {
		return worst
	}
	op := &knapsackByBinOp{slices.Concat(weights...), engine.Domain(numbers), capacities}
	return engine.New(engine.Constraint, op, bins, engine.BoundsOf(worst))
}

type knapsackByBinOp struct {
	table      []int // the weights, item by item
	numbers    engine.Domain
	capacities []int
}

func (*knapsackByBinOp) Name() string { return "KnapsackByBin" }

func (op *knapsackByBinOp) weightsOf(slot int) []int {
	return op.table[slot*len(op.capacities):][:len(op.capacities)]
}

func (op *knapsackByBinOp) Decompose(args []ls.Term) ls.Term {
	weights := make([][]int, len(args))
	for slot := range weights {
		weights[slot] = op.weightsOf(slot)
	}
	var parts []ls.Term
	for k, load := range expr.LoadsByBin(args, weights, ls.Domain(op.numbers)) {
		parts = append(parts, Le(load, engine.Const(min(op.capacities[k], engine.Limit))))
	}
	return And(parts)
}

func (op *knapsackByBinOp) New(s *engine.State, in []engine.Input) engine.Node {
	empty := (&knapsackOp{numbers: op.numbers, capacities: op.capacities}).New(s, in).(*knapsackNode)
	n := &knapsackByBinNode{*empty, op}
	for slot := range in {
		bin := n.binOf(s, slot)
		n.excess[bin] += op.weightsOf(slot)[bin]
	}
	return n
}

// knapsackByBinNode has the value and the blame of a knapsack, whose own weights it leaves empty.
type knapsackByBinNode struct {
	knapsackNode
	op *knapsackByBinOp
}

func (n *knapsackByBinNode) Shift(s *engine.State, slot, old, now int) int {
	from, to, weights := n.numbers.Index(old), n.numbers.Index(now), n.op.weightsOf(slot)
	return n.carry(s, slot, from, to, weights[from], weights[to])
}

func (n *knapsackByBinNode) Delta(_ *engine.State, slot, old, now int) int {
	offset, weights := n.in[slot].Offset, n.op.weightsOf(slot)
	from, to := n.numbers.Index(old+offset), n.numbers.Index(now+offset)
	return overloadOf(weights[to], n.excess[to]+weights[to]) - overloadOf(weights[from], n.excess[from])
}

func (n *knapsackByBinNode) AddRow(s *engine.State, slot int, d *engine.Domain, coef int, row []int) {
	offset, weights, own := n.in[slot].Offset, n.op.weightsOf(slot), n.binOf(s, slot)
	n.excess[own] -= weights[own]
	for i := range row {
		bin := n.numbers.Index(d.At(i) + offset)
		row[i] += coef * overloadOf(weights[bin], n.excess[bin]+weights[bin])
	}
	n.excess[own] += weights[own]
}
