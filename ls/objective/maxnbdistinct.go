package objective

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/internal/core"
)

// MaxNbDistinct has the number of different values among the expressions as its value. Its cost is the number
// of values, from their least bound to their greatest, that none of them has.
// It blames by 1 each expression whose value repeats.
func MaxNbDistinct(exprs []ls.Term) ls.Term {
	hull := core.Hull(exprs)
	values := core.Range(hull.Lo, hull.Hi-core.Bit(len(exprs) == 0))
	op := &maxDistinctOp{weighing: weighing{values, hull, len(exprs)}}
	cost := core.New(core.Objective, op, exprs, core.Bounds{Lo: max(0, values.Size()-len(exprs)), Hi: values.Size()})
	return withDistinctValue(cost, exprs, core.Falling)
}

// MaxNbDistinctWeighted is [MaxNbDistinct] where the k-th least of values costs weights[k] while it is missing,
// and any other value costs nothing. A weight is an expression that is never negative.
func MaxNbDistinctWeighted(exprs []ls.Term, values ls.Domain, weights []ls.Term) ls.Term {
	w, args := weigh("MaxNbDistinct", exprs, values, weights)
	var bounds core.Bounds
	for _, weight := range weights {
		bounds = bounds.Plus(core.Bounds{Hi: core.BoundsOf(weight).Hi})
	}
	return withDistinctValue(core.New(core.Objective, &maxDistinctOp{w, true}, args, bounds), exprs, core.Falling)
}

// maxDistinctOp has no arguments for weights unless it is weighted: each value then weighs 1.
type maxDistinctOp struct {
	weighing
	weighted bool
}

func (*maxDistinctOp) Name() string { return "MaxNbDistinct" }

func (op *maxDistinctOp) New(s *core.State, in []core.Input) core.Node {
	return &maxDistinctNode{op.newScales(s, in), op.weighted}
}

type maxDistinctNode struct {
	scales
	weighted bool
}

func (n *maxDistinctNode) Value(*core.State) int {
	if !n.weighted {
		return n.values.Size() - valuesIn(&n.census.Tally)
	}
	cost := 0
	for k, weight := range n.weights {
		cost += weight * core.Bit(n.usesOf(k) == 0)
	}
	return cost
}

// worth returns what an expression saves by having the value v, where so many others have it too.
func (n *maxDistinctNode) worth(v, others int) int {
	switch {
	case others > 0:
		return 0
	case n.weighted:
		return n.weightOf(v)
	}
	return 1
}

func (n *maxDistinctNode) Shift(s *core.State, slot, old, now int) int {
	if k := slot - n.exprs; k >= 0 {
		s.Set(&n.weights[k], now)
		return n.Delta(s, slot, old, now)
	}
	left, met := n.census.MoveAmongRepeats(s, slot, old, now)
	return n.worth(old, left) - n.worth(now, met)
}

func (n *maxDistinctNode) Delta(_ *core.State, slot, old, now int) int {
	if slot >= n.exprs {
		return core.Bit(n.usesOf(slot-n.exprs) == 0) * (now - old)
	}
	offset := n.census.In[slot].Offset
	return n.worth(old+offset, n.census.Count(old+offset)-1) - n.worth(now+offset, n.census.Count(now+offset))
}

func (n *maxDistinctNode) AddRow(s *core.State, slot int, d *core.Domain, coef int, row []int) {
	if slot >= n.exprs {
		addSlope(d, coef*core.Bit(n.usesOf(slot-n.exprs) == 0), row)
		return
	}
	for i := range row {
		v := d.At(i) + n.census.In[slot].Offset
		row[i] -= coef * n.worth(v, n.census.Others(s, slot, v))
	}
}

func (n *maxDistinctNode) InputBlame(s *core.State, slot int) int {
	return core.Bit(slot < n.exprs && n.census.Count(s.At(n.census.In[slot])) > 1)
}

func (n *maxDistinctNode) Reblame(s *core.State, l *core.Ledger) {
	n.census.Review(func(slot int32) { l.Set(slot, n.InputBlame(s, int(slot))) })
}
