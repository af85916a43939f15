package translate

import (
	"fmt"
	"slices"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/define"
	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// post requires a constraint that defines nothing.
func (t *translator) post(c *problem.Constraint) {
	switch {
	case c.IsRelation():
		t.postRelation(c)
	case !c.IsFunction():
		t.m.Require(t.global(c.Form))
	case define.Computable(t.p, c):
		t.m.Require(t.function(c).Eq(t.expr(c.Result)))
	default:
		t.m.Require(t.array(append(slices.Clip(c.Vars), c.Result)).CustomConstraint("product or power", func(values []int) int {
			const highest = 1 << 20
			if value, defined := c.Apply(values[:2]); defined {
				return min(intset.Abs(value-values[2]), highest)
			}
			return highest
		}))
	}
}

func (t *translator) global(form problem.Form[Var]) builder.Constraint {
	// Sizes stay within their domains, where they are not negative.
	sizes := func(vars []Var) builder.Array {
		return t.m.ArrayOf(len(vars), func(i int) builder.Expr { return t.bounded(vars[i]) })
	}
	switch f := form.(type) {
	case problem.AllDifferent[Var]:
		return t.allDifferent(f)
	case problem.Circuit[Var]:
		if f.Partial {
			return t.array(f.Next).Subcircuit(f.First)
		}
		return t.array(f.Next).Circuit(f.First)
	case problem.Inverse[Var]:
		back := t.array(f.G).Map(func(_ int, e builder.Expr) builder.Expr { return e.Add(f.FirstOfG - f.FirstOfF) })
		return t.array(f.F).Inverse(back, f.FirstOfG)
	case problem.Table[Var]:
		return t.array(f.Vars).Table(slices.Collect(slices.Chunk(f.Cells, len(f.Vars))))
	case problem.Regular[Var]:
		return t.regular(f)
	case problem.Cumulative[Var]:
		return t.array(f.Starts).Cumulative(sizes(f.Durations), sizes(f.Demands), t.bounded(f.Capacity))
	case problem.Disjunctive[Var]:
		return t.array(f.Starts).Disjunctive(sizes(f.Durations))
	case problem.NoOverlap[Var]:
		return t.array(f.X).NoOverlap2D(t.array(f.Y), sizes(f.Widths), sizes(f.Heights))
	case problem.Cardinality[Var]:
		return t.array(f.Vars).GlobalCardinality(f.Values, f.Least, f.Most)
	case problem.Lex[Var]:
		if f.Strict {
			return t.array(f.Left).LexLess(t.array(f.Right))
		}
		return t.array(f.Left).LexLessEq(t.array(f.Right))
	}
	panic(fmt.Sprintf("FlatZinc was lowered to the global %T", form))
}

func (t *translator) allDifferent(f problem.AllDifferent[Var]) builder.Constraint {
	all := t.array(f.Vars)
	var except intset.Set
	if len(f.Except) > 0 && len(f.Vars) > 0 {
		except = f.Except.Clip(spanOf(all.Min()).Min, spanOf(all.Max()).Max)
	}
	if len(except) == 0 {
		return all.AllDifferent()
	}
	if len(except) == 1 || except.Size() <= longestList {
		return all.AllDifferentExcept(domainOf(except))
	}
	// The set is too long to list, so each of its values is first replaced with its least.
	least := except.Min()
	return all.Map(func(_ int, e builder.Expr) builder.Expr { return t.m.If(t.member(e, except), least, e) }).
		AllDifferentExcept(domainOf(intset.Of(least)))
}

func (t *translator) regular(f problem.Regular[Var]) builder.Constraint {
	transitions, states := make([][]int, len(f.Transitions)), []int{f.Start}
	for i, arc := range f.Transitions {
		transitions[i], states = []int{arc.From, arc.Symbol, arc.To}, append(states, arc.To)
	}
	accepting := intset.Of(states...).Intersect(f.Accepting)
	return t.array(f.Vars).Regular(f.Start, slices.Collect(accepting.Values()), transitions)
}
