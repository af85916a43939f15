package constraint

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// Not holds if c does not. Its degree is 1 while c holds, and it blames each variable for that.
func Not(c ls.Term) ls.Term {
	c = engine.Strict(c)
	if rel, ok := engine.OpOf(c).(relation); ok {
		// The opposite relation is the same object wherever its degree cannot pass 1, and fused shapes know it.
		opposite := [...]func(l, r ls.Term) ls.Term{equal: Ne, unequal: Eq, notAbove: Gt}[rel](engine.Args(c)[0], engine.Args(c)[1])
		if opposite.Err() == nil && engine.BoundsOf(opposite).Hi <= 1 {
			return opposite
		}
	}
	return engine.New(engine.Constraint, notOp{}, []ls.Term{engine.Truth(c)}, engine.Bounds{Hi: 1})
}

// notOp is an Op over the truth of a constraint.
type notOp struct{}

func (notOp) Name() string                                       { return "Not" }
func (notOp) Shareable()                                         {}
func (notOp) Truth(args []ls.Term) ls.Term                       { return engine.IsValue(args[0], 0) }
func (notOp) New(_ *engine.State, in []engine.Input) engine.Node { return &notNode{in[0]} }

func (notOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	return problem.Clause[ls.Term]{Vars: args, Signs: []int{-1}}
}

type notNode struct{ truth engine.Input }

func (n *notNode) Value(s *engine.State) int { return s.At(n.truth) }
