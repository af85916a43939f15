package structure

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/intset"
	"github.com/lslua/lslua/ls"
)

// pattern is the form of a constraint in terms of plain variables, where moves could keep that true.
// At most one field is set.
type pattern struct {
	Counts   *counts
	Circuit  *successors
	Inverse  *[2]successors
	Distance *Pair
	// Equation is 0.
	Equation *engine.LinearForm
}

// Views is a list of different variables, each plus Offset, and of constants.
type Views struct {
	Vars      []int // -1 for a constant
	Constants []int // by position; nil if there are none
	Offset    int
}

// counts says that Values[i] occurs from Least[i] to Most[i] times in a list, and any other value at most Others times.
type counts struct {
	Views
	Values, Least, Most []int
	Others              int
}

// successors is a list whose values are positions, counted from First.
type successors struct {
	Views
	First   int
	Partial bool
}

// ViewsOf returns the terms as views, if they are that and hold a variable.
func ViewsOf(terms []ls.Term) (Views, bool) {
	list := Views{Vars: make([]int, len(terms))}
	vars := make([]int32, 0, len(terms))
	for i, t := range terms {
		if v, constant := engine.Constant(t); constant {
			if list.Constants == nil {
				list.Constants = make([]int, len(terms))
			}
			list.Constants[i], list.Vars[i] = v, -1
			continue
		}
		leaf, isVariable := engine.VariableOf(t)
		if !isVariable || len(vars) > 0 && leaf.Offset != list.Offset {
			return Views{}, false
		}
		list.Vars[i], list.Offset, vars = int(leaf.Node), leaf.Offset, append(vars, leaf.Node)
	}
	slices.Sort(vars)
	return list, len(vars) > 0 && len(vars) == len(slices.Compact(vars))
}

func patternOf(c ls.Term) pattern {
	const mostExcepted = 1 << 20 // values, which a pattern spells out
	switch f := problem.Demand(c).(type) {
	case problem.AllDifferent[ls.Term]:
		if n := f.Except.Size(); n <= mostExcepted {
			return countsOf(f.Vars, slices.Collect(f.Except.Values()), make([]int, n), slices.Repeat([]int{len(f.Vars)}, n), 1)
		}
	case problem.Cardinality[ls.Term]:
		return countsOf(f.Vars, f.Values, f.Least, f.Most, len(f.Vars))
	case problem.Circuit[ls.Term]:
		if list, ok := ViewsOf(f.Next); ok {
			return pattern{Circuit: &successors{list, f.First, f.Partial}}
		}
	case problem.Inverse[ls.Term]:
		there, first := ViewsOf(f.F)
		back, second := ViewsOf(f.G)
		if first && second {
			return pattern{Inverse: &[2]successors{{Views: there, First: f.FirstOfG}, {Views: back, First: f.FirstOfF}}}
		}
	case problem.Linear[ls.Term]:
		return linearPattern(f)
	}
	return pattern{}
}

func countsOf(terms []ls.Term, values, least, most []int, others int) pattern {
	list, ok := ViewsOf(terms)
	if !ok {
		return pattern{}
	}
	return pattern{Counts: &counts{list, values, least, most, others}}
}

func countOf(terms []ls.Term, value, least, most int) pattern {
	return countsOf(terms, []int{value}, []int{least}, []int{most}, len(terms))
}

func linearPattern(f problem.Linear[ls.Term]) pattern {
	// Among inequalities, only a limit on many truths is worth multiplying out.
	if f.Comparison == problem.Unequal || f.Comparison == problem.AtMost && len(f.Vars) <= 2 {
		return pattern{}
	}
	sum := engine.Sum(engine.Expression, f.Vars, f.Coefs, nil)
	form, short := engine.ShallowDifference(sum, engine.Const(f.Bound))
	if sum.Err() != nil || !short || len(form.Terms) == 0 {
		return pattern{}
	}
	coef := form.Coefs[0]
	unit := engine.Abs(coef) == 1 && !slices.ContainsFunc(form.Coefs, func(c int) bool { return c != coef })
	total := -coef * form.Constant
	if f.Comparison == problem.AtMost {
		if unit && coef == 1 {
			return countOfTruths(form.Terms, 0, total)
		}
		return pattern{}
	}
	if _, bare := engine.VariableOf(form.Terms[0]); unit && (!bare || len(form.Terms) > 1) {
		if p := totalPattern(form.Terms, total); p != (pattern{}) {
			return p
		}
	}
	return pattern{Equation: &form}
}

// totalPattern returns the pattern of terms that add up to a total.
func totalPattern(terms []ls.Term, total int) pattern {
	if len(terms) == 1 {
		if x, y, shift, isGap := engine.Gap(terms[0]); isGap {
			a, _ := engine.VariableOf(x)
			b, _ := engine.VariableOf(y)
			return pattern{Distance: &Pair{X: int(a.Node), Y: int(b.Node), Shift: shift, Gap: total}}
		}
		if f, ok := problem.Describe(terms[0]).(problem.Load[ls.Term]); ok && f.Weights == nil && f.Values.Fixed() {
			return countOf(f.Vars, f.Values.Min(), total, total)
		}
	}
	return countOfTruths(terms, total, total)
}

// countOfTruths returns the pattern of a sum of truths, if each says that a variable has one and the same value.
func countOfTruths(truths []ls.Term, least, most int) pattern {
	vars, value := make([]ls.Term, len(truths)), 0
	for i, truth := range truths {
		test, ok := problem.Describe(truth).(problem.Member[ls.Term])
		if !ok || !test.Set.Fixed() {
			if lo, hi := truth.Bounds(); lo < 0 || hi > 1 {
				return pattern{}
			}
			test = problem.Member[ls.Term]{Var: truth, Set: intset.Of(1)}
		}
		if i > 0 && test.Set.Min() != value {
			return pattern{}
		}
		vars[i], value = test.Var, test.Set.Min()
	}
	return countOf(vars, value, least, most)
}
