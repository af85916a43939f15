package objective

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/engine/vec"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/expr"
)

// MinNbDistinctWeighted has the value of [MinNbDistinct]. The k-th least of values has weights[k], an expression
// that is never negative. Each expression costs the weight of its value, and is blamed for that.
func MinNbDistinctWeighted(exprs []ls.Term, values ls.Domain, weights []ls.Term) ls.Term {
	for _, e := range exprs {
		if e.Err() == nil && !engine.Within(e, engine.Domain(values)) {
			return engine.Failf("MinNbDistinct has no weight for some values of %s; keep it within %v, or add weights", engine.NameOf(e), values)
		}
	}
	w, args := weigh("MinNbDistinct", exprs, values, weights)
	cost := engine.New(engine.Objective, &weightedMinDistinctOp{w}, args, engine.Hull(weights).Times(engine.Exactly(len(exprs))))
	return withDistinctValue(cost, exprs, engine.Rising)
}

type weightedMinDistinctOp struct{ weighing }

func (*weightedMinDistinctOp) Name() string { return "MinNbDistinct" }

func (op *weightedMinDistinctOp) Decompose(args []ls.Term) ls.Term {
	exprs, weights := args[:op.exprs], args[op.exprs:]
	costs := make([]ls.Term, len(weights))
	for k, weight := range weights {
		costs[k] = expr.Mul(weight, expr.Count(exprs, expr.Const(op.values.At(k))))
	}
	return expr.Sum(costs)
}

func (op *weightedMinDistinctOp) New(s *engine.State, in []engine.Input) engine.Node {
	return &weightedMinDistinctNode{op.newScales(s, in)}
}

type weightedMinDistinctNode struct{ scales }

func (n *weightedMinDistinctNode) Value(*engine.State) int {
	cost := 0
	for k, weight := range n.weights {
		cost += weight * n.usesOf(k)
	}
	return cost
}

func (n *weightedMinDistinctNode) Shift(s *engine.State, slot, old, now int) int {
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

func (n *weightedMinDistinctNode) Delta(_ *engine.State, slot, old, now int) int {
	if slot >= n.exprs {
		return n.usesOf(slot-n.exprs) * (now - old)
	}
	offset := n.census.In[slot].Offset
	return n.weightOf(now+offset) - n.weightOf(old+offset)
}

func (n *weightedMinDistinctNode) AddRow(_ *engine.State, slot int, d *engine.Domain, coef int, row []int) {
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

func (n *weightedMinDistinctNode) InputBlame(s *engine.State, slot int) int {
	if slot >= n.exprs {
		return 0
	}
	return n.weightOf(s.At(n.census.In[slot]))
}

func (n *weightedMinDistinctNode) Reblame(s *engine.State, l *engine.Ledger) {
	n.census.Review(func(slot int32) { l.Set(slot, n.InputBlame(s, int(slot))) })
}
