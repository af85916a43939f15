package builder_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

// ward plans four weeks for 20 nurses, with few changes from a plan unless that is nil.
func ward(t *testing.T, plan *ls.Solution) *ls.Model {
	const nurses, days = 20, 28
	shifts, staff := []int{0, 1, 2, 3}, []int{8, 5, 5, 2}
	steps := [][]int{{0, 0, 0}, {0, 1, 1}, {0, 2, 2}, {0, 3, 3}, {1, 0, 0}, {1, 1, 1}, {1, 2, 2}, {1, 3, 3}, {2, 0, 0}, {2, 2, 2}, {2, 3, 3}, {3, 0, 0}, {3, 3, 3}}
	m := builder.New()
	shift, soft := m.Matrix("shift", nurses, days, builder.Range(0, 3)), m.System()
	for d := range days {
		m.Require(shift.Column(d).GlobalCardinality(shifts, staff, staff))
	}
	for n := range nurses {
		row := shift.Row(n)
		m.Require(row.Sequence(builder.Range(1, 3), 6, 0, 5), row.Regular(0, shifts, steps))
		soft.PostWeighted(5, row.Count(3).Le(3))
		for saturday := 5; saturday < days; saturday += 7 {
			soft.PostWeighted(2, row.Slice(saturday, saturday+2).Count(0).Ne(1))
		}
	}
	if plan != nil {
		m.Minimize(shift.Changes(plan))
	}
	m.Minimize(soft)
	model, err := m.Close()
	require.NoError(t, err)
	return model
}

func TestReplanningMakesFewChanges(t *testing.T) {
	solve := func(model *ls.Model, start *ls.Solution) heuristics.Result {
		result, err := heuristics.Solve(t.Context(), model, heuristics.WarmStart(start), heuristics.Threads(1), heuristics.Iterations(100_000))
		require.NoError(t, err)
		require.True(t, result.Feasible)
		return result
	}
	plan := solve(ward(t, nil), nil).Solution
	replan := func(model *ls.Model) int {
		// Four nurses fall ill, each on a working day.
		for _, cell := range []int{30, 150, 300, 500} {
			for plan.Named("shift")[cell] == 0 {
				cell++
			}
			require.NoError(t, model.Variables()[cell].Pin(0))
		}
		return len(model.Changes(plan, solve(model, plan).Solution))
	}
	few, many := replan(ward(t, plan)), replan(ward(t, nil))
	t.Logf("%d changes with the objective, %d with a warm start alone", few, many)
	// Each illness takes two changes at the least: the nurse's, and a stand-in's.
	assert.GreaterOrEqual(t, few, 8)
	assert.LessOrEqual(t, few, 12)
}
