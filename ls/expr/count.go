package expr

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// Count returns how many of the expressions equal value, which may itself be an expression.
func Count(exprs []ls.Term, value ls.Term) ls.Term {
	if v, constant := engine.Constant(value); constant {
		return CountIn(exprs, ls.Domain(engine.Range(v, v)))
	}
	args := append([]ls.Term{value}, exprs...)
	return engine.New(engine.Expression, countEqualOp{engine.Hull(args)}, args, engine.Bounds{Hi: len(exprs)})
}

// CountIn returns how many of the expressions have one of the values.
func CountIn(exprs []ls.Term, values ls.Domain) ls.Term {
	return engine.New(engine.Expression, &countOp{values: engine.Domain(values)}, exprs, engine.Bounds{Hi: len(exprs)})
}

// countOp adds up the weights of the arguments that have one of the values.
type countOp struct {
	values  engine.Domain
	weights []int // nil for all ones
}

func (op *countOp) Name() string {
	if op.weights != nil {
		return "Load"
	}
	return "Count"
}

func (op *countOp) Counted() (int, bool) { return op.values.Min(), op.values.Min() == op.values.Max() }
func (op *countOp) Unweighted() bool     { return op.weights == nil }

func (op *countOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	return problem.Load[ls.Term]{Vars: args, Weights: op.weights, Values: problem.SetOf(op.values)}
}

func (op *countOp) New(_ *engine.State, in []engine.Input) engine.Node { return &countNode{*op, in} }

type countNode struct {
	countOp
	in []engine.Input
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

func (n *countNode) Value(s *engine.State) int {
	total := 0
	for slot, in := range n.in {
		total += n.share(slot, s.At(in))
	}
	return total
}

func (n *countNode) Watched(int) (int, bool) { return n.Counted() }

func (n *countNode) Shift(_ *engine.State, slot, old, now int) int {
	return n.share(slot, now) - n.share(slot, old)
}

func (n *countNode) Delta(s *engine.State, slot, old, now int) int {
	offset := n.in[slot].Offset
	return n.Shift(s, slot, old+offset, now+offset)
}

func (n *countNode) AddRow(_ *engine.State, slot int, d *engine.Domain, coef int, row []int) {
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
type countEqualOp struct{ values engine.Bounds }

func (countEqualOp) Name() string { return "Count" }

func (countEqualOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	return problem.Count[ls.Term]{Value: args[0], Vars: args[1:]}
}

func (op countEqualOp) New(s *engine.State, in []engine.Input) engine.Node {
	return &countEqualNode{engine.NewTally(s, in, op.values), in[0]}
}

type countEqualNode struct {
	tally engine.Tally
	value engine.Input
}

func (n *countEqualNode) Value(s *engine.State) int { return n.tally.Count(s.At(n.value)) - 1 }

func (n *countEqualNode) Notify(s *engine.State, _, old, now int) {
	n.tally.Leave(s, old)
	n.tally.Enter(s, now)
}
