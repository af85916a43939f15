package objective

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
)

// MinNbDistinct has the number of different values among the expressions as its value. Its cost is minus the sum
// of the squared sizes of their classes, which falls as small classes drain into large ones.
// It blames each expression for the number of those outside its class.
func MinNbDistinct(exprs []ls.Term) ls.Term {
	n := len(exprs)
	cost := engine.New(engine.Objective, minDistinctOp{engine.Hull(exprs)}, exprs, engine.Bounds{Lo: -n * n, Hi: -n})
	return withDistinctValue(cost, exprs, engine.Rising)
}

type minDistinctOp struct{ hull engine.Bounds }

func (minDistinctOp) Name() string { return "MinNbDistinct" }

func (op minDistinctOp) New(s *engine.State, in []engine.Input) engine.Node {
	return &minDistinctNode{engine.NewCensus(s, in, op.hull)}
}

type minDistinctNode struct{ census engine.Census }

func (n *minDistinctNode) Value(*engine.State) int {
	cost := 0
	for _, count := range n.census.Counts() {
		cost -= int(count) * int(count)
	}
	return cost
}

func (n *minDistinctNode) Shift(s *engine.State, slot, old, now int) int {
	left, met := n.census.Move(s, slot, old, now)
	n.census.Touch(s, old)
	n.census.Touch(s, now)
	return 2 * (left - met)
}

func (n *minDistinctNode) Delta(_ *engine.State, slot, old, now int) int {
	offset := n.census.In[slot].Offset
	return 2 * (n.census.Count(old+offset) - 1 - n.census.Count(now+offset))
}

func (n *minDistinctNode) AddRow(s *engine.State, slot int, d *engine.Domain, coef int, row []int) {
	in := n.census.In[slot]
	for i := range row {
		row[i] -= 2 * coef * n.census.Count(d.At(i)+in.Offset)
	}
	row[d.Index(s.Value(in.Node))] += 2 * coef
}

func (n *minDistinctNode) InputBlame(s *engine.State, slot int) int {
	return len(n.census.In) - n.census.Count(s.At(n.census.In[slot]))
}

func (n *minDistinctNode) Track(s *engine.State, l *engine.Ledger) { n.census.Track(s, l) }

func (n *minDistinctNode) Reblame(s *engine.State, l *engine.Ledger) {
	n.census.Review(func(slot int32) { l.Set(slot, n.InputBlame(s, int(slot))) })
}
