package expr

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// Mul returns a·b. With a constant it is a weighted sum, which stays linear.
func Mul(a, b ls.Term) ls.Term {
	if c, constant := engine.Constant(b); constant {
		return WeightedSum([]ls.Term{a}, []int{c})
	}
	if _, constant := engine.Constant(a); constant {
		return Mul(b, a)
	}
	if a == b {
		return Pow(a, 2)
	}
	return engine.New(engine.Expression, mulOp{}, []ls.Term{a, b}, engine.BoundsOf(a).Times(engine.BoundsOf(b)))
}

type mulOp struct{}

func (mulOp) Name() string                                       { return "Mul" }
func (mulOp) Shareable()                                         {}
func (mulOp) New(_ *engine.State, in []engine.Input) engine.Node { return &mulNode{in[0], in[1]} }

func (mulOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	return problem.Product[ls.Term]{X: args[0], Y: args[1]}
}

type mulNode struct{ a, b engine.Input }

func (n *mulNode) Value(s *engine.State) int { return s.At(n.a) * s.At(n.b) }
