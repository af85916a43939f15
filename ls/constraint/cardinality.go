package constraint

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/expr"
)

// Exactly holds if k of the constraints do, where k is an expression. Its degree is the distance from k.
// With too many it blames the variables of each constraint that holds by 1, with too few those of each
// that does not; and the variables of k by the degree.
func Exactly(k ls.Term, constraints []ls.Term) ls.Term { return cardinality{1, 1}.of(k, constraints) }

// AtMost is [Exactly] with no penalty for too few.
func AtMost(k ls.Term, constraints []ls.Term) ls.Term { return cardinality{over: 1}.of(k, constraints) }

// AtLeast is [Exactly] with no penalty for too many.
func AtLeast(k ls.Term, constraints []ls.Term) ls.Term {
	return cardinality{under: 1}.of(k, constraints)
}

// cardinality is an Op over k and then the truths of the constraints. Its fields are 1 on a side that is limited.
type cardinality struct{ over, under int }

func (op cardinality) of(k ls.Term, constraints []ls.Term) ls.Term {
	args := make([]ls.Term, 1, 1+len(constraints))
	args[0] = k
	for _, c := range constraints {
		args = append(args, engine.Truth(c))
	}
	surplus := engine.Bounds{Hi: len(constraints)}.Minus(engine.BoundsOf(k))
	return engine.New(engine.Constraint, op, args, engine.Bounds{Hi: max(op.degree(surplus.Lo), op.degree(surplus.Hi))})
}

func (op cardinality) degree(surplus int) int { return max(op.over*surplus, -op.under*surplus) }

func (op cardinality) Name() string {
	return [2][2]string{{"", "AtLeast"}, {"AtMost", "Exactly"}}[op.over][op.under]
}

// Describe compares the sum of the truths with k, which stands first.
func (op cardinality) Describe(args []ls.Term) problem.Form[ls.Term] {
	f := problem.Linear[ls.Term]{Vars: args, Coefs: slices.Repeat([]int{2*op.over - 1}, len(args))}
	f.Coefs[0] *= -1
	if op.over == op.under {
		f.Comparison = problem.Equal
	}
	return f
}

func (op cardinality) Decompose(args []ls.Term) ls.Term {
	relate := [2][2]func(l, r ls.Term) ls.Term{{nil, Ge}, {Le, Eq}}[op.over][op.under]
	return relate(expr.Sum(args[1:]), args[0])
}

func (op cardinality) New(s *engine.State, in []engine.Input) engine.Node {
	n := &cardinalityNode{cardinality: op, in: in, surplus: -s.At(in[0])}
	for _, truth := range in[1:] {
		n.surplus += s.At(truth)
	}
	return n
}

type cardinalityNode struct {
	cardinality
	surplus int // how many hold, less k
	in      []engine.Input
}

func (n *cardinalityNode) Value(*engine.State) int { return n.degree(n.surplus) }

func (n *cardinalityNode) Shift(s *engine.State, slot, old, now int) int {
	if slot == 0 {
		old, now = now, old
	}
	before := n.degree(n.surplus)
	s.Set(&n.surplus, n.surplus+now-old)
	return n.degree(n.surplus) - before
}

func (n *cardinalityNode) InputBlame(s *engine.State, slot int) int {
	degree, k := n.degree(n.surplus), s.At(n.in[0])
	switch {
	case slot == 0 || degree == 0:
		return degree
	case s.IsConstant(n.in[0]) && (k < 0 || k >= len(n.in)) && n.surplus == engine.Bit(k > 0)*(len(n.in)-1)-k:
		return 1 // k is out of reach and no constraint is on the wrong side, yet someone must be blamed
	}
	return engine.Bit((n.surplus > 0) == (s.At(n.in[slot]) == 1))
}
