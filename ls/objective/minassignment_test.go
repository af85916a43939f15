package objective_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
)

// BenchmarkMinAssignment finds and makes the best of all swaps of an open and a closed site.
func BenchmarkMinAssignment(b *testing.B) {
	for _, size := range []struct{ sites, clients, open int }{{100, 1000, 5}, {900, 900, 5}, {900, 900, 90}} {
		b.Run(fmt.Sprintf("%+v", size), func(b *testing.B) {
			rng, costs := rand.New(rand.NewPCG(1, 2)), make([][]int, size.clients)
			for i := range costs {
				costs[i] = rng.Perm(size.sites)
			}
			m := builder.New()
			flags := m.Bool("open", size.sites)
			model, err := m.Close()
			require.NoError(b, err)
			cost := model.Objective(flags.MinAssignment(costs).Add(flags.CondSum(rng.Perm(size.sites))))
			sites := model.Vars(flags)
			open, closed := sites[:size.open], sites[size.open:]
			for _, x := range open {
				x.Set(1)
			}
			var row []int
			for b.Loop() {
				leaving, entering, least := 0, 0, ls.Forbidden
				for i, x := range open {
					row = cost.SwapDeltas(x, closed, row)
					for j, delta := range row {
						if delta < least {
							leaving, entering, least = i, j, delta
						}
					}
				}
				open[leaving].Swap(closed[entering])
				open[leaving], closed[entering] = closed[entering], open[leaving]
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(open)*len(closed)), "ns/swap")
		})
	}
}
