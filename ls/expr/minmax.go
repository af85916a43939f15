package expr

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/internal/core"
)

// Min returns the least of one or more terms.
func Min(terms []ls.Term) ls.Term { return extremeOp{1}.of(terms) }

// Max returns the greatest of one or more terms.
func Max(terms []ls.Term) ls.Term { return extremeOp{-1}.of(terms) }

type extremeOp struct{ sign int }

func (op extremeOp) of(terms []ls.Term) ls.Term {
	switch len(terms) {
	case 0:
		return core.Failf("%s of an empty array has no value; give it at least one element", op.Name())
	case 1:
		return core.AsExpression(terms[0])
	}
	return core.New(core.Expression, op, terms, core.ExtremeBounds(terms, op.sign))
}

func (op extremeOp) Name() string { return [...]string{"Max", "Min"}[core.Bit(op.sign > 0)] }
func (extremeOp) Shareable()      {}

func (op extremeOp) New(s *core.State, in []core.Input) core.Node {
	return core.ExtremeNode(s, in, op.sign)
}
