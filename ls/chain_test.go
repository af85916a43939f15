package ls_test

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
)

// chains each nest n objects, over variables that start at 1. The last variable is the innermost.
var chains = map[string]func(m *builder.Model, x builder.Array) (top ls.Source, cost int){
	"sums": func(_ *builder.Model, x builder.Array) (ls.Source, int) {
		return nest(x, func(e builder.Expr) builder.Expr { return e }, func(inner, e builder.Expr) builder.Expr { return inner.Add(e) }), x.Len()
	},
	"absolute values": func(_ *builder.Model, x builder.Array) (ls.Source, int) {
		return nest(x, builder.Expr.Abs, func(inner, e builder.Expr) builder.Expr { return inner.Add(e).Abs() }), x.Len()
	},
	"conjunctions": func(_ *builder.Model, x builder.Array) (ls.Source, int) {
		return nest(x, isZero, func(inner builder.Constraint, e builder.Expr) builder.Constraint { return inner.And(isZero(e)) }), x.Len()
	},
	"disjunctions": func(_ *builder.Model, x builder.Array) (ls.Source, int) {
		return nest(x, isZero, func(inner builder.Constraint, e builder.Expr) builder.Constraint {
			return inner.Or(isZero(e).Weight(2))
		}), 1
	},
	"objectives": func(m *builder.Model, x builder.Array) (ls.Source, int) {
		first := func(e builder.Expr) builder.Objective { return m.Objective(e) }
		return nest(x, first, func(inner builder.Objective, e builder.Expr) builder.Objective { return inner.Add(e) }), x.Len()
	},
}

func isZero(e builder.Expr) builder.Constraint { return e.Eq(0) }

func nest[T any](x builder.Array, first func(builder.Expr) T, next func(T, builder.Expr) T) T {
	chain := first(x.At(x.Len() - 1))
	for i := x.Len() - 2; i >= 0; i-- {
		chain = next(chain, x.At(i))
	}
	return chain
}

// useChain builds a chain, asks each kind of question, and returns the bytes that this allocated.
func useChain(tb testing.TB, name string, n int) uint64 {
	tb.Helper()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	m := builder.New()
	top, cost := chains[name](m, m.Bool("x", n))
	model := compile(tb, m)
	for _, x := range model.Variables() {
		x.Set(1)
	}
	o, innermost := model.Objective(top), model.Variables()[n-1]
	require.Equal(tb, cost, o.Cost())
	require.Positive(tb, o.Blame(innermost))
	require.Equal(tb, -1, o.AssignDelta(innermost, 0))
	innermost.Set(0)
	require.Equal(tb, cost-1, o.Cost())
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestLongChainsNeitherRecurseNorGrowQuadratically(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	for name := range chains {
		t.Run(name, func(t *testing.T) {
			n := 20_000
			if name == "sums" {
				n = 100_000
			}
			short := useChain(t, name, n/10)
			require.Less(t, useChain(t, name, n), 20*short)
		})
	}
}

func BenchmarkChains(b *testing.B) {
	for name := range chains {
		for _, n := range []int{10_000, 100_000} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				for b.Loop() {
					useChain(b, name, n)
				}
			})
		}
	}
}
