package objective

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/expr"
)

// MaxNbDistinct has the number of different values among the expressions as its value. Its cost is the number
// of values, from their least bound to their greatest, that none of them has.
// It blames by 1 each expression whose value repeats.
func MaxNbDistinct(exprs []ls.Term) ls.Term {
	hull := engine.Hull(exprs)
	values := engine.Range(hull.Lo, hull.Hi-engine.Bit(len(exprs) == 0))
	op := &maxDistinctOp{weighing: weighing{values, hull, len(exprs)}}
	cost := engine.New(engine.Objective, op, exprs, engine.Bounds{Lo: max(0, values.Size()-len(exprs)), Hi: values.Size()})
	return withDistinctValue(cost, exprs, engine.Falling)
}

// MaxNbDistinctWeighted is [MaxNbDistinct] where the k-th least of values costs weights[k] while it is missing,
// and any other value costs nothing. A weight is an expression that is never negative.
func MaxNbDistinctWeighted(exprs []ls.Term, values ls.Domain, weights []ls.Term) ls.Term {
	w, args := weigh("MaxNbDistinct", exprs, values, weights)
	var bounds engine.Bounds
	for _, weight := range weights {
		bounds = bounds.Plus(engine.Bounds{Hi: engine.BoundsOf(weight).Hi})
	}
	return withDistinctValue(engine.New(engine.Objective, &maxDistinctOp{w, true}, args, bounds), exprs, engine.Falling)
}

// maxDistinctOp has no arguments for weights unless it is weighted: each value then weighs 1.
type maxDistinctOp struct {
	weighing
	weighted bool
}

func (*maxDistinctOp) Name() string { return "MaxNbDistinct" }

func (op *maxDistinctOp) Decompose(args []ls.Term) ls.Term {
	exprs, weights := args[:op.exprs], args[op.exprs:]
	if !op.weighted {
		return expr.Sub(expr.Const(op.values.Size()), expr.NValue(exprs))
	}
	missing := make([]ls.Term, len(weights))
	for k, weight := range weights {
		missing[k] = expr.Mul(weight, engine.IsValue(expr.Count(exprs, expr.Const(op.values.At(k))), 0))
	}
	return expr.Sum(missing)
}

func (op *maxDistinctOp) New(s *engine.State, in []engine.Input) engine.Node {
	return &maxDistinctNode{op.newScales(s, in), op.weighted}
}

type maxDistinctNode struct {
	scales
	weighted bool
}

func (n *maxDistinctNode) Value(*engine.State) int {
	if !n.weighted {
		return n.values.Size() - valuesIn(&n.census.Tally)
	}
	cost := 0
	for k, weight := range n.weights {
		cost += weight * engine.Bit(n.usesOf(k) == 0)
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

func (n *maxDistinctNode) Shift(s *engine.State, slot, old, now int) int {
	if k := slot - n.exprs; k >= 0 {
		s.Set(&n.weights[k], now)
		return n.Delta(s, slot, old, now)
	}
	left, met := n.census.MoveAmongRepeats(s, slot, old, now)
	return n.worth(old, left) - n.worth(now, met)
}

func (n *maxDistinctNode) Delta(_ *engine.State, slot, old, now int) int {
	if slot >= n.exprs {
		return engine.Bit(n.usesOf(slot-n.exprs) == 0) * (now - old)
	}
	offset := n.census.In[slot].Offset
	return n.worth(old+offset, n.census.Count(old+offset)-1) - n.worth(now+offset, n.census.Count(now+offset))
}

func (n *maxDistinctNode) AddRow(s *engine.State, slot int, d *engine.Domain, coef int, row []int) {
	if slot >= n.exprs {
		addSlope(d, coef*engine.Bit(n.usesOf(slot-n.exprs) == 0), row)
		return
	}
	for i := range row {
		v := d.At(i) + n.census.In[slot].Offset
		row[i] -= coef * n.worth(v, n.census.Others(s, slot, v))
	}
}

func (n *maxDistinctNode) InputBlame(s *engine.State, slot int) int {
	return engine.Bit(slot < n.exprs && n.census.Count(s.At(n.census.In[slot])) > 1)
}

func (n *maxDistinctNode) Reblame(s *engine.State, l *engine.Ledger) {
	n.census.Review(func(slot int32) { l.Set(slot, n.InputBlame(s, int(slot))) })
}
