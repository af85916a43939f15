package heuristics_test

import (
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/heuristics"
)

// jobShop states a random job shop but for its goal, and returns its starts and ends, and the load of its busiest machine.
func jobShop(m *builder.Model, jobs, machines, unit int) (start, end builder.Array, load int) {
	rng := rand.New(rand.NewPCG(1, 2))
	var machine, duration []int
	loads := make([]int, machines)
	for range jobs {
		for _, k := range rng.Perm(machines) {
			machine, duration = append(machine, k), append(duration, unit*(1+rng.IntN(99)))
			loads[k] += duration[len(duration)-1]
		}
	}
	start = m.Int("start", len(machine), builder.Range(0, machines*slices.Max(loads)))
	end = start.Map(func(i int, s builder.Expr) builder.Expr { return s.Add(duration[i]) })
	for i := range machine {
		if i%machines > 0 {
			m.Require(end.At(i - 1).Le(start.At(i)))
		}
	}
	m.Require(start.DisjunctiveOn(duration, m.Array(machine)))
	return start, end, slices.Max(loads)
}

func solveSchedule(t *testing.T, m *builder.Model, iterations int, options ...heuristics.Option) heuristics.Result {
	model, err := m.Close()
	require.NoError(t, err)
	result, err := heuristics.Solve(t.Context(), model, append(options, heuristics.Threads(1), heuristics.Seed(1), heuristics.Iterations(iterations))...)
	require.NoError(t, err)
	require.True(t, result.Feasible)
	return result
}

func TestALargeShopIsScheduledAtOnceWhateverItsHorizon(t *testing.T) {
	var allocated []uint64
	for _, unit := range []int{1, 1_000_000} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		m := builder.New()
		_, end, load := jobShop(m, 200, 10, unit)
		m.Minimize(end.Max())
		assert.Less(t, solveSchedule(t, m, 3).Objectives[0], load*3/2)
		runtime.ReadMemStats(&after)
		allocated = append(allocated, after.TotalAlloc-before.TotalAlloc)
	}
	assert.Less(t, allocated[1], 2*allocated[0])
}

// Each wording must come near the makespan of the plain one, which shifting single starts misses by far.
func TestWordingsAndUnknownConstraintsLeaveTheSearchWorking(t *testing.T) {
	best := math.MaxInt
	for _, state := range []func(m *builder.Model, start, end builder.Array){
		func(m *builder.Model, _, end builder.Array) { m.Minimize(end.Max()) },
		func(m *builder.Model, _, end builder.Array) {
			makespan := m.Var("makespan", builder.Range(0, 100_000))
			m.Require(end.Le(makespan))
			m.Minimize(makespan)
		},
		func(m *builder.Model, _, end builder.Array) {
			makespan := m.Var("makespan", builder.Range(0, 100_000))
			m.Require(makespan.Eq(end.Max()))
			m.Minimize(makespan)
		},
		func(m *builder.Model, start, end builder.Array) {
			m.Require(start.Slice(0, 20).CustomConstraint("odd", func(v []int) int { return (v[3] + v[17] + 1) % 2 }))
			m.Require(m.Int("other", 5, builder.Range(0, 4)).AllDifferent())
			m.Minimize(end.Max())
		},
		func(m *builder.Model, start, end builder.Array) {
			late := m.Int("late", end.Len(), builder.Range(0, 100_000))
			m.Require(late.Ge(end.Map(func(_ int, e builder.Expr) builder.Expr { return e.Sub(100) })))
			m.Minimize(late.Max().Add(100).Mul(1000).Add(start.At(0)).Div(1000))
		},
	} {
		m := builder.New()
		start, end, _ := jobShop(m, 10, 6, 1)
		state(m, start, end)
		got := solveSchedule(t, m, 600).Objectives[0]
		best = min(best, got)
		assert.LessOrEqual(t, got, best+best/10)
	}
}

func TestTasksWaitWhereTheGoalWantsThemLate(t *testing.T) {
	m := builder.New()
	start, due := m.Int("start", 12, builder.Range(0, 5000)), make([]int, 12)
	for i := range due {
		due[i] = 300 * (1 + i/2) // two tasks want each time, so one of them misses it by a duration
	}
	m.Require(start.Disjunctive(7))
	m.Minimize(start.Map(func(i int, s builder.Expr) builder.Expr { return s.Sub(due[i]).Abs() }).Sum())
	assert.Equal(t, []int{6 * 7}, solveSchedule(t, m, 200_000, heuristics.Target(6*7)).Objectives)
}
