package expr

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// Div returns a/b, truncated towards zero. It is a mistake if b could be 0.
func Div(a, b ls.Term) ls.Term {
	top, bottom := engine.BoundsOf(a), engine.BoundsOf(b)
	bounds := engine.Bounds{Lo: engine.Limit, Hi: -engine.Limit}
	for _, divisor := range [...]int{bottom.Lo, bottom.Hi, -1, 1} {
		if divisor != 0 && divisor >= bottom.Lo && divisor <= bottom.Hi {
			bounds = bounds.Union(engine.Exactly(top.Lo / divisor)).Union(engine.Exactly(top.Hi / divisor))
		}
	}
	return divide(divOp{}, a, b, bounds)
}

// Mod returns the remainder of [Div], which has the sign of a.
func Mod(a, b ls.Term) ls.Term {
	top, most := engine.BoundsOf(a), engine.BoundsOf(b).Size()-1
	return divide(modOp{}, a, b, engine.Bounds{Lo: max(min(top.Lo, 0), -most), Hi: min(max(top.Hi, 0), most)})
}

func divide(op engine.Op, a, b ls.Term, bounds engine.Bounds) ls.Term {
	if bad, failed := engine.Failed(a, b); failed {
		return bad
	}
	divisor := engine.BoundsOf(b)
	if leaf, ok := engine.LeafOf(b); divisor.Lo > 0 || divisor.Hi < 0 || ok && !leaf.Domain.Contains(-leaf.Offset) {
		return engine.New(engine.Expression, op, []ls.Term{a, b}, bounds)
	}
	return engine.Failf("%s could divide by zero: its divisor, %s, lies in %d..%d; take 0 out of the domain, or divide by Max(divisor, 1)",
		op.Name(), engine.NameOf(b), divisor.Lo, divisor.Hi)
}

type divOp struct{}

func (divOp) Name() string                                       { return "Div" }
func (divOp) Shareable()                                         {}
func (divOp) New(_ *engine.State, in []engine.Input) engine.Node { return &divNode{in[0], in[1]} }

func (divOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	return problem.Division[ls.Term]{X: args[0], Y: args[1]}
}

type divNode struct{ a, b engine.Input }

func (n *divNode) Value(s *engine.State) int { return s.At(n.a) / s.At(n.b) }

type modOp struct{}

func (modOp) Name() string                                       { return "Mod" }
func (modOp) Shareable()                                         {}
func (modOp) New(_ *engine.State, in []engine.Input) engine.Node { return &modNode{in[0], in[1]} }

func (modOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	return problem.Division[ls.Term]{X: args[0], Y: args[1], Remainder: true}
}

type modNode struct{ a, b engine.Input }

func (n *modNode) Value(s *engine.State) int { return s.At(n.a) % s.At(n.b) }
