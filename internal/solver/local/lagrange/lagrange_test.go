package lagrange

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/internal/solver/local/additive"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/ls"
)

// knowing is a walk that knows a solution with some loss.
type knowing struct {
	solution *ls.Solution
	loss     int
}

func (k knowing) Best() (*ls.Solution, []int) { return k.solution, []int{0, k.loss} }
func (knowing) Halted() bool                  { return false }

func weighting(t *testing.T, m *builder.Model, bestLoss int) *Weighting {
	model, err := m.Close()
	require.NoError(t, err)
	plan := structure.Loose(model)
	form := additive.Read(model, plan)
	require.True(t, CanWeigh(form))
	w := NewWeighting(tactic.NewSearchState(model, plan, knowing{model.Save(), bestLoss}, false), form)
	w.Begin()
	return w
}

// Covering the edges of a ring of five takes three nodes, or half of each.
func TestThePricesReachTheBoundOfTheLinearRelaxation(t *testing.T) {
	m := builder.New()
	x := m.Bool("x", 5)
	for i := range 5 {
		m.Require(x.At(i).Add(x.At((i + 1) % 5)).Ge(1))
	}
	m.Minimize(x.Sum().Mul(100))
	w := weighting(t, m, 300)
	for range 300 {
		w.pricing.step(thorough)
	}
	assert.InDelta(t, 249, w.pricing.bound, 1.001)
}

func TestTheKeptScoresAreThoseOfARecount(t *testing.T) {
	const n = 30
	rng, m := rand.New(rand.NewPCG(1, 5)), builder.New()
	x := m.Bool("x", n)
	numbers := func(least, most int) []int {
		list := make([]int, n)
		for i := range list {
			list[i] = least + rng.IntN(most-least+1)
		}
		return list
	}
	m.Require(x.WeightedSum(numbers(0, 9)).Ge(60), x.WeightedSum(numbers(-5, 5)).Le(-4), x.WeightedSum(numbers(0, 2)).Eq(11))
	m.Minimize(x.WeightedSum(numbers(-3, 20)))
	w := weighting(t, m, 20)
	recount := additive.NewPenalties(w.Assignment, 0)
	for range 1000 {
		w.Step()
		copy(recount.Rows, w.weights)
		for _, x := range w.core.movable {
			require.InDelta(t, recount.Delta(w.other(x)), w.scores[x], 1e-6)
		}
	}
	assert.Greater(t, w.epochs, 1)
}
