package constraint

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/expr"
)

// Eq returns l == r, with the degree abs(l-r). A relation blames each of its variables for its whole degree.
func Eq(l, r ls.Term) ls.Term { return equal.of(l, r) }

// Ne returns l != r, with the degree 1 while they are equal.
func Ne(l, r ls.Term) ls.Term { return unequal.of(l, r) }

// Le returns l <= r, with the degree max(0, l-r).
func Le(l, r ls.Term) ls.Term { return notAbove.of(l, r) }

// Lt returns l < r, with the degree max(0, l-r+1).
func Lt(l, r ls.Term) ls.Term { return engine.Worded(Le(engine.Offset(l, 1), r), engine.WrittenLt) }

// Ge returns l >= r, with the degree max(0, r-l).
func Ge(l, r ls.Term) ls.Term { return engine.Worded(Le(r, l), engine.WrittenGe) }

// Gt returns l > r, with the degree max(0, r-l+1).
func Gt(l, r ls.Term) ls.Term { return engine.Worded(Lt(r, l), engine.WrittenGt) }

// Between returns least <= e <= most, as the And of those two. Its degree is the distance of e from the range.
func Between(e, least, most ls.Term) ls.Term {
	if lo, hi := engine.BoundsOf(least).Lo, engine.BoundsOf(most).Hi; lo > hi && least.Err() == nil && most.Err() == nil {
		return engine.Failf("Between has a lower limit of %d and an upper one of %d; give the lower first", lo, hi)
	}
	return And([]ls.Term{Ge(e, least), Le(e, most)})
}

// relation is the Op of a comparison.
type relation uint8

const (
	equal relation = iota
	unequal
	notAbove
)

// degree returns the violation when l-r is diff.
func (rel relation) degree(diff int) int {
	switch rel {
	case equal:
		return engine.Abs(diff)
	case unequal:
		return engine.Bit(diff == 0)
	case notAbove:
	}
	return max(0, diff)
}

func (rel relation) of(l, r ls.Term) ls.Term {
	diff := engine.BoundsOf(l).Minus(engine.BoundsOf(r))
	most := 1
	if rel != unequal {
		most = max(rel.degree(diff.Lo), rel.degree(diff.Hi))
	}
	return engine.New(engine.Constraint, rel, []ls.Term{l, r}, engine.Bounds{Hi: most})
}

func (rel relation) Name() string { return [...]string{"Eq", "Ne", "Le"}[rel] }
func (relation) Shareable()       {}

var difference = []int{1, -1}

func (rel relation) Describe(args []ls.Term) problem.Form[ls.Term] {
	comparison := [...]problem.Comparison{equal: problem.Equal, unequal: problem.Unequal, notAbove: problem.AtMost}[rel]
	return problem.Linear[ls.Term]{Vars: args, Coefs: difference, Comparison: comparison}
}

func (rel relation) Decompose(args []ls.Term) ls.Term {
	diff := expr.Sub(args[0], args[1])
	switch rel {
	case equal:
		return expr.Abs(diff)
	case notAbove:
		return expr.Max([]ls.Term{diff, engine.Const(0)})
	case unequal:
	}
	return engine.IsValue(diff, 0)
}

func (rel relation) New(_ *engine.State, in []engine.Input) engine.Node {
	return &relationNode{in[0], in[1], rel}
}

type relationNode struct {
	l, r engine.Input
	rel  relation
}

func (n *relationNode) Value(s *engine.State) int { return n.rel.degree(s.At(n.l) - s.At(n.r)) }

// Truth skips the degree, which changes with nearly every move of either side.
func (rel relation) Truth(args []ls.Term) ls.Term {
	for side, arg := range args {
		if v, constant := engine.Constant(arg); constant && rel != notAbove {
			if rel == unequal {
				return engine.IsNotValue(args[1-side], v)
			}
			return engine.IsValue(args[1-side], v)
		}
	}
	return engine.New(engine.Expression, comparison{rel}, args, engine.Bounds{Hi: 1})
}

// comparison is the Op of a relation's truth.
type comparison struct{ rel relation }

func (comparison) Name() string { return "Truth" }
func (comparison) Shareable()   {}

func (c comparison) Describe(args []ls.Term) problem.Form[ls.Term] {
	return c.rel.Describe(args)
}

func (c comparison) New(_ *engine.State, in []engine.Input) engine.Node {
	return &comparisonNode{in[0], in[1], c.rel}
}

type comparisonNode relationNode

func (n *comparisonNode) Value(s *engine.State) int {
	return engine.Bit(n.rel.degree(s.At(n.l)-s.At(n.r)) == 0)
}
