package translate

import (
	"maps"
	"slices"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/define"
	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// post requires a constraint that defines nothing.
func (t *translator) post(c *problem.Constraint) {
	switch {
	case c.Kind.IsRelation():
		t.postRelation(c)
	case !c.Kind.IsFunction():
		t.m.Require(t.global(c))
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

func (t *translator) global(c *problem.Constraint) builder.Constraint {
	part := func(i, n int) builder.Array { return t.array(problem.Part(c.Vars, i, n)) }
	// Sizes stay within their domains, where they are not negative.
	sizes := func(vars []problem.Var) builder.Array {
		return t.m.ArrayOf(len(vars), func(i int) builder.Expr { return t.bounded(vars[i]) })
	}
	switch c.Kind {
	case problem.AllDifferent:
		return t.allDifferent(c)
	case problem.Circuit:
		return part(0, 1).Circuit(c.K)
	case problem.Subcircuit:
		return part(0, 1).Subcircuit(c.K)
	case problem.Inverse:
		second := part(1, 2).Map(func(_ int, e builder.Expr) builder.Expr { return e.Add(c.Ints[1] - c.Ints[0]) })
		return part(0, 2).Inverse(second, c.Ints[1])
	case problem.Table:
		return part(0, 1).Table(slices.Collect(slices.Chunk(c.Ints, len(c.Vars))))
	case problem.Regular:
		return t.regular(c)
	case problem.Cumulative:
		tasks, capacity := c.Vars[:len(c.Vars)-1], c.Vars[len(c.Vars)-1:]
		return t.array(problem.Part(tasks, 0, 3)).Cumulative(sizes(problem.Part(tasks, 1, 3)), sizes(problem.Part(tasks, 2, 3)), sizes(capacity).At(0))
	case problem.Disjunctive:
		return part(0, 2).Disjunctive(sizes(problem.Part(c.Vars, 1, 2)))
	case problem.NoOverlap:
		return part(0, 4).NoOverlap2D(part(1, 4), sizes(problem.Part(c.Vars, 2, 4)), sizes(problem.Part(c.Vars, 3, 4)))
	case problem.Cardinality:
		return t.cardinality(c)
	case problem.Lex:
		if c.Ints[0] == 1 {
			return part(0, 2).LexLess(part(1, 2))
		}
		return part(0, 2).LexLessEq(part(1, 2))
	}
	return part(0, 1).Increasing()
}

func (t *translator) allDifferent(c *problem.Constraint) builder.Constraint {
	all := t.array(c.Vars)
	var except intset.Set
	if len(c.Set) > 0 {
		except = c.Set.Clip(spanOf(all.Min()).Min, spanOf(all.Max()).Max)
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

func (t *translator) regular(c *problem.Constraint) builder.Constraint {
	symbols, next := c.Ints[0], c.Ints[1:]
	var transitions [][]int
	for i, to := range next {
		if to != 0 {
			transitions = append(transitions, []int{1 + i/symbols, 1 + i%symbols, to})
		}
	}
	return t.array(c.Vars).Regular(c.K, slices.Collect(c.Set.Clip(1, len(next)/symbols).Values()), transitions)
}

// cardinality joins the counts of a value that is listed more than once.
func (t *translator) cardinality(c *problem.Constraint) builder.Constraint {
	counts := map[int]intset.Set{}
	for k, v := range problem.Part(c.Ints, 0, 3) {
		if _, listed := counts[v]; !listed {
			counts[v] = intset.Range(0, len(c.Vars))
		}
		if counts[v] = counts[v].Clip(problem.Part(c.Ints, 1, 3)[k], problem.Part(c.Ints, 2, 3)[k]); len(counts[v]) == 0 {
			return t.m.Const(0).Eq(1)
		}
	}
	values := slices.Sorted(maps.Keys(counts))
	least, most := make([]int, len(values)), make([]int, len(values))
	for k, v := range values {
		least[k], most[k] = counts[v].Min(), counts[v].Max()
	}
	return t.array(c.Vars).GlobalCardinality(values, least, most)
}
