package heuristics_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/custom"
)

func TestAPinnedModelReturnsAtOnce(t *testing.T) {
	eachSearch(t, func(t *testing.T, search heuristics.Search) {
		model := queens(t, 4)
		for _, x := range model.Variables() {
			require.NoError(t, x.Pin(2))
		}
		result := run(t, model, search, heuristics.Threads(2))
		assert.Equal(t, 3, result.Violations)
		if strings.HasSuffix(t.Name(), "auto") {
			assert.Equal(t, heuristics.StopInfeasible, result.StopReason)
			assert.Len(t, result.Conflict.Pins, 2)
			return
		}
		assert.Equal(t, heuristics.StopNoMoves, result.StopReason)
		assert.Zero(t, result.Iterations)
	})
}

func TestAModelWithOneSolutionAndNoMoveReturnsAtOnce(t *testing.T) {
	for name, build := range map[string]func(m *builder.Model) builder.Array{
		"all of n": func(m *builder.Model) builder.Array {
			x := m.Bool("x", 5)
			m.Require(x.Sum().Eq(5))
			return x
		},
		"a forced permutation": func(m *builder.Model) builder.Array {
			x := m.IntEach("x", []ls.Domain{ls.Range(1, 1), ls.Range(1, 2), ls.Range(1, 3), ls.Range(1, 4)})
			m.Require(x.AllDifferent())
			return x
		},
		"a circuit of two": func(m *builder.Model) builder.Array {
			x := m.Int("x", 2, ls.Range(0, 1))
			m.Require(x.Circuit(0))
			return x
		},
		"single values": func(m *builder.Model) builder.Array { return m.Int("x", 3, ls.Range(4, 4)) },
	} {
		m := builder.New()
		m.Minimize(build(m).Sum())
		result := solve(t, closed(t, m), heuristics.Threads(2), heuristics.Iterations(1e6))
		assert.Contains(t, []heuristics.StopReason{heuristics.StopNoMoves, heuristics.StopOptimal}, result.StopReason, name)
		assert.True(t, result.Feasible, name)
		assert.Zero(t, result.Iterations, name)
	}
	assert.Equal(t, heuristics.StopSolved, solve(t, closed(t, builder.New())).StopReason)
}

func TestTheResultIsNeverWorseThanTheWarmStart(t *testing.T) {
	model := layout(t, 10)
	good := solve(t, model, heuristics.Iterations(3000))
	require.True(t, good.Feasible)
	eachSearch(t, func(t *testing.T, search heuristics.Search) {
		for _, budget := range []heuristics.Option{heuristics.TimeLimit(0), heuristics.Iterations(0), heuristics.Iterations(5)} {
			for threads := 1; threads <= 2; threads++ {
				model.Randomize(model.Variables())
				result := run(t, model, search, budget, heuristics.Threads(threads), heuristics.WarmStart(good.Solution))
				assert.True(t, result.Feasible)
				assert.LessOrEqual(t, result.Objectives[0], good.Objectives[0])
			}
		}
	})
	assert.Equal(t, good.Objectives, solve(t, model, heuristics.TimeLimit(0), heuristics.WarmStart(good.Solution)).Objectives)
}

func TestAPartialStartIsCompletedAroundItsValues(t *testing.T) {
	model := layout(t, 12)
	start, p := model.NewSolution(), model.Named("p")
	for i := range 6 {
		require.NoError(t, start.Set(p[i], 11-i))
	}
	result := solve(t, model, heuristics.Iterations(0), heuristics.WarmStart(start))
	assert.True(t, result.Feasible)
	assert.Equal(t, []int{11, 10, 9, 8, 7, 6}, result.Solution.Named("p")[:6])
}

func TestPinsHoldAndMustLieInTheDomain(t *testing.T) {
	eachSearch(t, func(t *testing.T, search heuristics.Search) {
		model := layout(t, 7)
		start, x := model.Save(), model.Named("p")[3]
		require.ErrorContains(t, x.Pin(7), "domain")
		require.NoError(t, x.Pin(5))
		run(t, model, search, heuristics.Iterations(300), heuristics.WarmStart(start), heuristics.OnImprove(func(r heuristics.Result) {
			assert.Equal(t, 5, r.Solution.Named("p")[3])
		}))
	})
}

// Any move outside a domain would end the run with an error.
func TestMovesRespectDomainsThatDiffer(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	m := builder.New()
	domains := make([]ls.Domain, 7)
	for i := range domains {
		domains[i] = ls.Values(i, (i+1)%7, rng.IntN(7))
	}
	x := m.IntEach("x", domains)
	m.Require(x.AllDifferent())
	m.Minimize(x.WeightedSum(randomTable(rng, 1, 7, 50)[0]))
	model := closed(t, m)
	best, vars := bestByEnumeration(model), model.Variables()

	eachSearch(t, func(t *testing.T, search heuristics.Search) { run(t, model, search, heuristics.Iterations(500)) })
	all := heuristics.Union(heuristics.Swap(vars), heuristics.Insert(vars), heuristics.Reverse(vars), heuristics.RuinRecreate(vars, 7))
	for _, search := range []heuristics.Search{heuristics.Auto, heuristics.Annealing(all)} {
		assert.Equal(t, best.Objectives, run(t, model, search, heuristics.Iterations(50000), heuristics.Target(best.Objectives...)).Objectives)
	}
}

