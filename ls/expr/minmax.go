package expr

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// Min returns the least of one or more terms.
func Min(terms []ls.Term) ls.Term { return extremeOp{1}.of(terms) }

// Max returns the greatest of one or more terms.
func Max(terms []ls.Term) ls.Term { return extremeOp{-1}.of(terms) }

type extremeOp struct{ sign int }

func (op extremeOp) of(terms []ls.Term) ls.Term {
	switch len(terms) {
	case 0:
		return engine.Failf("%s of an empty array has no value; give it at least one element", op.Name())
	case 1:
		return engine.AsExpression(terms[0])
	}
	return engine.New(engine.Expression, op, terms, engine.ExtremeBounds(terms, op.sign))
}

func (op extremeOp) Name() string { return [...]string{"Max", "Min"}[engine.Bit(op.sign > 0)] }
func (extremeOp) Shareable()      {}

func (op extremeOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	return problem.Extremum[ls.Term]{Vars: args, Least: op.sign > 0}
}

func (op extremeOp) New(s *engine.State, in []engine.Input) engine.Node {
	return engine.ExtremeNode(s, in, op.sign)
}
