package cluster

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

func TestOneEntryOfATableTellsModelsApart(t *testing.T) {
	const n = 60
	sites := builder.Range(0, n-1)
	for name, describe := range map[string]func(m *builder.Model, table [][]int){
		"element": func(m *builder.Model, table [][]int) {
			m.Minimize(m.ConstMatrix(table).Element(m.Var("x", sites), m.Var("y", sites)))
		},
		"rows": func(m *builder.Model, table [][]int) { m.Require(m.Int("x", n, builder.Range(0, 200)).Table(table)) },
		"bins": func(m *builder.Model, table [][]int) {
			m.Require(m.Int("x", n, sites).KnapsackByBin(table, sites, slices.Repeat([]int{150}, n)))
		},
		"route": func(m *builder.Model, table [][]int) {
			m.Minimize(m.Partition("route", 2, builder.Range(1, n-1)).From(0).Length(m.Distances(table)).Sum())
		},
	} {
		build := func(entry int) *ls.Model {
			table := make([][]int, n)
			for i := range table {
				table[i] = slices.Collect(builder.Range(i, i+n-1).Values())
			}
			table[17][42] = entry
			m := builder.New()
			describe(m, table)
			return closed(t, m)
		}
		searched := build(50)
		_, err := heuristics.Solve(t.Context(), searched, heuristics.Iterations(5), heuristics.Threads(1))
		assert.NoError(t, err)
		assert.Equal(t, content(build(50)), content(searched), name)
		assert.NotEqual(t, givens(build(50)), givens(build(51)), name)
	}
}

func TestTheOrderOfPostingDoesNotTellModelsApart(t *testing.T) {
	build := func(order ...int) uint64 {
		m := builder.New()
		x := m.Int("x", 4, builder.Range(0, 9))
		for _, i := range order {
			m.Require(x.At(i).Add(i).Ne(x.At(i + 1)).Weight(i + 1))
		}
		return content(closed(t, m))
	}
	assert.Equal(t, build(0, 1, 2), build(2, 0, 1))
	assert.NotEqual(t, build(0, 1), build(0, 2))
}
