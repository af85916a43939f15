package fused_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
)

func TestSwapRowsOfPairCostsFollowTheMoves(t *testing.T) {
	for seed := range uint64(20) {
		rng, m := rand.New(rand.NewPCG(seed, 9)), builder.New()
		domains, cells := make([]ls.Domain, 9), make([][]int, 6)
		for i := range domains {
			domains[i] = ls.Values(rng.Perm(6)[:4+rng.IntN(3)]...)
		}
		for i := range cells {
			cells[i] = rng.Perm(6 + int(seed%2))
			for j := 0; seed%2 == 0 && j < i; j++ {
				cells[i][j] = cells[j][i]
			}
		}
		x, table := m.IntEach("x", domains), m.ConstMatrix(cells)
		cost := m.ArrayOf(30, func(int) builder.Expr {
			at := rng.Perm(7) // the last two variables stay outside
			return table.Element(x.At(at[0]), x.At(at[1]).Add(int(seed%2))).Mul(rng.IntN(9) - 3)
		}).Sum()
		model, err := m.Close()
		require.NoError(t, err)
		o, vars := model.Objective(cost), model.Variables()
		for range 60 {
			model.Randomize(vars[rng.IntN(len(vars)):])
			first := vars[rng.IntN(len(vars))]
			for i, delta := range o.SwapDeltas(first, vars, nil) {
				require.Equal(t, o.SwapDelta(first, vars[i]), delta, "seed %d", seed)
			}
		}
	}
}
