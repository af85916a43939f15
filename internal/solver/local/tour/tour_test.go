package tour

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/ls"
)

type alone struct{}

func (alone) Best() (*ls.Solution, []int) { return nil, []int{1, 0} }
func (alone) Halted() bool                { return false }

func TestTheLengthThatItKeepsIsThatOfItsCircuit(t *testing.T) {
	for seed := range uint64(20) {
		rng := rand.New(rand.NewPCG(seed, 4))
		n, symmetric := 8+rng.IntN(30), seed%2 == 0
		costs := make([][]int, n)
		for i := range costs {
			costs[i] = rng.Perm(n)
			for j := 0; symmetric && j < i; j++ {
				costs[i][j] = costs[j][i]
			}
		}
		m := builder.New()
		next := m.Int("next", n, ls.Range(0, n-1))
		m.Require(next.Circuit(0))
		m.Minimize(next.Map(func(i int, e builder.Expr) builder.Expr { return m.Array(costs[i]).Element(e) }).Sum())
		model, err := m.Close()
		require.NoError(t, err)
		plan := structure.Analyse(model, structure.Loose(model))
		require.True(t, Applies(model, plan))

		g := tactic.NewSearchState(model, plan, alone{}, false)
		g.Start(moves.Random)
		tour, first := New(g), model.GoalValue(0)
		tour.Begin()
		for step := range 1000 {
			tour.Step()
			length := 0
			for city := range n {
				length += costs[city][tour.next(city)]
			}
			require.Equal(t, length, model.GoalValue(0)+tour.length, "seed %d, step %d", seed, step)
			require.Zero(t, model.Violations())
		}
		assert.Equal(t, symmetric, tour.symmetric)
		assert.Less(t, model.GoalValue(0), first)
	}
}
