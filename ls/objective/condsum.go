package objective

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// CondSum is the sum of costs[i] where flags[i] is 1, and blames each such flag for its cost.
// A flag is an expression that is 0 or 1.
func CondSum(flags []ls.Term, costs []int) ls.Term {
	if len(flags) != len(costs) {
		return engine.Failf("CondSum has %d flags but %d costs; give one for each", len(flags), len(costs))
	}
	if bad, failed := badFlag("CondSum", flags); failed {
		return bad
	}
	var bounds engine.Bounds
	for _, cost := range costs {
		bounds = bounds.Plus(engine.Bounds{Lo: min(0, cost), Hi: max(0, cost)})
	}
	return engine.New(engine.Objective, &condSumOp{costs}, flags, bounds)
}

// badFlag returns a mistake unless each flag is 0 or 1.
func badFlag(name string, flags []ls.Term) (ls.Term, bool) {
	for _, flag := range flags {
		if b := engine.BoundsOf(flag); b.Lo < 0 || b.Hi > 1 {
			return engine.Failf("%s needs expressions that are 0 or 1, but %s lies in %d..%d; use Bool variables, or the Truth of a constraint",
				name, engine.NameOf(flag), b.Lo, b.Hi), true
		}
	}
	return engine.Failed(flags...)
}

type condSumOp struct{ costs []int }

func (*condSumOp) Name() string { return "CondSum" }

func (op *condSumOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	return problem.Sum[ls.Term]{Vars: args, Coefs: op.costs}
}

func (op *condSumOp) New(_ *engine.State, in []engine.Input) engine.Node {
	return &condSumNode{costs: op.costs, in: in}
}

type condSumNode struct {
	costs  []int
	ledger *engine.Ledger // nil until blame is wanted
	in     []engine.Input
	slots  engine.SlotIndex
}

func (n *condSumNode) Value(s *engine.State) int {
	total := 0
	for slot := range n.in {
		total += n.InputBlame(s, slot)
	}
	return total
}

func (n *condSumNode) Shift(s *engine.State, slot, old, now int) int {
	if n.ledger != nil && !s.Probing() {
		n.ledger.Set(int32(slot), n.costs[slot]*now)
	}
	return n.costs[slot] * (now - old)
}

func (n *condSumNode) Delta(_ *engine.State, slot, old, now int) int {
	return n.costs[slot] * (now - old)
}

func (n *condSumNode) AddRow(_ *engine.State, slot int, d *engine.Domain, coef int, row []int) {
	addSlope(d, coef*n.costs[slot], row)
}

func (n *condSumNode) costOf(id int32) int {
	if slot := n.slots.Of(id); slot >= 0 {
		return n.costs[slot]
	}
	return 0
}

func (n *condSumNode) AddSwapRow(s *engine.State, x int32, partners []int32, coef int, row []int) {
	n.slots.Prepare(s, n.in)
	cost, v := n.costOf(x), s.Value(x)
	for i, y := range partners {
		row[i] += coef * (cost - n.costOf(y)) * (s.Value(y) - v)
	}
}

func (n *condSumNode) InputBlame(s *engine.State, slot int) int {
	return n.costs[slot] * s.At(n.in[slot])
}
func (n *condSumNode) Track(_ *engine.State, l *engine.Ledger) { n.ledger = l }
