package profiling_test

import (
	"math/rand/v2"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/cli"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/profiling/internal/byhand"
	"github.com/lslua/lslua/samples/party"
	"github.com/lslua/lslua/samples/queens"
)

const mostSteps = 200_000

// comparison is one problem, as a sample and as a search written by hand.
type comparison struct {
	problem *cli.Problem
	// byHand returns its assignment in the order and with the values of the sample's variables.
	byHand func(rng *rand.Rand) (values []int, steps int)
}

func build(tb testing.TB, s cli.Program, params map[string]string) *cli.Problem {
	problem, err := s.Build(cli.Input{Params: params})
	require.NoError(tb, err)
	return problem
}

func queensComparison(tb testing.TB, n int) comparison {
	return comparison{build(tb, queens.Sample, map[string]string{"n": strconv.Itoa(n)}), func(rng *rand.Rand) ([]int, int) {
		rows, steps := byhand.Queens(rng, n, mostSteps)
		for i := range rows {
			rows[i]++
		}
		return rows, steps
	}}
}

func partyComparison(tb testing.TB, periods int) comparison {
	p := byhand.Party{ // the sample's boats, with 1 to 13 as hosts
		Spare:   []int{4, 6, 10, 10, 8, 8, 8, 9, 8, 8, 8, 7, 4},
		Crew:    []int{2, 3, 6, 2, 2, 4, 2, 4, 5, 4, 4, 2, 2, 4, 5, 2, 4, 2, 2, 2, 2, 2, 2, 4, 5, 7, 2, 3, 4},
		Periods: periods,
	}
	problem := build(tb, party.Sample, map[string]string{"hosts": "1-13", "periods": strconv.Itoa(periods)})
	return comparison{problem, func(rng *rand.Rand) ([]int, int) {
		hosts, steps := p.Solve(rng, mostSteps)
		values := make([]int, len(hosts))
		for visit, host := range hosts {
			values[visit%len(p.Crew)*periods+visit/len(p.Crew)] = host + 1
		}
		return values, steps
	}}
}

func TestSearchesByHandSolveTheSamplesModels(t *testing.T) {
	for name, c := range map[string]comparison{"queens": queensComparison(t, 200), "party": partyComparison(t, 8)} {
		values, _ := c.byHand(rand.New(rand.NewPCG(1, 1)))
		model := c.problem.Model
		require.True(t, model.Assign(model.Variables(), values), name)
		require.Zero(t, model.Violations(), name)
	}
}

// BenchmarkAbstraction runs each sample and its counterpart by hand in turn, and reports their time per step.
func BenchmarkAbstraction(b *testing.B) {
	b.Run("queens", func(b *testing.B) { race(b, queensComparison(b, 8192)) })
	b.Run("party", func(b *testing.B) { race(b, partyComparison(b, 9)) })
}

func race(b *testing.B, c comparison) {
	var engineTime, handTime time.Duration
	var engineSteps, handSteps int
	for seed := uint64(1); b.Loop(); seed++ {
		result, err := heuristics.Run(b.Context(), c.problem.Model, c.problem.Search, heuristics.Seed(seed), heuristics.Iterations(mostSteps))
		require.NoError(b, err)
		engineTime, engineSteps = engineTime+result.Elapsed, engineSteps+result.Iterations

		began := time.Now()
		_, steps := c.byHand(rand.New(rand.NewPCG(seed, 0)))
		handTime, handSteps = handTime+time.Since(began), handSteps+steps
	}
	engine, hand := float64(engineTime)/float64(engineSteps), float64(handTime)/float64(handSteps)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(engine, "engine-ns/step")
	b.ReportMetric(hand, "hand-ns/step")
	b.ReportMetric(engine/hand, "engine/hand")
}
