package objective

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/internal/core"
)

// Min returns the least of one or more objectives, in value and in cost.
// Its blame is the sum of the blames of those whose cost is the least.
func Min(objectives []ls.Term) ls.Term { return extremeOp{1}.of(objectives) }

// Max is [Min] for the greatest.
func Max(objectives []ls.Term) ls.Term { return extremeOp{-1}.of(objectives) }

type extremeOp struct{ sign int }

func (op extremeOp) of(objectives []ls.Term) ls.Term {
	if len(objectives) == 0 {
		return core.Failf("%s of no objectives has no value; give it at least one", op.Name())
	}
	return combine(objectives, func(parts []ls.Term) ls.Term {
		return core.New(core.Objective, op, parts, core.ExtremeBounds(parts, op.sign))
	})
}

func (op extremeOp) Name() string { return [...]string{"Max", "Min"}[core.Bit(op.sign > 0)] }

func (op extremeOp) New(s *core.State, in []core.Input) core.Node {
	return &extremeNode{core.NewExtreme(s, in, op.sign), in}
}

type extremeNode struct {
	*core.Extreme
	in []core.Input
}

func (*extremeNode) Inherits(int) bool { return true }

func (n *extremeNode) Blame(s *core.State, sheet *core.Sheet) {
	for slot, in := range n.in {
		if s.At(in) == n.Value(s) {
			sheet.Inherit(slot, 1)
		}
	}
}

func (n *extremeNode) Gather(s *core.State, slot, sofar, share int) (blame int, final bool) {
	return sofar + share*core.Bit(s.At(n.in[slot]) == n.Value(s)), false
}
