package tactic

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/internal/solver/local/structure"
)

func TestAConstraintInSmallUnitsIsScaledUpToOneInLargeUnits(t *testing.T) {
	for minutes, want := range map[int][]int{480: {1, 480}, 3: {1, 1}} {
		m := builder.New()
		x := m.Int("shift", 10, builder.Range(0, 2))
		worked := x.Map(func(_ int, s builder.Expr) builder.Expr { return m.Array([]int{0, minutes, minutes}).Element(s) })
		m.Require(worked.Sum().Ge(6*minutes), x.Count(2).Le(3))
		model, err := m.Close()
		require.NoError(t, err)
		rules, rescaled := balance(structure.Loose(model).Constraints, 2)
		assert.Equal(t, want, []int{rules[0].scale, rules[1].scale})
		assert.Equal(t, want[1] > 1, rescaled)
	}
}

func TestBetweenGoesByEqualFactors(t *testing.T) {
	for progress, want := range map[float64]float64{0: 16, 0.25: 8, 0.5: 4, 1: 1} {
		assert.InEpsilon(t, want, Between(16, 1, progress), 0.01)
	}
}

type limited struct {
	Pace
	spent float64
}

func (l *limited) Spent() float64 { return l.spent }

func TestRoundsEndBeforeTheRunDoes(t *testing.T) {
	run := &limited{spent: 0.5}
	state := &SearchState{pace: run}
	plain, last := state.NewRound(100, false), state.NewRound(100, true)
	assert.InDelta(t, 1, plain.Progress(100), 0)
	assert.Zero(t, last.Progress(100), "the last round goes by the limit alone")
	run.spent = 0.99
	assert.Greater(t, plain.Progress(1), 1.0)
	assert.Greater(t, last.Progress(1), 1.0)
}