func TestExtremeWeightsDoNotOverflow(t *testing.T) {
	const huge = 1 << 56
	m := builder.New()
	x, y := m.Var("x", ls.Range(-huge, huge)), m.Int("y", 3, ls.Range(0, 1))
	m.Require(x.Ge(huge-5), y.At(0).Eq(1).Weight(1<<59), y.At(1).Ne(y.At(2)))
	m.Minimize(x)
	m.Maximize(y.At(1).Mul(1 << 60))
	result := solve(t, closed(t, m), heuristics.Iterations(1e6), heuristics.Target(huge-5, 1<<60))
	assert.Equal(t, heuristics.StopTarget, result.StopReason)

	// Here one constraint is always false, so weights rise at every step.
	m = builder.New()
	z := m.Var("z", ls.Range(0, 1))
	m.Require(z.Mul(1<<58).Eq(1<<57), z.Eq(1))
	for _, search := range []heuristics.Search{heuristics.Weighting, heuristics.Guided} {
		assert.Equal(t, 1<<57, run(t, closed(t, m), search, heuristics.Iterations(30000)).Violations)
	}
}

// forgetful never holds, but its updates say that it does once the first variable is 1.
type forgetful struct{}

func (forgetful) Evaluate([]int) int                  { return 1 }
func (forgetful) Update(values []int, i, old int) int { return (old - values[i]) * (1 - min(i, 1)) }

func TestASolutionIsCheckedFromScratch(t *testing.T) {
	m := builder.New()
	m.Require(m.Bool("x", 4).CustomConstraintWith(custom.Definition{Name: "never", Max: 1, New: func() custom.Evaluator { return forgetful{} }}))
	result, err := heuristics.Solve(t.Context(), closed(t, m), heuristics.Threads(1), heuristics.Iterations(1000))
	require.ErrorContains(t, err, "never")
	assert.False(t, result.Feasible)
	assert.Equal(t, 1, result.Violations)
}

func TestTheSameSeedAndLimitGiveTheSameResult(t *testing.T) {
	for _, model := range []*ls.Model{layout(t, 14), queens(t, 60), pigeons(t, 9)} {
		var solutions [][]byte
		for _, seed := range []uint64{1, 1, 1, 2} {
			result := solve(t, model, heuristics.Threads(3), heuristics.Iterations(4500), heuristics.Seed(seed))
			text, err := result.Solution.MarshalJSON()
			require.NoError(t, err)
			solutions = append(solutions, append(text, byte(result.BestIteration), byte(result.Iterations)))
		}
		assert.Len(t, slices.CompactFunc(solutions, slices.Equal), 2)
	}
}

func TestWalksShareTheirBest(t *testing.T) {
	m := builder.New()
	x := m.Var("x", ls.Range(0, 100))
	m.Maximize(x)
	for _, limit := range []heuristics.Option{nil, heuristics.Iterations(1 << 60)} {
		// The second walk can succeed only by building on what the first has found.
		result := run(t, closed(t, m), func(w *heuristics.Walk) error {
			own := w.Model().Var(x)
			for own.Set(50 - 50*w.Index()); w.Next(); {
				if w.RestoreBest(); w.Index() == 1 && own.Value() == 50 {
					own.Set(100)
				}
			}
			return nil
		}, heuristics.Threads(2), limit, heuristics.WarmStart(closed(t, m).NewSolution()))
		assert.Equal(t, []int{100}, result.Objectives)
	}
}

func TestAnInnerSearchSeesThePinsOfItsTime(t *testing.T) {
	run(t, layout(t, 8), func(w *heuristics.Walk) error {
		p := w.Model().Named("p")
		for _, x := range p {
			w.Model().Permute(p)
			require.NoError(t, x.Pin(x.Value()))
			require.NoError(t, w.Within(200, heuristics.FromHere(heuristics.Annealing())))
			assert.Zero(t, w.Model().Violations())
			x.Unpin()
		}
		return nil
	})
}

func TestWalksJoinALargeModelAfterItsOpening(t *testing.T) {
	const n = 10100
	m := builder.New()
	x := m.Int("x", n, ls.Range(0, n-1))
	m.Require(x.AllDifferent(), x.At(0).Lt(n/100), x.At(1).Lt(n/100))
	m.Minimize(x.Slice(0, 20).Sum())
	solutions := map[string]bool{}
	for range 2 {
		result := solve(t, closed(t, m), heuristics.Threads(3), heuristics.Iterations(12000))
		assert.True(t, result.Feasible)
		assert.Equal(t, 12000, result.Iterations)
		solutions[fmt.Sprint(result.Solution.Named("x"))] = true
	}
	assert.Len(t, solutions, 1)
	assert.Equal(t, heuristics.StopSolved, solve(t, queens(t, n), heuristics.Threads(2), heuristics.Iterations(1e6)).StopReason)
}
