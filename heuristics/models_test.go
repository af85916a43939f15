package heuristics_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

func closed(t testing.TB, m *builder.Model) *ls.Model {
	t.Helper()
	model, err := m.Close()
	require.NoError(t, err)
	return model
}

func queens(t testing.TB, n int) *ls.Model {
	m := builder.New()
	q := m.Int("q", n, builder.Range(1, n))
	m.Require(q.AllDifferent(), q.PlusIndex(1).AllDifferent(), q.PlusIndex(-1).AllDifferent())
	return closed(t, m)
}

// pigeons has no solution, so a search on it ends only at a limit.
func pigeons(t testing.TB, n int) *ls.Model {
	m := builder.New()
	m.Require(m.Int("hole", n, builder.Range(1, n-1)).AllDifferent())
	return closed(t, m)
}

// hiddenPigeons has no solution either, and no short proof of that.
func hiddenPigeons(t testing.TB) *ls.Model {
	m := builder.New()
	hole := m.Int("hole", 16, builder.Range(1, 15))
	for j := range hole.Len() {
		for i := range j {
			m.Require(hole.At(i).Sub(hole.At(j)).Pow(2).Ge(1))
		}
	}
	return closed(t, m)
}

func randomTable(rng *rand.Rand, rows, columns, most int) [][]int {
	table := make([][]int, rows)
	for i := range table {
		for range columns {
			table[i] = append(table[i], 1+rng.IntN(most))
		}
	}
	return table
}

// layout is a quadratic assignment problem.
func layout(t testing.TB, n int) *ls.Model {
	rng := rand.New(rand.NewPCG(7, 7))
	m := builder.New()
	p := m.Int("p", n, builder.Range(0, n-1))
	flow, distance := randomTable(rng, n, n, 9), m.ConstMatrix(randomTable(rng, n, n, 9))
	m.Require(p.AllDifferent())
	m.Minimize(m.ArrayOf(n*n, func(k int) builder.Expr { return distance.Element(p.At(k/n), p.At(k%n)).Mul(flow[k/n][k%n]) }).Sum())
	return closed(t, m)
}

// bestByEnumeration returns the best result among all assignments.
func bestByEnumeration(model *ls.Model) heuristics.Result {
	m := model.Clone()
	var best heuristics.Result
	var visit func(vars []*ls.Var)
	visit = func(vars []*ls.Var) {
		if len(vars) == 0 {
			if now := resultOf(m); now.Better(best, m) {
				best = now
			}
			return
		}
		for v := range vars[0].Domain().Values() {
			if vars[0].Allows(v) {
				vars[0].Set(v)
				visit(vars[1:])
			}
		}
	}
	visit(m.Variables())
	return best
}

func resultOf(m *ls.Model) heuristics.Result {
	r := heuristics.Result{Solution: m.Save(), Violations: m.Violations(), Feasible: m.Violations() == 0}
	for level := range m.Goals() {
		r.Objectives = append(r.Objectives, m.GoalValue(level))
	}
	return r
}

func eachSearch(t *testing.T, test func(t *testing.T, search heuristics.Search)) {
	for _, name := range heuristics.Names() {
		search, err := heuristics.Named(name)
		require.NoError(t, err)
		t.Run(name, func(t *testing.T) { test(t, search) })
	}
}

func run(t *testing.T, model *ls.Model, search heuristics.Search, options ...heuristics.Option) heuristics.Result {
	t.Helper()
	result, err := heuristics.Run(t.Context(), model, search, options...)
	require.NoError(t, err)
	return result
}

func solve(t *testing.T, model *ls.Model, options ...heuristics.Option) heuristics.Result {
	t.Helper()
	result, err := heuristics.Solve(t.Context(), model, append([]heuristics.Option{heuristics.Threads(1)}, options...)...)
	require.NoError(t, err)
	return result
}
