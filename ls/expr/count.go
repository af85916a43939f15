package expr

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/internal/core"
)

// Count returns how many of the expressions equal value, which may itself be an expression.
func Count(exprs []ls.Term, value ls.Term) ls.Term {
	if v, constant := core.Constant(value); constant {
		return CountIn(exprs, core.Range(v, v))
	}
	args := append([]ls.Term{value}, exprs...)
	return core.New(core.Expression, countEqualOp{core.Hull(args)}, args, core.Bounds{Hi: len(exprs)})
}

// CountIn returns how many of the expressions have one of the values.
func CountIn(exprs []ls.Term, values ls.Domain) ls.Term {
	return core.New(core.Expression, &countOp{values: values}, exprs, core.Bounds{Hi: len(exprs)})
}

// countOp adds up the weights of the arguments that have one of the values.
type countOp struct {
	values  core.Domain
	weights []int // nil for all ones
}

func (op *countOp) Name() string {
	if op.weights != nil {
		return "Load"
	}
	return "Count"
}

// Counted returns the values, and whether each argument that has one counts 1.
func (op *countOp) Counted() (core.Domain, bool) { return op.values, op.weights == nil }

func (op *countOp) New(_ *core.State, in []core.Input) core.Node { return &countNode{*op, in} }

type countNode struct {
	countOp
	in []core.Input
}

func (n *countNode) share(slot, v int) int {
	switch {
	case !n.values.Contains(v):
		return 0
	case n.weights == nil:
		return 1
	}
	return n.weights[slot]
}

func (n *countNode) Value(s *core.State) int {
	total := 0
	for slot, in := range n.in {
		total += n.share(slot, s.At(in))
	}
	return total
}

func (n *countNode) Watched(int) (int, bool) {
	return n.values.Min(), n.values.Min() == n.values.Max()
}

func (n *countNode) Shift(_ *core.State, slot, old, now int) int {
	return n.share(slot, now) - n.share(slot, old)
}

func (n *countNode) Delta(s *core.State, slot, old, now int) int {
	offset := n.in[slot].Offset
	return n.Shift(s, slot, old+offset, now+offset)
}

func (n *countNode) AddRow(_ *core.State, slot int, d *core.Domain, coef int, row []int) {
	offset := n.in[slot].Offset
	if v, single := n.Watched(slot); single {
		if i := d.Index(v - offset); i >= 0 {
			row[i] += coef * n.share(slot, v)
		}
		return
	}
	for i := range row {
		row[i] += coef * n.share(slot, d.At(i)+offset)
	}
}

// countEqualOp is over the value, and then the expressions. The value is tallied with them.
type countEqualOp struct{ values core.Bounds }

func (countEqualOp) Name() string { return "Count" }

func (op countEqualOp) New(s *core.State, in []core.Input) core.Node {
	return &countEqualNode{core.NewTally(s, in, op.values), in[0]}
}

type countEqualNode struct {
	tally core.Tally
	value core.Input
}

func (n *countEqualNode) Value(s *core.State) int { return n.tally.Count(s.At(n.value)) - 1 }

func (n *countEqualNode) Notify(s *core.State, _, old, now int) {
	n.tally.Leave(s, old)
	n.tally.Enter(s, now)
}
