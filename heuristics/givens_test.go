package heuristics_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

func TestSolvePinsWhatEquationsForce(t *testing.T) {
	for name, c := range map[string]struct {
		givens     [][2]int
		violations int
		want       []int
	}{
		"every variable":       {[][2]int{{0, 3}, {1, 1}, {2, 2}}, 0, []int{3, 1, 2}},
		"all but one":          {[][2]int{{0, 2}, {2, 1}}, 0, []int{2, 3, 1}},
		"against each other":   {[][2]int{{0, 2}, {0, 3}}, 1, nil},
		"against a constraint": {[][2]int{{0, 2}, {1, 2}}, 1, nil},
		"outside the domain":   {[][2]int{{0, 4}}, 1, nil},
	} {
		for threads := 1; threads <= 2; threads++ {
			m := builder.New()
			x := m.Int("x", 3, ls.Range(1, 3))
			m.Require(x.AllDifferent())
			for _, given := range c.givens {
				m.Require(x.At(given[0]).Add(1).Eq(given[1] + 1))
			}
			model, err := m.Close()
			require.NoError(t, err)
			result, err := heuristics.Solve(t.Context(), model, heuristics.Iterations(2000), heuristics.Threads(threads))
			require.NoError(t, err, name)
			require.Equal(t, c.violations, result.Violations, name)
			if c.want != nil {
				require.Equal(t, c.want, result.Solution.Named("x"), name)
				require.LessOrEqual(t, result.Iterations, 1, name)
			}
			for _, v := range model.Variables() {
				require.False(t, v.Pinned(), "the caller's model keeps no pin")
			}
		}
	}
}
