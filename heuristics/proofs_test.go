package heuristics_test

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

// enough is many more steps than any of these proofs needs.
var enough = heuristics.Iterations(2_000_000)

func solved(t *testing.T, m *builder.Model, options ...heuristics.Option) heuristics.Result {
	t.Helper()
	model, err := m.Close()
	require.NoError(t, err)
	result, err := heuristics.Solve(t.Context(), model, append([]heuristics.Option{heuristics.Threads(1), enough}, options...)...)
	require.NoError(t, err)
	return result
}

var place = regexp.MustCompile(` at proofs_test.go:\d+`)

func TestAConflictNamesOnlyWhatClashes(t *testing.T) {
	for name, c := range map[string]struct {
		state func(m *builder.Model)
		want  string
	}{
		"a cycle over wide domains": {func(m *builder.Model) {
			x := m.Int("x", 3, ls.Range(0, 1<<40))
			m.Require(x.At(0).Lt(x.At(1)).Named("a"), x.At(1).Lt(x.At(2)).Named("b"), x.At(2).Lt(x.At(0)))
		}, "constraint a\nconstraint b\nconstraint Lt on x[0], x[2]\n"},
		"pigeons": {func(m *builder.Model) {
			m.Require(m.Int("p", 700, ls.Range(1, 699)).AllDifferent().Named("holes"))
		}, "constraint holes\ndomain 1..699 of p[0], p[1], p[2], p[3] and 696 more\n"},
		"pigeons among others": {func(m *builder.Model) {
			few, more := m.Int("p", 21, ls.Values(evens(20)...)), m.Int("q", 5, ls.Range(0, 99))
			m.Require(m.Array(few, more).AllDifferent().Named("holes"))
		}, "constraint holes\n"},
		"pigeons by counts": {func(m *builder.Model) {
			p := m.Int("p", 25, ls.Range(1, 12))
			m.Require(m.ConstraintsOf(12, func(i int) builder.Constraint { return p.Count(i + 1).Le(2) }).And().Named("pairs"))
		}, "constraint pairs\n"},
		"an item larger than every bin": {func(m *builder.Model) {
			m.Require(m.Int("bin", 3, ls.Range(0, 1)).Knapsack([]int{2, 11, 3}, ls.Range(0, 1), []int{10, 9}).Named("bins"))
		}, "constraint bins\n"},
		"more weight than room": {func(m *builder.Model) {
			bins := ls.Range(0, 19)
			m.Require(m.Int("bin", 67, bins).Knapsack(slices.Repeat([]int{3}, 67), bins, slices.Repeat([]int{10}, 20)).Named("bins"))
		}, "constraint bins\n"},
		"a demand above the capacity": {func(m *builder.Model) {
			m.Require(m.Int("start", 3, ls.Range(0, 1<<30)).Cumulative([]int{2, 2, 2}, []int{1, 5, 1}, 4).Named("crane"))
		}, "constraint crane\n"},
		"more work than time": {func(m *builder.Model) {
			m.Require(m.Int("start", 31, ls.Range(0, 290)).Disjunctive(10).Named("machine"))
		}, "constraint machine\n"},
		"two islands": {func(m *builder.Model) {
			islands := slices.Concat(slices.Repeat([]ls.Domain{ls.Range(0, 29)}, 30), slices.Repeat([]ls.Domain{ls.Range(30, 59)}, 30))
			m.Require(m.IntEach("next", islands).Circuit(0).Named("tour"))
		}, "constraint tour\n"},
		"two islands, and a goal too large for repair": {func(m *builder.Model) {
			islands := slices.Concat(slices.Repeat([]ls.Domain{ls.Range(0, 499)}, 500), slices.Repeat([]ls.Domain{ls.Range(500, 999)}, 500))
			next, costs := m.IntEach("next", islands), m.Array(evens(1000))
			m.Require(next.Circuit(0).Named("tour"))
			m.Minimize(next.Map(func(_ int, to builder.Expr) builder.Expr { return costs.Element(to) }).Sum())
		}, "constraint tour\n"},
		"a custom constraint": {func(m *builder.Model) {
			x := m.Int("x", 2, ls.Range(0, 3))
			m.Require(x.Sum().Eq(3).Named("three"), x.CustomConstraint("even", func(v []int) int { return (v[0] + v[1]) % 2 }).Named("even"))
		}, "constraint three\nconstraint even\n"},
	} {
		t.Run(name, func(t *testing.T) {
			m := builder.New()
			other := m.Int("other", 8, ls.Range(0, 7))
			m.Require(other.AllDifferent(), other.At(0).Lt(other.At(5)))
			c.state(m)
			result := solved(t, m)
			require.Equal(t, heuristics.StopInfeasible, result.StopReason)
			assert.False(t, result.Feasible)
			assert.NotNil(t, result.Solution)
			text := place.ReplaceAllString(result.Conflict.String(), "")
			assert.Regexp(t, "^"+regexp.QuoteMeta(c.want)+"(domain .*\n)*$", text)
			assert.NotContains(t, text, "other")
			assert.Equal(t, name == "a cycle over wide domains", len(result.Conflict.Domains) == 0)
		})
	}
}

