package expr

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// If returns then while the constraint c holds, and otherwise while it does not.
func If(c, then, otherwise ls.Term) ls.Term {
	return engine.New(engine.Expression, ifOp{}, []ls.Term{engine.Truth(c), then, otherwise}, engine.BoundsOf(then).Union(engine.BoundsOf(otherwise)))
}

type ifOp struct{}

func (ifOp) Name() string { return "If" }
func (ifOp) Shareable()   {}

func (ifOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	return problem.Element[ls.Term]{Index: args[0], Cells: []ls.Term{args[2], args[1]}}
}

func (ifOp) New(_ *engine.State, in []engine.Input) engine.Node {
	return &ifNode{in[0], [2]engine.Input{in[2], in[1]}}
}

type ifNode struct {
	truth    engine.Input
	branches [2]engine.Input // by truth
}

func (n *ifNode) Value(s *engine.State) int { return s.At(n.branches[s.At(n.truth)]) }
