package expr

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/internal/core"
)

// NValue returns the number of different values among the expressions.
func NValue(exprs []ls.Term) ls.Term {
	hull := core.Hull(exprs)
	return core.New(core.Expression, nValueOp{hull}, exprs, core.Bounds{Lo: min(1, len(exprs)), Hi: min(len(exprs), hull.Hi-hull.Lo+1)})
}

type nValueOp struct{ values core.Bounds }

func (nValueOp) Name() string { return "NValue" }

func (op nValueOp) New(s *core.State, in []core.Input) core.Node {
	return &nValueNode{core.NewTally(s, in, op.values), in}
}

type nValueNode struct {
	tally core.Tally
	in    []core.Input
}

func (n *nValueNode) Value(*core.State) int {
	different := 0
	for _, count := range n.tally.Counts() {
		different += core.Bit(count > 0)
	}
	return different
}

func (n *nValueNode) Shift(s *core.State, _, old, now int) int {
	left, met := n.tally.Leave(s, old), n.tally.Enter(s, now)
	return core.Bit(met == 0) - core.Bit(left == 0)
}

func (n *nValueNode) Delta(_ *core.State, slot, old, now int) int {
	offset := n.in[slot].Offset
	return core.Bit(n.tally.Count(now+offset) == 0) - core.Bit(n.tally.Count(old+offset) == 1)
}

func (n *nValueNode) AddRow(s *core.State, slot int, d *core.Domain, coef int, row []int) {
	in := n.in[slot]
	for i := range row {
		row[i] += coef * core.Bit(n.tally.Count(d.At(i)+in.Offset) == 0)
	}
	if n.tally.Count(s.At(in)) == 1 {
		row[d.Index(s.Value(in.Node))] += coef
	}
}
