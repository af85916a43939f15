package profiling_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/heuristics"
)

func permutation(m *builder.Model, n int) builder.Array {
	x := m.Int("x", n, builder.Range(1, n))
	m.Require(x.AllDifferent())
	return x
}

func describeMagicSquare(m *builder.Model, n int) {
	x, total := permutation(m, n*n).Reshape(n, n), n*(n*n+1)/2
	for i := range n {
		m.Require(x.Row(i).Sum().Eq(total), x.Column(i).Sum().Eq(total))
	}
	m.Require(m.ArrayOf(n, func(i int) builder.Expr { return x.At(i, i) }).Sum().Eq(total))
	m.Require(m.ArrayOf(n, func(i int) builder.Expr { return x.At(n-1-i, i) }).Sum().Eq(total))
}

func describeCostas(m *builder.Model, n int) {
	x := permutation(m, n)
	for apart := 1; apart < n-1; apart++ {
		m.Require(x.Slice(apart, n).Map(func(i int, later builder.Expr) builder.Expr { return later.Sub(x.At(i)) }).AllDifferent())
	}
}

func describeLangford(m *builder.Model, n int) {
	place := permutation(m, 2*n)
	for i := range n {
		m.Require(place.At(i).Sub(place.At(n + i)).Abs().Eq(i + 2))
	}
}

// BenchmarkPuzzles reports the median time that Close and Solve take on one thread, with a new seed in each round.
func BenchmarkPuzzles(b *testing.B) {
	for _, c := range []struct {
		name     string
		describe func(m *builder.Model, n int)
		n        int
	}{
		{"magic-square", describeMagicSquare, 30}, {"costas", describeCostas, 16}, {"langford", describeLangford, 100},
	} {
		b.Run(c.name, func(b *testing.B) {
			var times []time.Duration
			for b.Loop() {
				m := builder.New()
				c.describe(m, c.n)
				began := time.Now()
				model, err := m.Close()
				require.NoError(b, err)
				result, err := heuristics.Solve(b.Context(), model, heuristics.Threads(1), heuristics.Seed(uint64(1+len(times))))
				require.NoError(b, err)
				require.True(b, result.Feasible)
				times = append(times, time.Since(began))
			}
			slices.Sort(times)
			b.ReportMetric(float64(times[len(times)/2])/float64(time.Millisecond), "median-ms")
		})
	}
}
