package heuristics_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/heuristics"
)

func TestOnWideDomainsEverySearchTriesTheValuesThatAConstraintNames(t *testing.T) {
	const a, b = 370_000_001, 710_000_003
	both := builder.Values(a, b)
	for name, rule := range map[string]func(x builder.Array) builder.Constraint{
		"table":         func(x builder.Array) builder.Constraint { return x.Table([][]int{{a, b, a}, {b, b, 5}}) },
		"shifted table": func(x builder.Array) builder.Constraint { return x.PlusIndex(7).Table([][]int{{a, b, a}}) },
		"count":         func(x builder.Array) builder.Constraint { return x.Count(a).Ge(2) },
		"count between": func(x builder.Array) builder.Constraint { return x.CountBetween(both, 2, 3) },
		"all present":   func(x builder.Array) builder.Constraint { return x.AllPresent(both) },
		"sequence":      func(x builder.Array) builder.Constraint { return x.Sequence(both, 2, 1, 2) },
		"truths":        func(x builder.Array) builder.Constraint { return x.Eq(b).AtLeast(2) },
		"packing":       func(x builder.Array) builder.Constraint { return x.BinPacking([]int{1, 1, 1}, both, 2) },
		"cardinality": func(x builder.Array) builder.Constraint {
			return x.GlobalCardinality([]int{a, b}, []int{1, 1}, []int{2, 2})
		},
		"regular": func(x builder.Array) builder.Constraint { return x.Regular(0, []int{1}, [][]int{{0, a, 1}, {1, b, 0}}) },
	} {
		for _, searchName := range heuristics.Names() {
			search, err := heuristics.Named(searchName)
			require.NoError(t, err)
			m := builder.New()
			m.Require(rule(m.Int("x", 3, builder.Range(0, 1_000_000_000))))
			assert.True(t, run(t, closed(t, m), search, heuristics.Iterations(2000)).Feasible, "%s by %s", name, searchName)
		}
	}
}
