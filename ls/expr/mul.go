package expr

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/internal/core"
)

// Mul returns a·b. With a constant it is a weighted sum, which stays linear.
func Mul(a, b ls.Term) ls.Term {
	if c, constant := core.Constant(b); constant {
		return WeightedSum([]ls.Term{a}, []int{c})
	}
	if _, constant := core.Constant(a); constant {
		return Mul(b, a)
	}
	if a == b {
		return Pow(a, 2)
	}
	return core.New(core.Expression, mulOp{}, []ls.Term{a, b}, core.BoundsOf(a).Times(core.BoundsOf(b)))
}

type mulOp struct{}

func (mulOp) Name() string                                 { return "Mul" }
func (mulOp) Shareable()                                   {}
func (mulOp) New(_ *core.State, in []core.Input) core.Node { return &mulNode{in[0], in[1]} }

type mulNode struct{ a, b core.Input }

func (n *mulNode) Value(s *core.State) int { return s.At(n.a) * s.At(n.b) }
