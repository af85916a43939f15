package insertion

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/ls"
)

const jobs, machines = 7, 4

func randomTimes(rng *rand.Rand) (times [][]int) {
	for range machines {
		row := make([]int, jobs)
		for j := range row {
			row[j] = rng.IntN(30)
		}
		times = append(times, row)
	}
	return times
}

func plainMakespan[T int | int32](times [][]int, order []T) int {
	var free [machines + 1]int
	for _, job := range order {
		for k, row := range times {
			free[k+1] = max(free[k], free[k+1]) + row[job]
		}
	}
	return free[machines]
}

func optimum(times [][]int, order []int) int {
	best := math.MaxInt
	for job := range jobs {
		if !slices.Contains(order, job) {
			best = min(best, optimum(times, append(order, job)))
		}
	}
	if len(order) == jobs {
		return plainMakespan(times, order)
	}
	return best
}

// chain returns when each place is done on the last machine.
func chain(m *builder.Model, time func(k, place int) builder.Expr) builder.Array {
	free := slices.Repeat([]builder.Expr{m.Const(0)}, machines)
	return m.ArrayOf(jobs, func(place int) builder.Expr {
		done := m.Const(0)
		for k := range free {
			done = time(k, place).Add(done.Max(free[k]))
			free[k] = done
		}
		return done
	})
}

type wording func(m *builder.Model, order builder.Array, times [][]int)

func byRows(m *builder.Model, order builder.Array, times [][]int) builder.Array {
	return chain(m, func(k, place int) builder.Expr { return m.Array(times[k]).Element(order.At(place)) })
}

func makespan(m *builder.Model, order builder.Array, times [][]int) {
	m.Minimize(byRows(m, order, times).At(jobs - 1))
}

func custom(m *builder.Model, order builder.Array, times [][]int) {
	m.Minimize(order.CustomObjective("makespan", func(v []int) int { return plainMakespan(times, v) }))
}

func build(t *testing.T, state wording, times [][]int) (*ls.Model, *structure.Plan) {
	m := builder.New()
	order := m.Int("order", jobs, builder.Range(0, jobs-1))
	m.Require(order.AllDifferent())
	state(m, order, times)
	model, err := m.Close()
	require.NoError(t, err)
	return model, structure.Analyse(model, structure.Loose(model))
}

func TestFindsFlowShopsAndNothingElse(t *testing.T) {
	for name, c := range map[string]struct {
		state         wording
		applies, shop bool
	}{
		"makespan": {makespan, true, true},
		"flat table": {func(m *builder.Model, order builder.Array, times [][]int) {
			all := m.Array(slices.Concat(times...))
			m.Minimize(chain(m, func(k, place int) builder.Expr { return all.Element(order.At(place).Add(k * jobs)) }).Max().Add(5))
		}, true, true},
		"flow time": {func(m *builder.Model, order builder.Array, times [][]int) { m.Minimize(byRows(m, order, times).Sum()) }, true, false},
		"custom":    {custom, true, false},
		"assignment": {func(m *builder.Model, order builder.Array, times [][]int) {
			m.Minimize(order.WeightedSum(times[0]))
		}, false, false},
	} {
		model, plan := build(t, c.state, randomTimes(rand.New(rand.NewPCG(1, 2))))
		assert.Equal(t, c.applies, Applies(model, plan), name)
		assert.Equal(t, c.shop, FindFlowShop(model, plan) != nil, name)
	}
}

func TestBestPlaceIsThatOfPlainEvaluation(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	times := randomTimes(rng)
	s := newSequence(FindFlowShop(build(t, makespan, times)))
	s.set([]int32{0, 1, 2, 3, 4, 5, 6})
	for range 500 {
		job, first := s.remove(rng.IntN(jobs)), rng.IntN(jobs)
		last, want := first+rng.IntN(jobs-first), math.MaxInt
		for at := first; at <= last; at++ {
			want = min(want, plainMakespan(times, slices.Insert(slices.Clone(s.jobs), at, job)))
		}
		at, got := s.bestPlace(job, first, last, -1, math.MaxInt32-1, func(int) bool { return true })
		s.insert(at, job)
		require.Equal(t, []int{want, want}, []int{int(got), plainMakespan(times, s.jobs)})
	}
}

type alone struct{}

func (alone) Best() (*ls.Solution, []int) { return nil, []int{1, 0} }
func (alone) Halted() bool                { return false }

func TestEachSearchFindsTheOptimum(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for range 5 {
		times := randomTimes(rng)
		want := optimum(times, nil)
		run := func(state wording, steps int, create func(*tactic.SearchState) tactic.Tactic) int {
			model, plan := build(t, state, times)
			s := tactic.NewSearchState(model, plan, alone{}, false)
			s.Start(moves.Random)
			searcher, best := create(s), math.MaxInt
			searcher.Begin()
			for range steps {
				searcher.Step()
				require.Zero(t, model.Violations())
				best = min(best, model.GoalValue(0))
			}
			return best
		}
		assert.Equal(t, want, run(makespan, 3, func(s *tactic.SearchState) tactic.Tactic { return NewGreedy(s, FindFlowShop(s.Model, s.Plan)) }))
		assert.Equal(t, want, run(custom, 30000, func(s *tactic.SearchState) tactic.Tactic { return NewAnnealing(s) }))

		// A beam with room for all orders is exact: it finds the optimum, and nothing below.
		s := newSequence(FindFlowShop(build(t, makespan, times)))
		for _, limit := range []int{want, want + 1} {
			b := beam{shops: [2]*FlowShop{s.shop, s.mirror}}
			for b.start(5040, int32(limit)); !b.done(); {
				b.step()
			}
			assert.Equal(t, limit > want, len(b.level) > 0)
			for _, p := range b.level {
				assert.Equal(t, want, plainMakespan(times, p.order))
			}
		}
	}
}