func evens(n int) (values []int) {
	for i := range n {
		values = append(values, 2*i)
	}
	return values
}

func TestAConflictHasThePinsThatMatter(t *testing.T) {
	m := builder.New()
	x, limit := m.Int("x", 4, ls.Range(0, 9)), m.Param("limit", ls.Range(0, 20))
	m.Require(x.AllDifferent().Named("apart"), x.At(0).Add(x.At(1)).Le(limit).Named("budget"))
	model, err := m.Close()
	require.NoError(t, err)
	model.Var(limit).Set(8)
	require.NoError(t, model.Var(x.At(1)).Pin(9))
	require.NoError(t, model.Var(x.At(3)).Pin(1))
	result, err := heuristics.Solve(t.Context(), model, enough, heuristics.Threads(3))
	require.NoError(t, err)
	assert.Equal(t, "constraint budget\npin x[1] = 9\npin limit = 8\ndomain 0..9 of x[0]\n", place.ReplaceAllString(result.Conflict.String(), ""))
}

func TestOptimalIsProvedOnEveryGoal(t *testing.T) {
	m := builder.New()
	x := m.Int("x", 6, ls.Range(0, 20))
	m.Require(x.AllDifferent(), x.At(0).Ge(x.At(1).Add(7)))
	m.Minimize(x.Max())
	m.Maximize(x.At(2).Add(x.At(1)))
	m.Minimize(x.Slice(3, 6).CustomObjective("squares", func(v []int) int { return v[0]*v[0] + v[1]*v[1] + v[2]*v[2] }))
	result := solved(t, m, heuristics.Threads(2))
	assert.Equal(t, heuristics.StopOptimal, result.StopReason)
	assert.Equal(t, []int{7, 6, 14}, result.Objectives)
	assert.Nil(t, result.Conflict)
}

func TestAProofUnderASearchsOwnPinsEndsNothing(t *testing.T) {
	m := builder.New()
	x := m.Int("x", 3, ls.Range(0, 2))
	m.Require(x.AllDifferent())
	model, err := m.Close()
	require.NoError(t, err)
	result, err := heuristics.Run(t.Context(), model, func(w *heuristics.Walk) error {
		a, b := w.Model().Var(x.At(0)), w.Model().Var(x.At(1))
		require.NoError(t, a.Pin(1))
		require.NoError(t, b.Pin(1))
		require.NoError(t, w.Within(100_000, heuristics.Auto))
		b.Unpin()
		return heuristics.Auto(w)
	}, enough)
	require.NoError(t, err)
	assert.Equal(t, heuristics.StopSolved, result.StopReason)
}

func TestAPanicOnAnyWalkReachesTheCaller(t *testing.T) {
	for _, threads := range []int{1, 3} {
		for name, options := range map[string][]heuristics.Option{
			"custom":   nil,
			"improve":  {heuristics.OnImprove(func(heuristics.Result) { panic("improve") })},
			"progress": {heuristics.OnProgress(0, func(heuristics.Result) { panic("progress") })},
		} {
			m := builder.New()
			m.Minimize(m.Int("x", 30, ls.Range(0, 99)).CustomObjective("f", func(v []int) int {
				if name == "custom" && v[0] > 0 {
					panic(name)
				}
				return v[1]
			}))
			model, err := m.Close()
			require.NoError(t, err)
			assert.PanicsWithValue(t, name, func() {
				_, _ = heuristics.Solve(t.Context(), model, append(options, heuristics.Threads(threads))...)
			}, fmt.Sprint(threads, " threads"))
			_, err = heuristics.Solve(t.Context(), model, heuristics.Iterations(0), heuristics.Target(1, 2))
			assert.ErrorContains(t, err, "target", "the model is free again")
		}
	}
}

func TestASecondGoroutineIsToldToClone(t *testing.T) {
	model := queens(t, 8)
	_, err := heuristics.Run(t.Context(), model, func(w *heuristics.Walk) error {
		solve := func(ctx context.Context) error {
			_, err := heuristics.Solve(ctx, model, heuristics.Iterations(10))
			return err
		}
		errs := make(chan error)
		go func() { errs <- solve(t.Context()) }()
		assert.ErrorContains(t, <-errs, "Model.Clone")
		go func() { errs <- solve(w.Context()) }()
		assert.NoError(t, <-errs, "a run within the walk")
		return solve(t.Context())
	})
	assert.NoError(t, err)
}
