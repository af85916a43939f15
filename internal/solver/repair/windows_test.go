package repair

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// From a schedule that wastes time, windows alone must reach the shortest, which moves all the tasks after them.
func TestWindowsCloseTheGapsOfASchedule(t *testing.T) {
	const tasks, spacing = 30, 12
	for _, cumulative := range []bool{false, true} {
		p, rng, total := problem.New(), rand.New(rand.NewPCG(1, 2)), 0
		p.Goal, p.Objective = problem.Minimize, p.AddVariable(intset.Range(0, tasks*spacing))
		var starts, durations []problem.Var
		for i := range tasks {
			start, duration := p.AddVariable(intset.Range(0, tasks*spacing)), 1+rng.IntN(9)
			p.Introduced[start], total = false, total+duration
			p.Add(problem.Plain(problem.Linear[problem.Var]{Vars: []problem.Var{start, p.Objective}, Coefs: []int{1, -1}, Bound: -duration}))
			starts, durations = append(starts, start), append(durations, p.AddVariable(intset.Of(duration)))
			p.WarmStart = append(p.WarmStart, problem.Hint{Var: start, Value: i * spacing})
		}
		if one := problem.True.Var; cumulative {
			p.Add(problem.Plain(problem.Cumulative[problem.Var]{Starts: starts, Durations: durations, Demands: slices.Repeat([]problem.Var{one}, tasks), Capacity: one}))
		} else {
			p.Add(problem.Plain(problem.Disjunctive[problem.Var]{Starts: starts, Durations: durations}))
		}
		r := New(p, 1, func() bool { return false })
		r.Step()
		require.Greater(t, r.bestLoss, total)
		window := r.windowRepair(0.15)
		for try := 0; try < 2000 && r.bestLoss > total; try++ {
			r.conclude(window.run(window))
		}
		assert.Equal(t, total, r.bestLoss)
	}
}
