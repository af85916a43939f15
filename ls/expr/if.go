package expr

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/internal/core"
)

// If returns then while the constraint c holds, and otherwise while it does not.
func If(c, then, otherwise ls.Term) ls.Term {
	return core.New(core.Expression, ifOp{}, []ls.Term{core.Truth(c), then, otherwise}, core.BoundsOf(then).Union(core.BoundsOf(otherwise)))
}

type ifOp struct{}

func (ifOp) Name() string { return "If" }
func (ifOp) Shareable()   {}

func (ifOp) New(_ *core.State, in []core.Input) core.Node {
	return &ifNode{in[0], [2]core.Input{in[2], in[1]}}
}

type ifNode struct {
	truth    core.Input
	branches [2]core.Input // by truth
}

func (n *ifNode) Value(s *core.State) int { return s.At(n.branches[s.At(n.truth)]) }
