package profiling_test

import (
	"fmt"
	"runtime"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
)

func describeQueens(m *builder.Model, n int) {
	queen := m.Int("queen", n, builder.Range(1, n))
	m.Require(queen.AllDifferent(), queen.PlusIndex(1).AllDifferent(), queen.PlusIndex(-1).AllDifferent())
}

func describeNestedSums(m *builder.Model, n int) {
	x, total := m.Int("x", n, builder.Range(0, 9)), m.Const(0)
	for i := range n {
		total = total.Add(x.At(i))
	}
	m.Require(total.Eq(n))
}

// BenchmarkBuild builds and closes each model at two sizes. Linear building takes the same time per element at both.
func BenchmarkBuild(b *testing.B) {
	for _, c := range []struct {
		name     string
		describe func(m *builder.Model, n int)
		n        int
	}{
		{"queens", describeQueens, 100_000}, {"queens", describeQueens, 1_000_000},
		{"nested-sums", describeNestedSums, 10_000}, {"nested-sums", describeNestedSums, 100_000},
	} {
		b.Run(fmt.Sprintf("%s/n=%d", c.name, c.n), func(b *testing.B) {
			var model *ls.Model
			b.ReportAllocs()
			for b.Loop() {
				m := builder.New()
				c.describe(m, c.n)
				var err error
				model, err = m.Close()
				require.NoError(b, err)
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*c.n), "ns/element")
			var memory runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&memory)
			b.ReportMetric(float64(memory.HeapAlloc)/1e6, "live-MB")
			runtime.KeepAlive(model)
		})
	}
}
