package objective

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/internal/core"
	"github.com/lslua/lslua/ls/internal/vec"
)

// MinNbDistinctWeighted has the value of [MinNbDistinct]. The k-th least of values has weights[k], an expression
// that is never negative. Each expression costs the weight of its value, and is blamed for that.
func MinNbDistinctWeighted(exprs []ls.Term, values ls.Domain, weights []ls.Term) ls.Term {
	for _, e := range exprs {
		if e.Err() == nil && !core.Within(e, values) {
			return core.Failf("MinNbDistinct has no weight for some values of %s; keep it within %v, or add weights", core.NameOf(e), values)
		}
	}
	w, args := weigh("MinNbDistinct", exprs, values, weights)
	cost := core.New(core.Objective, &weightedMinDistinctOp{w}, args, core.Hull(weights).Times(core.Exactly(len(exprs))))
	return withDistinctValue(cost, exprs, core.Rising)
}

type weightedMinDistinctOp struct{ weighing }

func (*weightedMinDistinctOp) Name() string { return "MinNbDistinct" }

func (op *weightedMinDistinctOp) New(s *core.State, in []core.Input) core.Node {
	return &weightedMinDistinctNode{op.newScales(s, in)}
}

type weightedMinDistinctNode struct{ scales }

func (n *weightedMinDistinctNode) Value(*core.State) int {
	cost := 0
	for k, weight := range n.weights {
		cost += weight * n.usesOf(k)
	}
	return cost
}

func (n *weightedMinDistinctNode) Shift(s *core.State, slot, old, now int) int {
	k := slot - n.exprs
	if k < 0 {
		n.census.Move(s, slot, old, now)
		return n.weightOf(now) - n.weightOf(old)
	}
	s.Set(&n.weights[k], now)
	uses := n.usesOf(k)
	if uses > 0 {
		n.census.Touch(s, n.values.At(k))
	}
	return uses * (now - old)
}

func (n *weightedMinDistinctNode) Delta(_ *core.State, slot, old, now int) int {
	if slot >= n.exprs {
		return n.usesOf(slot-n.exprs) * (now - old)
	}
	offset := n.census.In[slot].Offset
	return n.weightOf(now+offset) - n.weightOf(old+offset)
}

func (n *weightedMinDistinctNode) AddRow(_ *core.State, slot int, d *core.Domain, coef int, row []int) {
	switch {
	case slot >= n.exprs:
		addSlope(d, coef*n.usesOf(slot-n.exprs), row)
	case len(row) == len(n.weights): // the variable reaches every value, in order
		vec.AddScaled(row, n.weights, coef)
	default:
		offset := n.census.In[slot].Offset
		for i := range row {
			row[i] += coef * n.weightOf(d.At(i)+offset)
		}
	}
}

func (n *weightedMinDistinctNode) InputBlame(s *core.State, slot int) int {
	if slot >= n.exprs {
		return 0
	}
	return n.weightOf(s.At(n.census.In[slot]))
}

func (n *weightedMinDistinctNode) Reblame(s *core.State, l *core.Ledger) {
	n.census.Review(func(slot int32) { l.Set(slot, n.InputBlame(s, int(slot))) })
}
