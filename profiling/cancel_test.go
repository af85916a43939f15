package profiling_test

import (
	"context"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/heuristics"
)

// BenchmarkCancel reports the longest that Solve takes to return on a million queens, once it is cancelled.
// Each round cancels at several times after the call, or after the first assignment is known.
func BenchmarkCancel(b *testing.B) {
	const ms = time.Millisecond
	for _, c := range []struct {
		name       string
		afterFirst bool
		delays     []time.Duration
	}{
		{"before-first-step", false, []time.Duration{0, 10 * ms, 300 * ms, 1000 * ms}},
		{"around-first-step", true, []time.Duration{0, 5 * ms, 20 * ms, 80 * ms}},
		{"later", true, []time.Duration{500 * ms, 3000 * ms}},
	} {
		b.Run(c.name, func(b *testing.B) {
			var longest time.Duration
			for b.Loop() {
				for _, delay := range c.delays {
					longest = max(longest, cancelledSolve(b, c.afterFirst, delay))
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(float64(longest)/float64(ms), "longest-ms")
		})
	}
}

func cancelledSolve(b *testing.B, afterFirst bool, delay time.Duration) time.Duration {
	// What a cancelled run was building goes on by itself for a while, and would slow down the next.
	defer func(idle int) {
		for runtime.NumGoroutine() > idle {
			time.Sleep(time.Millisecond)
		}
	}(runtime.NumGoroutine())
	m := builder.New()
	describeQueens(m, 1_000_000)
	model, err := m.Close()
	require.NoError(b, err)
	runtime.GC()
	ctx, cancel := context.WithCancel(b.Context())
	defer cancel()
	cancelled, armed := make(chan time.Time, 1), false
	arm := func() {
		if !armed {
			armed = true
			time.AfterFunc(delay, func() { cancelled <- time.Now(); cancel() })
		}
	}
	if !afterFirst {
		arm()
	}
	result, err := heuristics.Solve(ctx, model, heuristics.OnImprove(func(heuristics.Result) { arm() }))
	waited := time.Since(<-cancelled)
	require.NoError(b, err)
	require.Equal(b, heuristics.StopCancelled, result.StopReason)
	return waited
}
