package objective

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/internal/core"
)

// MinNbDistinct has the number of different values among the expressions as its value. Its cost is minus the sum
// of the squared sizes of their classes, which falls as small classes drain into large ones.
// It blames each expression for the number of those outside its class.
func MinNbDistinct(exprs []ls.Term) ls.Term {
	n := len(exprs)
	cost := core.New(core.Objective, minDistinctOp{core.Hull(exprs)}, exprs, core.Bounds{Lo: -n * n, Hi: -n})
	return withDistinctValue(cost, exprs, core.Rising)
}

type minDistinctOp struct{ hull core.Bounds }

func (minDistinctOp) Name() string { return "MinNbDistinct" }

func (op minDistinctOp) New(s *core.State, in []core.Input) core.Node {
	return &minDistinctNode{core.NewCensus(s, in, op.hull)}
}

type minDistinctNode struct{ census core.Census }

func (n *minDistinctNode) Value(*core.State) int {
	cost := 0
	for _, count := range n.census.Counts() {
		cost -= int(count) * int(count)
	}
	return cost
}

func (n *minDistinctNode) Shift(s *core.State, slot, old, now int) int {
	left, met := n.census.Move(s, slot, old, now)
	n.census.Touch(s, old)
	n.census.Touch(s, now)
	return 2 * (left - met)
}

func (n *minDistinctNode) Delta(_ *core.State, slot, old, now int) int {
	offset := n.census.In[slot].Offset
	return 2 * (n.census.Count(old+offset) - 1 - n.census.Count(now+offset))
}

func (n *minDistinctNode) AddRow(s *core.State, slot int, d *core.Domain, coef int, row []int) {
	in := n.census.In[slot]
	for i := range row {
		row[i] -= 2 * coef * n.census.Count(d.At(i)+in.Offset)
	}
	row[d.Index(s.Value(in.Node))] += 2 * coef
}

func (n *minDistinctNode) InputBlame(s *core.State, slot int) int {
	return len(n.census.In) - n.census.Count(s.At(n.census.In[slot]))
}

func (n *minDistinctNode) Track(s *core.State, l *core.Ledger) { n.census.Track(s, l) }

func (n *minDistinctNode) Reblame(s *core.State, l *core.Ledger) {
	n.census.Review(func(slot int32) { l.Set(slot, n.InputBlame(s, int(slot))) })
}
