package objective

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// Min returns the least of one or more objectives, in value and in cost.
// Its blame is the sum of the blames of those whose cost is the least.
func Min(objectives []ls.Term) ls.Term { return extremeOp{1}.of(objectives) }

// Max is [Min] for the greatest.
func Max(objectives []ls.Term) ls.Term { return extremeOp{-1}.of(objectives) }

type extremeOp struct{ sign int }

func (op extremeOp) of(objectives []ls.Term) ls.Term {
	if len(objectives) == 0 {
		return engine.Failf("%s of no objectives has no value; give it at least one", op.Name())
	}
	return combine(objectives, func(parts []ls.Term) ls.Term {
		return engine.New(engine.Objective, op, parts, engine.ExtremeBounds(parts, op.sign))
	})
}

func (op extremeOp) Name() string { return [...]string{"Max", "Min"}[engine.Bit(op.sign > 0)] }

func (op extremeOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	return problem.Extremum[ls.Term]{Vars: args, Least: op.sign > 0}
}

func (op extremeOp) New(s *engine.State, in []engine.Input) engine.Node {
	return &extremeNode{engine.NewExtreme(s, in, op.sign), in}
}

type extremeNode struct {
	*engine.Extreme
	in []engine.Input
}

func (*extremeNode) Inherits(int) bool { return true }

func (n *extremeNode) Blame(s *engine.State, blameTable *engine.BlameTable) {
	for slot, in := range n.in {
		if s.At(in) == n.Value(s) {
			blameTable.Inherit(slot, 1)
		}
	}
}

func (n *extremeNode) Gather(s *engine.State, slot, sofar, share int) (blame int, final bool) {
	return sofar + share*engine.Bit(s.At(n.in[slot]) == n.Value(s)), false
}
