package objective

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// Mul returns a·b, in value and in cost. A variable's blame in each factor counts times the size of the other's cost.
func Mul(a, b ls.Term) ls.Term {
	if c, constant := engine.Constant(b); constant {
		return WeightedSum([]ls.Term{a}, []int{c})
	}
	if _, constant := engine.Constant(a); constant {
		return Mul(b, a)
	}
	return combine([]ls.Term{a, b}, func(parts []ls.Term) ls.Term {
		return engine.New(engine.Objective, mulOp{}, parts, engine.BoundsOf(parts[0]).Times(engine.BoundsOf(parts[1])))
	})
}

type mulOp struct{}

func (mulOp) Name() string                                       { return "Mul" }
func (mulOp) New(_ *engine.State, in []engine.Input) engine.Node { return &mulNode{in[0], in[1]} }

func (mulOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	return problem.Product[ls.Term]{X: args[0], Y: args[1]}
}

type mulNode struct{ a, b engine.Input }

func (n *mulNode) Value(s *engine.State) int { return s.At(n.a) * s.At(n.b) }
func (*mulNode) Inherits(int) bool           { return true }

func (n *mulNode) Blame(s *engine.State, blameTable *engine.BlameTable) {
	blameTable.Inherit(0, engine.Abs(s.At(n.b)))
	blameTable.Inherit(1, engine.Abs(s.At(n.a)))
}
