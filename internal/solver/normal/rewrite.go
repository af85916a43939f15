package normal

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
	"github.com/lslua/lslua/ls/expr"
)

const (
	// small is the tree size up to which a term is quicker to go through again than to look up.
	small = 16
	// deepest bounds the recursion. Whatever lies below it stays as it was written.
	deepest = 200
)

// rewriter replaces terms, from the leaves up, by others with the same value or degree.
type rewriter struct {
	names
	// retired has, by variable, the term that stands for it. It is nil, or holds the constant 0 for those that stay.
	retired []ls.Term
	// incomplete is set if a retired variable may be left, or is needed as a variable.
	incomplete bool

	done   map[ls.Term]ls.Term
	uses   map[ls.Term]int32
	opened map[ls.Term]int8
	rows   map[engine.Op]problem.Linear[ls.Term]
	tables tables
	atoms  []atom // a stack of the readings under way
	depth  int
}

func newRewriter(variables int, uses map[ls.Term]int32) *rewriter {
	return &rewriter{
		names: names{variables: variables}, uses: uses,
		done: map[ls.Term]ls.Term{}, opened: map[ls.Term]int8{}, rows: map[engine.Op]problem.Linear[ls.Term]{},
	}
}

// term returns the normal form of t, which is of the same kind and within the same bounds.
func (r *rewriter) term(t ls.Term) ls.Term {
	base, offset := engine.Split(t)
	size := engine.TreeSize(t)
	if size == 0 {
		return r.leaf(t)
	}
	same, known := base, false
	if size > small {
		same, known = r.done[base]
	}
	switch {
	case known:
	case r.depth == deepest:
		same, r.incomplete = base, true
	default:
		r.depth++
		same = r.restate(base)
		r.depth--
		if size > small {
			r.done[base] = same
		}
	}
	if same == base {
		return t
	}
	if offset != 0 {
		return engine.Offset(same, offset)
	}
	return same
}

func (r *rewriter) leaf(t ls.Term) ls.Term {
	if r.retired == nil {
		return t
	}
	x, ok := engine.LeafOf(t)
	switch {
	case !ok || int(x.Node) >= len(r.retired) || r.retired[x.Node] == (ls.Term{}):
		return t
	case x.Offset == 0:
		return r.retired[x.Node]
	}
	return engine.Offset(r.retired[x.Node], x.Offset)
}

func (r *rewriter) restate(t ls.Term) ls.Term {
	if engine.Strict(t) == t && engine.Value(t) == t {
		mark := len(r.atoms)
		same, applied := r.applyRule(t)
		r.atoms = r.atoms[:mark]
		if applied && same.Err() == nil {
			return engine.WithBounds(same, engine.BoundsOf(t))
		}
	}
	return r.overNormalArgs(t)
}

// applyRule returns the normal form of t, if a rule knows it. A mistake says that the form would overflow.
func (r *rewriter) applyRule(t ls.Term) (same ls.Term, applied bool) {
	if problem.IsConjunction(t) {
		return r.conjunction(t), true
	}
	if isSum(t) {
		return r.sum(t)
	}
	if f, isRow := r.rowOf(t); isRow {
		return r.row(t, f)
	}
	if _, isAbs := engine.OpOf(t).(engine.Magnitude); isAbs {
		return t, false
	}
	switch f := problem.Describe(t).(type) {
	case problem.Sum[ls.Term]:
		return r.sum(t)
	case problem.Clause[ls.Term]:
		if isOr(t, f) && len(f.Vars) == 2 {
			return r.eitherSide(f.Vars[0], f.Vars[1])
		}
	case problem.AllDifferent[ls.Term]:
		if len(f.Vars) == 2 && len(f.Except) == 0 {
			return constraint.Ne(r.term(f.Vars[0]), r.term(f.Vars[1])), true
		}
	case problem.Load[ls.Term]:
		return r.countOfBits(f)
	case problem.Member[ls.Term]:
		return r.anyHolds(t)
	case problem.Element[ls.Term]:
		return r.element(f)
	case problem.Extremum[ls.Term]:
		if !f.Least && engine.KindOf(t) == engine.Expression {
			return r.greatest(f.Vars)
		}
	}
	return t, false
}

// overNormalArgs returns the same object over the normal forms of its arguments.
func (r *rewriter) overNormalArgs(t ls.Term) ls.Term {
	args := engine.Args(t)
	if r.retired == nil && engine.TreeSize(t) == len(args) {
		return t
	}
	var changed []ls.Term
	for i, a := range args {
		same := r.term(a)
		if same == a {
			continue
		}
		if changed == nil {
			changed = slices.Clone(args)
		}
		changed[i] = r.fitted(t, a, same)
	}
	if changed == nil {
		// A value or a strict form is over the same variables, so it need not be looked at.
		return t
	}
	if same := engine.WithArgs(t, changed, r.term); same.Err() == nil {
		return same
	}
	r.incomplete = true
	return t
}

// fitted returns what to put in the place of one of parent's arguments. An object that was made for an expression may
// have tables for values that a variable in its place does not have, so it must not see that as a variable.
func (r *rewriter) fitted(parent, old, same ls.Term) ls.Term {
	_, was := engine.LeafOf(old)
	_, is := engine.LeafOf(same)
	if was == is || takesAnything(parent) {
		return same
	}
	if was {
		r.incomplete = r.incomplete || !hasForm(parent)
		return same
	}
	return expr.Max([]ls.Term{same, engine.Const(engine.BoundsOf(same).Lo)})
}

func takesAnything(t ls.Term) bool {
	switch engine.OpOf(t).(type) {
	case engine.Formula, engine.Shareable, engine.Counter:
		return true
	}
	switch problem.Describe(t).(type) {
	case problem.AllDifferent[ls.Term], problem.NValue[ls.Term], problem.Packing[ls.Term], problem.Cardinality[ls.Term]:
		return true
	}
	return isSum(t)
}

func hasForm(t ls.Term) bool {
	switch engine.OpOf(t).(type) {
	case problem.Described, problem.Decomposed:
		return true
	}
	return false
}

// isOr tells an Or from the other objects whose form is a clause.
func isOr(t ls.Term, f problem.Clause[ls.Term]) bool {
	_, plain := engine.OpOf(t).(engine.Formula)
	return plain && engine.KindOf(t) == engine.Constraint && len(f.Vars) > 1 && !slices.Contains(f.Signs, -1)
}
