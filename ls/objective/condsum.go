package objective

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/internal/core"
)

// CondSum is the sum of costs[i] where flags[i] is 1, and blames each such flag for its cost.
// A flag is an expression that is 0 or 1.
func CondSum(flags []ls.Term, costs []int) ls.Term {
	if len(flags) != len(costs) {
		return core.Failf("CondSum has %d flags but %d costs; give one for each", len(flags), len(costs))
	}
	if bad, failed := badFlag("CondSum", flags); failed {
		return bad
	}
	var bounds core.Bounds
	for _, cost := range costs {
		bounds = bounds.Plus(core.Bounds{Lo: min(0, cost), Hi: max(0, cost)})
	}
	return core.New(core.Objective, &condSumOp{costs}, flags, bounds)
}

// badFlag returns a mistake unless each flag is 0 or 1.
func badFlag(name string, flags []ls.Term) (ls.Term, bool) {
	for _, flag := range flags {
		if b := core.BoundsOf(flag); b.Lo < 0 || b.Hi > 1 {
			return core.Failf("%s needs expressions that are 0 or 1, but %s lies in %d..%d; use Bool variables, or the Truth of a constraint",
				name, core.NameOf(flag), b.Lo, b.Hi), true
		}
	}
	return core.Failed(flags...)
}

type condSumOp struct{ costs []int }

func (*condSumOp) Name() string { return "CondSum" }

func (op *condSumOp) New(_ *core.State, in []core.Input) core.Node {
	return &condSumNode{costs: op.costs, in: in}
}

type condSumNode struct {
	costs  []int
	ledger *core.Ledger // nil until blame is wanted
	in     []core.Input
	slots  core.SlotIndex
}

func (n *condSumNode) Value(s *core.State) int {
	total := 0
	for slot := range n.in {
		total += n.InputBlame(s, slot)
	}
	return total
}

func (n *condSumNode) Shift(s *core.State, slot, old, now int) int {
	if n.ledger != nil && !s.Probing() {
		n.ledger.Set(int32(slot), n.costs[slot]*now)
	}
	return n.costs[slot] * (now - old)
}

func (n *condSumNode) Delta(_ *core.State, slot, old, now int) int {
	return n.costs[slot] * (now - old)
}

func (n *condSumNode) AddRow(_ *core.State, slot int, d *core.Domain, coef int, row []int) {
	addSlope(d, coef*n.costs[slot], row)
}

func (n *condSumNode) costOf(id int32) int {
	if slot := n.slots.Of(id); slot >= 0 {
		return n.costs[slot]
	}
	return 0
}

func (n *condSumNode) AddSwapRow(s *core.State, x int32, partners []int32, coef int, row []int) {
	n.slots.Prepare(s, n.in)
	cost, v := n.costOf(x), s.Value(x)
	for i, y := range partners {
		row[i] += coef * (cost - n.costOf(y)) * (s.Value(y) - v)
	}
}

func (n *condSumNode) InputBlame(s *core.State, slot int) int {
	return n.costs[slot] * s.At(n.in[slot])
}
func (n *condSumNode) Track(_ *core.State, l *core.Ledger) { n.ledger = l }
