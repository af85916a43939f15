package heuristics_test

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

func idle(w *heuristics.Walk) error {
	for w.Next() { //nolint:revive // it takes steps and nothing else
	}
	return nil
}

func TestEverySearchStopsAtEveryLimit(t *testing.T) {
	eachSearch(t, func(t *testing.T, search heuristics.Search) {
		nested := heuristics.Restarts(heuristics.Restarts(search, 7), 30)
		for _, search := range []heuristics.Search{search, nested} {
			result := run(t, pigeons(t, 6), search, heuristics.Iterations(100))
			assert.Equal(t, heuristics.StopIterations, result.StopReason)
			assert.Equal(t, 100, result.Iterations)
			assert.False(t, result.Feasible)

			result = run(t, pigeons(t, 6), search, heuristics.Stagnation(50))
			assert.Equal(t, heuristics.StopStagnation, result.StopReason)
			assert.Equal(t, result.BestIteration+50, result.Iterations)

			result = run(t, hiddenPigeons(t), search, heuristics.TimeLimit(time.Millisecond), heuristics.Threads(2))
			assert.Equal(t, heuristics.StopTime, result.StopReason)
		}
	})
}

func TestCancellationEndsTheRunAtTheNextStep(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	result, err := heuristics.Run(ctx, pigeons(t, 5), heuristics.Restarts(func(w *heuristics.Walk) error {
		for w.Next() {
			if w.Iteration() == 25 {
				cancel()
				assert.True(t, w.Stopped())
			}
		}
		return nil
	}, 10))
	require.NoError(t, err)
	assert.Equal(t, heuristics.StopCancelled, result.StopReason)
	assert.Equal(t, 25, result.Iterations)
}

func TestCancellationReachesEveryWalkOfSolve(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	result, err := heuristics.Solve(ctx, pigeons(t, 2000), heuristics.Threads(3), heuristics.TimeLimit(time.Hour),
		heuristics.OnImprove(func(heuristics.Result) { cancel() }))
	require.NoError(t, err)
	assert.Equal(t, heuristics.StopCancelled, result.StopReason)
	assert.NotNil(t, result.Solution)
}

func TestACancelledRunStillHasAResult(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	model := queens(t, 50000)
	result, err := heuristics.Solve(ctx, model, heuristics.Threads(2))
	require.NoError(t, err)
	assert.Equal(t, heuristics.StopCancelled, result.StopReason)
	assert.Zero(t, result.Iterations)
	assert.Equal(t, model.Violations(), result.Violations)
}

func TestWithinEndsOnlyTheInnerSearch(t *testing.T) {
	result := run(t, pigeons(t, 4), func(w *heuristics.Walk) error {
		require.NoError(t, w.Within(10, func(w *heuristics.Walk) error { return w.Within(100, idle) }))
		assert.Equal(t, 10, w.Iteration())
		assert.False(t, w.Stopped())
		return w.Within(1000, idle)
	}, heuristics.Iterations(40))
	assert.Equal(t, 40, result.Iterations)
}

func TestTargetsAndBoundsEndARun(t *testing.T) {
	m := builder.New()
	x := m.Int("x", 20, builder.Range(0, 9))
	m.Maximize(x.Sum())
	model := closed(t, m)

	result := solve(t, model, heuristics.Target(100))
	assert.Equal(t, heuristics.StopTarget, result.StopReason)
	assert.GreaterOrEqual(t, result.Objectives[0], 100)

	result = solve(t, model)
	assert.Equal(t, heuristics.StopOptimal, result.StopReason)
	assert.Equal(t, []int{180}, result.Objectives)
	assert.Equal(t, 180, model.GoalValue(0), "the model is left at the best solution")
}

func TestBadOptionsAreErrors(t *testing.T) {
	for want, option := range map[string]heuristics.Option{
		"time limit":    heuristics.TimeLimit(-1),
		"iteration":     heuristics.Iterations(-1),
		"stagnation":    heuristics.Stagnation(0),
		"threads":       heuristics.Threads(0),
		"no objective":  heuristics.Target(3),
		"another model": heuristics.WarmStart(&ls.Solution{}),
	} {
		result, err := heuristics.Solve(t.Context(), queens(t, 4), option)
		require.ErrorContains(t, err, want)
		assert.Equal(t, heuristics.StopError, result.StopReason)
	}
	_, err := heuristics.Solve(t.Context(), nil)
	require.ErrorContains(t, err, "nil")
	_, err = heuristics.Run(t.Context(), queens(t, 4), heuristics.Restarts(nil, 5))
	require.ErrorContains(t, err, "nil")
	_, err = heuristics.Named("taboo")
	require.ErrorContains(t, err, "tabu")
}

func TestAnErrorInOneWalkEndsAll(t *testing.T) {
	failure := errors.New("out of ideas")
	for _, limit := range []heuristics.Option{nil, heuristics.Iterations(1 << 60)} {
		_, err := heuristics.Run(t.Context(), pigeons(t, 4), func(w *heuristics.Walk) error {
			if w.Index() == 1 {
				return failure
			}
			return idle(w)
		}, heuristics.Threads(3), limit)
		require.ErrorIs(t, err, failure)
	}
}

func TestMisuseOfTheModelEndsTheRun(t *testing.T) {
	result, err := heuristics.Run(t.Context(), pigeons(t, 4), func(w *heuristics.Walk) error {
		for w.Next() {
			w.Model().Variables()[0].Set(99)
		}
		return nil
	})
	require.ErrorContains(t, err, "cannot take 99")
	assert.Equal(t, 1, result.Iterations)
}

func TestCallbacksSeeEachImprovementInTurn(t *testing.T) {
	model := layout(t, 12)
	judge := model.Clone()
	var last heuristics.Result
	var inside atomic.Bool
	result := solve(t, model, heuristics.Threads(3), heuristics.Iterations(500), heuristics.OnImprove(func(r heuristics.Result) {
		assert.False(t, inside.Swap(true))
		judge.Restore(r.Solution)
		now := resultOf(judge)
		assert.Equal(t, now.Objectives, r.Objectives)
		assert.True(t, now.Better(last, judge))
		last = now
		inside.Store(false)
	}))
	assert.Equal(t, last.Objectives, result.Objectives)
	assert.Equal(t, result.Objectives[0], result.History[len(result.History)-1].Objective)
}

func TestProgressIsReportedWhileNothingImproves(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	reports := 0
	_, err := heuristics.Run(ctx, pigeons(t, 4), idle, heuristics.OnProgress(time.Millisecond, func(r heuristics.Result) {
		assert.Equal(t, 3, r.Violations)
		if reports++; reports == 3 {
			cancel()
		}
	}))
	require.NoError(t, err)
	assert.GreaterOrEqual(t, reports, 3)
}

func TestStepsThatImproveAllocateNothingInProportion(t *testing.T) {
	const n = 20000
	awaitAbandonedWork(t)
	model := pigeons(t, n)
	run(t, model, func(w *heuristics.Walk) error {
		vars, next := w.Model().Variables(), 1
		assert.Zero(t, testing.AllocsPerRun(n/2, func() {
			vars[next].Set(next + 1)
			next++
			w.Next()
		}))
		return nil
	}, heuristics.OnImprove(func(heuristics.Result) {}))
}

func BenchmarkNext(b *testing.B) {
	for name, model := range map[string]*ls.Model{"constraints": pigeons(b, 10), "objective": layout(b, 10)} {
		b.Run(name, func(b *testing.B) {
			_, err := heuristics.Run(b.Context(), model, idle, heuristics.Iterations(b.N))
			require.NoError(b, err)
		})
	}
}
