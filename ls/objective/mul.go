package objective

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/internal/core"
)

// Mul returns a·b, in value and in cost. A variable's blame in each factor counts times the size of the other's cost.
func Mul(a, b ls.Term) ls.Term {
	if c, constant := core.Constant(b); constant {
		return WeightedSum([]ls.Term{a}, []int{c})
	}
	if _, constant := core.Constant(a); constant {
		return Mul(b, a)
	}
	return combine([]ls.Term{a, b}, func(parts []ls.Term) ls.Term {
		return core.New(core.Objective, mulOp{}, parts, core.BoundsOf(parts[0]).Times(core.BoundsOf(parts[1])))
	})
}

type mulOp struct{}

func (mulOp) Name() string                                 { return "Mul" }
func (mulOp) New(_ *core.State, in []core.Input) core.Node { return &mulNode{in[0], in[1]} }

type mulNode struct{ a, b core.Input }

func (n *mulNode) Value(s *core.State) int { return s.At(n.a) * s.At(n.b) }
func (*mulNode) Inherits(int) bool         { return true }

func (n *mulNode) Blame(s *core.State, sheet *core.Sheet) {
	sheet.Inherit(0, core.Abs(s.At(n.b)))
	sheet.Inherit(1, core.Abs(s.At(n.a)))
}
