package constraint

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/internal/core"
)

// Not holds if c does not. Its degree is 1 while c holds, and it blames each variable for that.
func Not(c ls.Term) ls.Term {
	c = core.Strict(c)
	if rel, ok := core.OpOf(c).(relation); ok {
		// The opposite relation is the same object wherever its degree cannot pass 1, and fused shapes know it.
		opposite := [...]func(l, r ls.Term) ls.Term{equal: Ne, unequal: Eq, notAbove: Gt}[rel](core.Args(c)[0], core.Args(c)[1])
		if opposite.Err() == nil && core.BoundsOf(opposite).Hi <= 1 {
			return opposite
		}
	}
	return core.New(core.Constraint, notOp{}, []ls.Term{core.Truth(c)}, core.Bounds{Hi: 1})
}

// notOp is an Op over the truth of a constraint.
type notOp struct{}

func (notOp) Name() string                                 { return "Not" }
func (notOp) Shareable()                                   {}
func (notOp) Truth(args []ls.Term) ls.Term                 { return core.IsValue(args[0], 0) }
func (notOp) New(_ *core.State, in []core.Input) core.Node { return &notNode{in[0]} }

type notNode struct{ truth core.Input }

func (n *notNode) Value(s *core.State) int { return s.At(n.truth) }
