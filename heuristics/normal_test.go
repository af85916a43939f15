package heuristics_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
)

func worded(t *testing.T, state func(m *builder.Model)) *ls.Model {
	t.Helper()
	m := builder.New()
	state(m)
	closed, err := m.Close()
	require.NoError(t, err)
	return closed
}

func pairsDiffer(m *builder.Model, x builder.Array, name string) {
	for j := range x.Len() {
		for i := range j {
			m.Require(x.At(i).Ne(x.At(j)).Named(fmt.Sprint(name, i, "-", j)))
		}
	}
}

func queensByPairs(n int) func(*builder.Model) {
	return func(m *builder.Model) {
		q := m.Int("q", n, builder.Range(1, n))
		for _, step := range []int{0, 1, -1} {
			pairsDiffer(m, q.PlusIndex(step), "")
		}
	}
}

func randomCosts(rows, columns int) (costs [][]int) {
	r := rand.New(rand.NewPCG(1, 2))
	for range rows {
		costs = append(costs, r.Perm(100)[:columns])
	}
	return costs
}

// reworded has models that Solve searches in other words, or over other variables.
var reworded = map[string]func(*builder.Model){
	"cliques": queensByPairs(20),
	"one-hot rows": func(m *builder.Model) {
		x := m.Matrix("x", 12, 12, builder.Range(0, 1))
		cost := m.Const(0)
		for i, costs := range randomCosts(12, 12) {
			m.Require(x.Row(i).Sum().Eq(1), x.Column(i).Sum().Eq(1))
			cost = cost.Add(x.Row(i).WeightedSum(costs))
		}
		m.Minimize(cost)
	},
	"positions": func(m *builder.Model) {
		d, v := m.ConstMatrix(randomCosts(20, 20)), m.Int("v", 20, builder.Range(0, 19))
		m.Require(v.AllDifferent(), v.At(3).Eq(7))
		m.Minimize(v.Map(func(i int, at builder.Expr) builder.Expr { return d.Element(at, v.At((i+1)%20)) }).Sum())
	},
	"highest colour": func(m *builder.Model) {
		c := m.Int("c", 30, builder.Range(1, 30))
		for i := range 30 {
			m.Require(c.At(i).Ne(c.At((i+1)%30)), c.At(i).Ne(c.At((i+8)%30)))
		}
		m.Minimize(c.Max())
	},
}

func TestSolveReportsOnTheUsersTerms(t *testing.T) {
	for name, state := range reworded {
		t.Run(name, func(t *testing.T) {
			model := worded(t, state)
			judge := model.CloneGeneral()
			var last heuristics.Result
			check := func(r heuristics.Result) {
				judge.Restore(r.Solution)
				assert.Equal(t, judge.Violations(), r.Violations)
				for level, v := range r.Objectives {
					assert.Equal(t, judge.GoalValue(level), v)
				}
			}
			options := []heuristics.Option{heuristics.Iterations(3000), heuristics.Threads(2)}
			result, err := heuristics.Solve(t.Context(), model, append(options, heuristics.OnImprove(func(r heuristics.Result) {
				check(r)
				assert.True(t, r.Better(last, model))
				last, last.Objectives = r, append([]int(nil), r.Objectives...)
			}))...)
			require.NoError(t, err)
			require.True(t, result.Feasible)
			check(result)

			again, err := heuristics.Solve(t.Context(), model, options...)
			require.NoError(t, err)
			first := model.Declarations()[0].Name
			assert.Equal(t, result.Solution.Named(first), again.Solution.Named(first))

			warm, err := heuristics.Solve(t.Context(), model, heuristics.Iterations(20), heuristics.Threads(1), heuristics.WarmStart(result.Solution))
			require.NoError(t, err)
			assert.False(t, result.Better(warm, model))
			check(warm)

			within, err := heuristics.Run(t.Context(), model, func(w *heuristics.Walk) error {
				err := w.Within(2000, heuristics.Auto)
				w.RestoreBest()
				assert.Zero(t, w.Model().Violations())
				return err
			}, heuristics.Iterations(3000))
			require.NoError(t, err)
			check(within)
		})
	}
}

func TestCountingRefutesPairsAndTheConflictNamesThem(t *testing.T) {
	const n = 14
	for name, others := range map[string]func(m *builder.Model, x builder.Array){
		"alone": func(*builder.Model, builder.Array) {},
		"in a larger graph": func(m *builder.Model, x builder.Array) {
			y := m.Int("y", 60, builder.Range(1, n-1))
			for i := range y.Len() {
				m.Require(y.At(i).Ne(x.At(i%n)).Named("other"), y.At(i).Ne(y.At((i+7)%y.Len())).Named("other"))
			}
		},
	} {
		model := worded(t, func(m *builder.Model) {
			x := m.Int("x", n, builder.Range(1, n-1))
			others(m, x)
			pairsDiffer(m, x, "apart ")
		})
		result, err := heuristics.Solve(t.Context(), model, heuristics.Iterations(200000), heuristics.Threads(1))
		require.NoError(t, err)
		require.Equal(t, heuristics.StopInfeasible, result.StopReason, name)
		assert.Equal(t, model.Violations(), result.Violations, name)
		require.Len(t, result.Conflict.Constraints, n*(n-1)/2, name)
		assert.Equal(t, "apart 0-1", result.Conflict.Constraints[0].Name, name)
	}
}

func TestSolveLeavesALargeModelUncompiled(t *testing.T) {
	model := worded(t, queensByPairs(100))
	result, err := heuristics.Solve(t.Context(), model, heuristics.Iterations(100000), heuristics.Threads(2))
	require.NoError(t, err)
	require.True(t, result.Feasible)
	assert.True(t, engine.Reveal(model).State.Deferred())
	assert.Zero(t, model.Violations())

	model.Variables()[0].Set(model.Variables()[1].Value())
	assert.Positive(t, model.Violations())
}
