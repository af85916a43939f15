package expr

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/internal/core"
)

// Pow returns a to the power of a constant that is not negative. Anything to the power of 0 is 1.
func Pow(a ls.Term, exponent int) ls.Term {
	switch {
	case a.Err() != nil || exponent == 1:
		return core.AsExpression(a)
	case exponent < 0:
		return core.Failf("Pow has the exponent %d; give one of 0 or more, or use Div", exponent)
	case exponent == 0:
		return Const(1)
	}
	base := core.BoundsOf(a)
	if exponent%2 == 0 {
		base = core.BoundsOf(Abs(a))
	}
	return core.New(core.Expression, powOp{exponent}, []ls.Term{a}, powerBounds(base.Lo, exponent).Union(powerBounds(base.Hi, exponent)))
}

func powerBounds(base, exponent int) core.Bounds {
	if core.Abs(base) <= 1 {
		return core.Exactly(power(base, exponent))
	}
	product := core.Exactly(1)
	for ; exponent > 0 && product.Fits(); exponent-- {
		product = product.Times(core.Exactly(base))
	}
	return product
}

func power(base, exponent int) int {
	product := 1
	for ; exponent > 0; base, exponent = base*base, exponent/2 {
		if exponent%2 == 1 {
			product *= base
		}
	}
	return product
}

type powOp struct{ exponent int }

func (powOp) Name() string                                    { return "Pow" }
func (powOp) Shareable()                                      {}
func (op powOp) New(_ *core.State, in []core.Input) core.Node { return &powNode{in[0], op.exponent} }

type powNode struct {
	base     core.Input
	exponent int
}

func (n *powNode) Value(s *core.State) int { return power(s.At(n.base), n.exponent) }
