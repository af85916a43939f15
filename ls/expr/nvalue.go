package expr

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// NValue returns the number of different values among the expressions.
func NValue(exprs []ls.Term) ls.Term {
	hull := engine.Hull(exprs)
	return engine.New(engine.Expression, nValueOp{hull}, exprs, engine.Bounds{Lo: min(1, len(exprs)), Hi: min(len(exprs), hull.Hi-hull.Lo+1)})
}

type nValueOp struct{ values engine.Bounds }

func (nValueOp) Name() string { return "NValue" }

func (nValueOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	return problem.NValue[ls.Term]{Vars: args}
}

func (op nValueOp) New(s *engine.State, in []engine.Input) engine.Node {
	return &nValueNode{engine.NewTally(s, in, op.values), in}
}

type nValueNode struct {
	tally engine.Tally
	in    []engine.Input
}

func (n *nValueNode) Value(*engine.State) int {
	different := 0
	for _, count := range n.tally.Counts() {
		different += engine.Bit(count > 0)
	}
	return different
}

func (n *nValueNode) Shift(s *engine.State, _, old, now int) int {
	left, met := n.tally.Leave(s, old), n.tally.Enter(s, now)
	return engine.Bit(met == 0) - engine.Bit(left == 0)
}

func (n *nValueNode) Delta(_ *engine.State, slot, old, now int) int {
	offset := n.in[slot].Offset
	return engine.Bit(n.tally.Count(now+offset) == 0) - engine.Bit(n.tally.Count(old+offset) == 1)
}

func (n *nValueNode) AddRow(s *engine.State, slot int, d *engine.Domain, coef int, row []int) {
	in := n.in[slot]
	for i := range row {
		row[i] += coef * engine.Bit(n.tally.Count(d.At(i)+in.Offset) == 0)
	}
	if n.tally.Count(s.At(in)) == 1 {
		row[d.Index(s.Value(in.Node))] += coef
	}
}
