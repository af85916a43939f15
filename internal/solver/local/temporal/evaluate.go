package temporal

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/intset"
	"github.com/lslua/lslua/ls"
)

// assignment has a value for each variable. It works out small terms from their forms, which is many times quicker
// than [engine.Evaluate], and leaves the others to that.
type assignment struct {
	values []int
	// fuel falls by about one for each term that is worked out. Those who ask for many values stop when it is spent.
	fuel int
}

// deepest bounds the recursion, which would take exponential time on a deep term that shares its parts.
const deepest = 8

func (a *assignment) value(t ls.Term, depth int) int {
	if v, isConstant := engine.Constant(t); isConstant {
		return v
	}
	if leaf, isLeaf := engine.LeafOf(t); isLeaf {
		return a.values[leaf.Node] + leaf.Offset
	}
	a.fuel--
	if depth < deepest && engine.KindOf(t) == engine.Expression {
		if v, known := a.compute(problem.Describe(t), depth+1); known {
			_, offset := engine.Split(t)
			return v + offset
		}
	}
	const compiling = 256
	a.fuel -= compiling
	v, _ := engine.Evaluate(t, func(b *engine.Block, place int) (int, bool) { return a.values[b.First+place], true })
	return v
}

// compute returns the value of a function, or the truth of a relation.
func (a *assignment) compute(form problem.Form[ls.Term], depth int) (v int, known bool) {
	switch f := form.(type) {
	case problem.Sum[ls.Term]:
		v = f.Constant
		for i, t := range f.Vars {
			v += f.Coef(i) * a.value(t, depth)
		}
		return v, true
	case problem.Product[ls.Term]:
		return a.value(f.X, depth) * a.value(f.Y, depth), true
	case problem.Division[ls.Term]:
		if f.Remainder {
			return a.value(f.X, depth) % a.value(f.Y, depth), true
		}
		return a.value(f.X, depth) / a.value(f.Y, depth), true
	case problem.Abs[ls.Term]:
		return intset.Abs(a.value(f.X, depth)), true
	case problem.Extremum[ls.Term]:
		sign := 1 - 2*engine.Bit(f.Least)
		v = -engine.Limit
		for _, t := range f.Vars {
			v = max(v, sign*a.value(t, depth))
		}
		return sign * v, true
	case problem.Lookup[ls.Term]:
		return f.Entries[a.value(f.Index, depth)-f.First], true
	case problem.Lookup2D[ls.Term]:
		return f.Entries[a.value(f.Row, depth)*f.Columns+a.value(f.Column, depth)], true
	case problem.Element[ls.Term]:
		return a.value(f.Cells[a.value(f.Index, depth)-f.First], depth), true
	case problem.Member[ls.Term]:
		if engine.KindOf(f.Var) == engine.Constraint && slices.Equal(f.Set, intset.Of(0)) {
			return engine.Bit(a.holds(f.Var, depth)), true
		}
		return engine.Bit(f.Set.Contains(a.value(f.Var, depth))), true
	case problem.Linear[ls.Term]:
		v, _ = a.compute(problem.Sum[ls.Term]{Vars: f.Vars, Coefs: f.Coefs, Constant: -f.Bound}, depth)
		return engine.Bit([...]bool{problem.AtMost: v <= 0, problem.Equal: v == 0, problem.Unequal: v != 0}[f.Comparison]), true
	case problem.Clause[ls.Term]:
		for i, t := range f.Vars {
			if a.holds(t, depth) == (f.Signs[i] > 0) {
				return 1, true
			}
		}
		return 0, true
	}
	return 0, false
}

// holds returns the truth of a constraint, or of an expression that is 0 or 1.
func (a *assignment) holds(t ls.Term, depth int) bool {
	if engine.KindOf(t) != engine.Constraint {
		return a.value(t, depth) != 0
	}
	a.fuel--
	if depth < deepest && problem.IsConjunction(t) {
		return !slices.ContainsFunc(engine.Args(t), func(part ls.Term) bool { return !a.holds(part, depth+1) })
	}
	if form := problem.Demand(t); depth < deepest && problem.IsRelation(form) {
		if v, known := a.compute(form, depth+1); known {
			return v == 1
		}
	}
	return a.value(t, depth) == 0
}
