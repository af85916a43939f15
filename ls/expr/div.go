package expr

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/internal/core"
)

// Div returns a/b, truncated towards zero. It is a mistake if b could be 0.
func Div(a, b ls.Term) ls.Term {
	top, bottom := core.BoundsOf(a), core.BoundsOf(b)
	bounds := core.Bounds{Lo: core.Limit, Hi: -core.Limit}
	for _, divisor := range [...]int{bottom.Lo, bottom.Hi, -1, 1} {
		if divisor != 0 && divisor >= bottom.Lo && divisor <= bottom.Hi {
			bounds = bounds.Union(core.Exactly(top.Lo / divisor)).Union(core.Exactly(top.Hi / divisor))
		}
	}
	return divide(divOp{}, a, b, bounds)
}

// Mod returns the remainder of [Div], which has the sign of a.
func Mod(a, b ls.Term) ls.Term {
	top, most := core.BoundsOf(a), core.BoundsOf(b).Size()-1
	return divide(modOp{}, a, b, core.Bounds{Lo: max(min(top.Lo, 0), -most), Hi: min(max(top.Hi, 0), most)})
}

func divide(op core.Op, a, b ls.Term, bounds core.Bounds) ls.Term {
	if bad, failed := core.Failed(a, b); failed {
		return bad
	}
	divisor := core.BoundsOf(b)
	if leaf, ok := core.LeafOf(b); divisor.Lo > 0 || divisor.Hi < 0 || ok && !leaf.Domain.Contains(-leaf.Offset) {
		return core.New(core.Expression, op, []ls.Term{a, b}, bounds)
	}
	return core.Failf("%s could divide by zero: its divisor, %s, lies in %d..%d; take 0 out of the domain, or divide by Max(divisor, 1)",
		op.Name(), core.NameOf(b), divisor.Lo, divisor.Hi)
}

type divOp struct{}

func (divOp) Name() string                                 { return "Div" }
func (divOp) Shareable()                                   {}
func (divOp) New(_ *core.State, in []core.Input) core.Node { return &divNode{in[0], in[1]} }

type divNode struct{ a, b core.Input }

func (n *divNode) Value(s *core.State) int { return s.At(n.a) / s.At(n.b) }

type modOp struct{}

func (modOp) Name() string                                 { return "Mod" }
func (modOp) Shareable()                                   {}
func (modOp) New(_ *core.State, in []core.Input) core.Node { return &modNode{in[0], in[1]} }

type modNode struct{ a, b core.Input }

func (n *modNode) Value(s *core.State) int { return s.At(n.a) % s.At(n.b) }
