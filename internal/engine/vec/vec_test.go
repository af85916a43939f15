package vec

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// paths returns the settings of accelerated that this machine can run.
func paths(tb testing.TB) []bool {
	native := accelerated
	tb.Cleanup(func() { accelerated = native })
	return slices.Compact([]bool{false, native})
}

func indexes(a []int, keep func(int) bool) []int32 {
	var list []int32
	for i, v := range a {
		if keep(v) {
			list = append(list, int32(i))
		}
	}
	return list
}

func TestBothPathsMatchPlainLoops(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	pool := []int{math.MinInt, -1 << 40, -3, 0, 1, 2, 1 << 32, math.MaxInt}
	for _, accelerated = range paths(t) {
		for n := 1; n <= 200; n++ {
			a, counts := make([]int, n), make([]int32, n)
			for i := range a {
				a[i], counts[i] = pool[rng.IntN(len(pool))], rng.Int32N(3)
			}
			v := a[rng.IntN(n)]
			equal, above := indexes(a, func(x int) bool { return x == v }), indexes(a, func(x int) bool { return x > 0 })
			require.Equal(t, len(equal), CountEqual(a, v))
			require.Equal(t, len(above), CountPositive(a))
			require.Equal(t, above, AppendPositive(nil, a, 0))
			for k, at := range append(equal, -1) {
				require.Equal(t, int(at), NthEqual(a, v, k))
			}

			row, want := slices.Clone(a), make([]int, n)
			AddScaled(row, a, 1)
			AddScaled(row, a, -5)
			AddWherePositive(row, counts, -7)
			for i := range want {
				want[i] = -3*a[i] - 7*min(int(counts[i]), 1)
			}
			require.Equal(t, want, row)
		}
	}
}

func TestBothPathsReadNarrowEntries(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	pool := []int16{math.MinInt16, -200, 0, 1, 300, math.MaxInt16}
	for _, accelerated = range paths(t) {
		for n := 1; n <= 64; n++ {
			var a [64]int16
			for i := range a {
				a[i] = pool[rng.IntN(len(pool))]
			}
			wide, twice, v := make([]int, n), make([]int, n), int(a[0])
			AddNarrow(wide, a[:], 1)
			AddNarrow(twice, a[:], 2)
			for i := range wide {
				require.Equal(t, []int{int(a[i]), 2 * int(a[i])}, []int{wide[i], twice[i]})
			}
			below, equal := CompareNarrow(&a, n, a[0])
			require.Equal(t, indexes(wide, func(x int) bool { return x < v }), AppendBits(nil, []uint64{below}))
			require.Equal(t, indexes(wide, func(x int) bool { return x == v }), AppendBits(nil, []uint64{equal}))
		}
	}
}

func TestExtremesAreFoundAtEveryPlace(t *testing.T) {
	for _, accelerated = range paths(t) {
		for n := 2; n <= 70; n++ {
			for at := range n {
				// The entries on either side would win if a kernel read past its slice.
				padded := append(append([]int{math.MinInt, math.MaxInt}, make([]int, n)...), math.MinInt, math.MaxInt)
				a := padded[2 : 2+n]
				a[at], a[(at+1)%n] = -1<<40, 1<<40
				require.Equal(t, -1<<40, Min(a))
				require.Equal(t, 1<<40, Max(a))
			}
		}
	}
}

func BenchmarkRow(b *testing.B) {
	const n = 4096
	row, counts := make([]int, n), make([]int32, n)
	for i := range counts {
		counts[i] = int32(i % 3)
	}
	for _, accelerated = range paths(b) {
		b.Run(fmt.Sprintf("avx2=%t", accelerated), func(b *testing.B) {
			for b.Loop() {
				AddWherePositive(row, counts, 1)
				CountEqual(row, Min(row))
			}
		})
	}
}

func TestPickLeastIsUniformAcrossBlocks(t *testing.T) {
	rng, a := rand.New(rand.NewPCG(3, 4)), slices.Repeat([]int{5}, 3*Block+7)
	a[3] = 4 // least in its block, but not overall
	ties := []int{Block, Block + 1, Block + 700, 3*Block + 6}
	for _, at := range ties {
		a[at] = -2
	}
	picks := map[int]int{}
	for range 4000 {
		picks[PickLeast(rng, a)]++
	}
	require.Len(t, picks, len(ties))
	for _, at := range ties {
		require.InDelta(t, 1000, picks[at], 120)
	}
	require.Equal(t, -1, PickLeast(rng, nil))
}
