package schedule

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/local/tactic"
	"github.com/lslua/lslua/internal/solver/local/temporal"
	"github.com/lslua/lslua/ls"
)

// The network must hold all of each model, and agree with it about every schedule.
func TestGeneratedSchedulesSatisfyTheModel(t *testing.T) {
	eachWorkshop(t, func(t *testing.T, model *ls.Model, net *temporal.Network) {
		require.Empty(t, net.Unknown)
		require.True(t, net.Makespan && net.Regular)
		s := newSearch(stateOf(model, net), net, suitsTicks(net))
		sched, mover, feasible := s.newSchedule(), newShifter(s.generator, s.Rand), 0
		for try := range 30 {
			s.draw(sched, s.Rand, float64(try%3))
			mover.shift(sched.order, s.Rand.IntN(len(sched.order)))
			s.evaluate(sched)
			if try%2 == 1 {
				s.justify(sched, sched.cost[goalLevel])
				s.evaluate(sched)
			}
			if sched.cost[excessLevel] == 0 {
				require.True(t, s.write(sched))
				require.Zero(t, model.Violations())
				require.Equal(t, model.GoalValue(0), sched.cost[goalLevel])
				feasible++
			}
		}
		assert.Positive(t, feasible)
	})
}

func TestBothKindsOfProfileGiveTheSameStarts(t *testing.T) {
	compared := 0
	eachWorkshop(t, func(t *testing.T, model *ls.Model, net *temporal.Network) {
		if !suitsTicks(net) {
			return
		}
		compared++
		s := newSearch(stateOf(model, net), net, suitsTicks(net))
		a, b, general := s.newSchedule(), s.newSchedule(), newGenerator(net, false, s.Halted)
		for range 10 {
			s.draw(a, s.Rand, 1)
			b.copy(a)
			require.Equal(t, general.generate(b), s.generate(a))
			require.Equal(t, b.start, a.start)
			s.justify(a, s.makespan(a.start))
			general.justify(b, s.makespan(a.start))
			require.Equal(t, b.order, a.order)
		}
	})
	assert.Greater(t, compared, 50)
}

func TestTabuMovesKeepHeadsAndTailsRight(t *testing.T) {
	shops := 0
	eachWorkshop(t, func(t *testing.T, model *ls.Model, net *temporal.Network) {
		if !IsShop(net) {
			return
		}
		shops++
		s, fresh := NewShop(stateOf(model, net), net), NewShop(stateOf(model, net), net)
		s.Begin()
		s.Step()
		for range 25 {
			s.tabu.step()
			s.keep()
			fresh.tabu.target = s.tabu.target
			fresh.load(s.best)
			for i, v := range s.tabu.nodes[:len(s.tasks)] {
				require.Equal(t, fresh.tabu.nodes[i].reach, v.reach)
				require.False(t, slices.ContainsFunc(s.tasks[i].links[forwards], func(l link) bool { return s.tabu.nodes[l.task].place > v.place }))
			}
		}
	})
	assert.Greater(t, shops, 50)
}

func TestEachTacticFindsTheSameOptimum(t *testing.T) {
	for _, feature := range []string{"none", "deadline", "fixed", "releases"} {
		for seed := range uint64(2) {
			var optima []int
			for _, build := range []func(*tactic.SearchState, *temporal.Network) (tactic.Tactic, int){
				func(s *tactic.SearchState, n *temporal.Network) (tactic.Tactic, int) { return NewShop(s, n), 100 },
				func(s *tactic.SearchState, n *temporal.Network) (tactic.Tactic, int) { return NewEvolution(s, n), 3000 },
				func(s *tactic.SearchState, n *temporal.Network) (tactic.Tactic, int) {
					return NewReinsertion(s, n), 200
				},
			} {
				model, net := newWorkshop(t, seed, sharings["machines"], features[feature])
				searcher, steps := build(stateOf(model, net), net)
				searcher.Begin()
				for range steps {
					searcher.Step()
				}
				require.Zero(t, model.Violations())
				optima = append(optima, model.GoalValue(0))
			}
			assert.Equal(t, slices.Repeat(optima[:1], len(optima)), optima, "%s, seed %d", feature, seed)
		}
	}
}

func TestATabuMoveAllocatesNothing(t *testing.T) {
	model, net := newWorkshop(t, 2, sharings["machines"])
	s := NewShop(stateOf(model, net), net)
	s.Begin()
	s.Step()
	s.Step()
	assert.Zero(t, testing.AllocsPerRun(100, func() { s.tabu.step() }))
}

func TestHoldingATaskBackTakesNoRoom(t *testing.T) {
	const far = 1 << 50
	m := builder.New()
	start := m.Int("start", 4, builder.Range(0, far))
	m.Require(start.Disjunctive(2))
	m.Minimize(start.At(0).Sub(far / 2).Abs())
	model, err := m.Close()
	require.NoError(t, err)
	net := temporal.Find(model, structure.Loose(model).Constraints)
	r := NewReinsertion(stateOf(model, net), net)
	require.IsType(t, &steps{}, r.lines[0])
	r.Begin()
	for range 200 {
		r.Step()
	}
	assert.Zero(t, model.Violations())
	assert.Less(t, model.GoalValue(0), far/100)
}

// Each pair of durations would be an edge in the graph that machines are looked for in.
func TestPairsWithManyDurationsAreLeftToTheModel(t *testing.T) {
	m := builder.New()
	start, duration := m.Int("start", 20, builder.Range(0, 9999)), m.Int("duration", 20, builder.Range(1, 500))
	for i := range start.Len() {
		for j := range i {
			m.Require(start.At(i).Add(duration.At(i)).Le(start.At(j)).Or(start.At(j).Add(duration.At(j)).Le(start.At(i))))
		}
	}
	m.Require(start.Cumulative(duration, 1, 2))
	model, err := m.Close()
	require.NoError(t, err)
	assert.Len(t, temporal.Find(model, structure.Loose(model).Constraints).Unknown, 20*19/2)
}

func TestAHaltedPassGivesNoSchedule(t *testing.T) {
	m := builder.New()
	m.Require(m.Int("start", 1500, builder.Range(0, 1500)).Disjunctive(1))
	model, err := m.Close()
	require.NoError(t, err)
	net := temporal.Find(model, structure.Loose(model).Constraints)
	s := newSearch(stateOf(model, net), net, false)
	sched := s.newSchedule()
	assert.Zero(t, s.generate(sched))
	s.halted = func() bool { return true }
	s.evaluate(sched)
	assert.False(t, s.offer(sched))
}
