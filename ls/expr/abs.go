package expr

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/internal/core"
)

// Abs returns the absolute value of a.
func Abs(a ls.Term) ls.Term {
	b := core.BoundsOf(a)
	return core.New(core.Expression, absOp{}, []ls.Term{a}, core.Bounds{Lo: max(0, b.Lo, -b.Hi), Hi: b.Size()})
}

type absOp struct{}

func (absOp) Name() string                                 { return "Abs" }
func (absOp) Shareable()                                   {}
func (absOp) Magnitude()                                   {}
func (absOp) New(_ *core.State, in []core.Input) core.Node { return &absNode{in[0]} }

type absNode struct{ in core.Input }

func (n *absNode) Value(s *core.State) int { return core.Abs(s.At(n.in)) }
