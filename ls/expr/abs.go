package expr

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// Abs returns the absolute value of a.
func Abs(a ls.Term) ls.Term {
	b := engine.BoundsOf(a)
	return engine.New(engine.Expression, absOp{}, []ls.Term{a}, engine.Bounds{Lo: max(0, b.Lo, -b.Hi), Hi: b.Size()})
}

type absOp struct{}

func (absOp) Name() string                                       { return "Abs" }
func (absOp) Shareable()                                         {}
func (absOp) Magnitude()                                         {}
func (absOp) New(_ *engine.State, in []engine.Input) engine.Node { return &absNode{in[0]} }

func (absOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	return problem.Abs[ls.Term]{X: args[0]}
}

type absNode struct{ in engine.Input }

func (n *absNode) Value(s *engine.State) int { return engine.Abs(s.At(n.in)) }
