package expr

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// Pow returns a to the power of a constant that is not negative. Anything to the power of 0 is 1.
func Pow(a ls.Term, exponent int) ls.Term {
	switch {
	case a.Err() != nil || exponent == 1:
		return engine.AsExpression(a)
	case exponent < 0:
		return engine.Failf("Pow has the exponent %d; give one of 0 or more, or use Div", exponent)
	case exponent == 0:
		return Const(1)
	}
	base := engine.BoundsOf(a)
	if exponent%2 == 0 {
		base = engine.BoundsOf(Abs(a))
	}
	return engine.New(engine.Expression, powOp{exponent}, []ls.Term{a}, powerBounds(base.Lo, exponent).Union(powerBounds(base.Hi, exponent)))
}

func powerBounds(base, exponent int) engine.Bounds {
	if engine.Abs(base) <= 1 {
		return engine.Exactly(power(base, exponent))
	}
	product := engine.Exactly(1)
	for ; exponent > 0 && product.Fits(); exponent-- {
		product = product.Times(engine.Exactly(base))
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

func (powOp) Name() string { return "Pow" }
func (powOp) Shareable()   {}
func (op powOp) New(_ *engine.State, in []engine.Input) engine.Node {
	return &powNode{in[0], op.exponent}
}

func (op powOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	if op.exponent == 2 {
		return problem.Product[ls.Term]{X: args[0], Y: args[0]}
	}
	return problem.Power[ls.Term]{Base: args[0], Exponent: Const(min(op.exponent, 64+op.exponent%2))} // beyond that the base is -1, 0 or 1
}

type powNode struct {
	base     engine.Input
	exponent int
}

func (n *powNode) Value(s *engine.State) int { return power(s.At(n.base), n.exponent) }
