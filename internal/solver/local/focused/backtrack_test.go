package focused

import (
	"math"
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

type keeper struct{ score []int }

func (k *keeper) Best() (*ls.Solution, []int) { return nil, k.score }
func (*keeper) Halted() bool                  { return false }

// lowestLoss tries all assignments of the variables.
func lowestLoss(model *ls.Model, loss ls.Expr, vars []*ls.Var) int {
	if len(vars) == 0 && model.Violations() == 0 {
		return loss.Value()
	}
	lowest := math.MaxInt
	if len(vars) > 0 {
		for v := range vars[0].Domain().Values() {
			vars[0].Set(v)
			lowest = min(lowest, lowestLoss(model, loss, vars[1:]))
		}
	}
	return lowest
}

func TestBacktrackingEndsAtTheOptimum(t *testing.T) {
	solvable := 0
	for seed := range uint64(60) {
		rng, m := rand.New(rand.NewPCG(seed, 1)), builder.New()
		weights := func() []int {
			return []int{rng.IntN(7) - 3, rng.IntN(7) - 3, 1 + rng.IntN(3), rng.IntN(7) - 3, -1 - rng.IntN(3)}
		}
		x := m.Int("x", 5, []ls.Domain{builder.Range(1, 5), builder.Range(-3, 3), builder.Values(-4, -1, 0, 2, 3, 7)}[seed%3])
		if seed%2 == 0 {
			m.Require(x.AllDifferent(), m.Array(distances(x), 3).AllDifferent())
		} else {
			m.Require(m.Array(differences(x, 1), differences(x, 3), 2).AllDifferent(), x.At(1).Lt(x.At(3)))
		}
		m.Require(x.WeightedSum(weights()).Le(rng.IntN(6)), x.At(0).Sub(x.At(4)).Abs().Ge(2), x.At(2).Mul(2).Sub(x.At(4)).Abs().Le(5))
		if goal := x.WeightedSum(weights()).Add(9); seed%4 < 2 {
			m.Minimize(goal)
		} else {
			m.Maximize(goal)
		}
		model, err := m.Close()
		require.NoError(t, err)
		loss := model.Expr(model.Goals()[0].Loss())
		lowest := lowestLoss(model, loss, model.Variables())

		plan, best := structure.Grouped(model, structure.Loose(model)), &keeper{[]int{1, math.MaxInt}}
		form := Read(model, plan)
		if form == nil { // a clique with too few cells
			require.Equal(t, math.MaxInt, lowest, seed)
			continue
		}
		if !form.CanBacktrack() { // a row that cannot hold
			require.Equal(t, math.MaxInt, lowest, seed)
			continue
		}
		b := NewBacktracking(tactic.NewSearchState(model, plan, best, false), form)
		for b.Start(moves.Random); !b.Retired; {
			before := model.Save()
			b.Step()
			if len(model.Changes(before, model.Save())) > 0 {
				require.Zero(t, model.Violations(), seed)
			}
			if model.Violations() == 0 {
				best.score = []int{0, min(best.score[1], loss.Value())}
			}
		}
		assert.Equal(t, lowest, best.score[1], seed)
		solvable += min(1, math.MaxInt-lowest)
	}
	assert.Greater(t, solvable, 30)
}
