package heuristics_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

func TestEverySearchSolvesConstraints(t *testing.T) {
	eachSearch(t, func(t *testing.T, search heuristics.Search) {
		model := queens(t, 10)
		model.Check()
		assert.Equal(t, heuristics.StopSolved, run(t, model, search, heuristics.Iterations(300000)).StopReason)
	})
}

func TestEverySearchOptimizesLevelByLevel(t *testing.T) {
	m := builder.New()
	take := m.Bool("take", 10)
	m.Require(take.WeightedSum([]int{5, 4, 6, 3, 7, 2, 8, 4, 5, 3}).Le(19), take.At(0).Ne(take.At(1)))
	m.Maximize(take.Sum())
	m.Minimize(take.WeightedSum([]int{1, 9, 2, 7, 3, 8, 1, 6, 2, 5}))
	best := bestByEnumeration(closed(t, m))
	eachSearch(t, func(t *testing.T, search heuristics.Search) {
		result := run(t, closed(t, m), search, heuristics.Iterations(300000), heuristics.Target(best.Objectives...))
		assert.Equal(t, best.Objectives, result.Objectives)
		assert.True(t, result.Feasible)
	})
}

func TestASearchThatDoesNotApplySaysWhy(t *testing.T) {
	m := builder.New()
	m.Minimize(m.Bool("x", 3).Sum())
	for _, search := range []heuristics.Search{heuristics.MinConflict, heuristics.ConstraintDirected, heuristics.Walser} {
		_, err := heuristics.Run(t.Context(), closed(t, m), search)
		require.ErrorContains(t, err, "has only an objective")
	}
}

// randomModel mixes structure, side constraints, pins and goals over few enough assignments to try them all.
func randomModel(t *testing.T, rng *rand.Rand) *ls.Model {
	const n = 5
	m := builder.New()
	domains := make([]ls.Domain, n)
	for i := range domains {
		if domains[i] = ls.Range(0, n-1); rng.IntN(3) == 0 {
			domains[i] = ls.Values(rng.Perm(n)[:3]...)
		}
	}
	x, y := m.IntEach("x", domains), m.Var("y", ls.Range(0, 3))
	pick := func() builder.Expr { return x.At(rng.IntN(n)) }
	menu := []func() builder.Constraint{
		x.AllDifferent,
		func() builder.Constraint { return x.Circuit(0) },
		func() builder.Constraint { return x.Subcircuit(0) },
		func() builder.Constraint { return x.Count(rng.IntN(n)).Eq(2) },
		func() builder.Constraint { return x.GlobalCardinality([]int{1, 2}, []int{1, 0}, []int{2, 1}) },
		func() builder.Constraint { return x.Slice(0, 2).Inverse(x.Slice(2, 4), 0) },
		func() builder.Constraint { return pick().Sub(pick()).Abs().Eq(2).Satisfaction() },
		func() builder.Constraint { return y.Eq(pick().Mul(pick())) },
		func() builder.Constraint { return pick().Eq(y.Add(1)).Weight(3) },
		func() builder.Constraint { return x.Sum().Eq(7 + rng.IntN(5)) },
		func() builder.Constraint { return pick().Lt(pick()).Or(y.Eq(2)) },
		func() builder.Constraint { return x.Element(y).Ge(2).And(pick().Ne(1)) },
	}
	for range 1 + rng.IntN(3) {
		m.Require(menu[rng.IntN(len(menu))]())
	}
	if rng.IntN(3) == 0 {
		m.Minimize(x.MinNbDistinct())
	}
	m.Maximize(x.WeightedSum(randomTable(rng, 1, n, 9)[0]).Sub(y.Mul(pick())))
	model := closed(t, m)
	if pinned := model.Variables()[rng.IntN(n)]; rng.IntN(3) == 0 {
		require.NoError(t, pinned.Pin(pinned.Domain().At(1)))
	}
	return model
}

func TestSolveFindsTheOptimumOfSmallModels(t *testing.T) {
	solvable := 0
	for seed := range uint64(120) {
		t.Run(fmt.Sprint("seed", seed), func(t *testing.T) {
			model := randomModel(t, rand.New(rand.NewPCG(seed, 1)))
			best := bestByEnumeration(model)
			if !best.Feasible {
				assert.False(t, solve(t, model, heuristics.Iterations(2000)).Feasible)
				return
			}
			solvable++
			result := solve(t, model, heuristics.Iterations(500000), heuristics.Target(best.Objectives...))
			assert.True(t, result.Feasible)
			assert.Equal(t, best.Objectives, result.Objectives)
		})
	}
	assert.Greater(t, solvable, 60)
}

func TestSolveFindsTheShortestTour(t *testing.T) {
	const n = 60
	place := rand.New(rand.NewPCG(5, 5)).Perm(n)
	chord := func(steps int) int { return int(math.Round(1e4 * math.Sin(math.Pi*float64(steps)/n))) }
	ahead := func(i, j int) int { return (place[j] - place[i] + n) % n }
	for name, c := range map[string]struct {
		cost   func(i, j int) int
		barred func(i, j int) bool
	}{
		"symmetric":  {func(i, j int) int { return chord(ahead(i, j)) }, func(int, int) bool { return false }},
		"one way":    {func(i, j int) int { return chord(1) * ahead(i, j) * ahead(i, j) }, func(int, int) bool { return false }},
		"restricted": {func(i, j int) int { return chord(ahead(i, j)) }, func(i, j int) bool { return ahead(i, j) != 1 && (i == 0 || (i+2*j)%5 == 0) }},
	} {
		m := builder.New()
		domains, costs := make([]ls.Domain, n), make([][]int, n)
		for i := range n {
			var allowed []int
			for j := range n {
				if costs[i] = append(costs[i], c.cost(i, j)); !c.barred(i, j) {
					allowed = append(allowed, j)
				}
			}
			domains[i] = ls.Values(allowed...)
		}
		next := m.IntEach("next", domains)
		m.Require(next.Circuit(0))
		m.Minimize(next.Map(func(i int, e builder.Expr) builder.Expr { return m.Array(costs[i]).Element(e) }).Sum())
		result := solve(t, closed(t, m), heuristics.Iterations(100000), heuristics.Target(n*chord(1)))
		assert.Equal(t, []int{n * chord(1)}, result.Objectives, name)
		assert.True(t, result.Feasible, name)
	}
}

func TestSolveJumpsAcrossWideDomains(t *testing.T) {
	const jobs = 12
	m := builder.New()
	start, end := m.Int("start", jobs, ls.Range(0, 1e9)), m.Int("end", jobs, ls.Range(0, 2e9))
	for i := range jobs {
		m.Require(end.At(i).Eq(start.At(i).Add(1e6 * (i + 1))))
		for j := range i {
			m.Require(end.At(i).Le(start.At(j)).Or(end.At(j).Le(start.At(i))))
		}
	}
	m.Minimize(end.Max())
	result := solve(t, closed(t, m), heuristics.Iterations(1e6), heuristics.Target(1e6*jobs*(jobs+1)/2))
	assert.Equal(t, heuristics.StopTarget, result.StopReason, "%v", result.Objectives)
}

func TestNeighbourhoodsCompose(t *testing.T) {
	model := layout(t, 6)
	p, best := model.Named("p"), bestByEnumeration(model)
	rotate := heuristics.CustomMoves(func(m *ls.Model) func(*heuristics.Move) bool {
		return func(move *heuristics.Move) bool {
			at := m.Rand().Perm(len(p))
			a, b, c := move.Value(p[at[0]]), move.Value(p[at[1]]), move.Value(p[at[2]])
			move.Set(p[at[0]], b)
			move.Set(p[at[1]], c)
			move.Set(p[at[2]], a)
			return true
		}
	})
	for name, n := range map[string]heuristics.Neighbourhood{
		"swap": heuristics.Swap(p), "insert": heuristics.Insert(p), "reverse": heuristics.Reverse(p),
		"ruin":     heuristics.Compound(heuristics.Swap(p), heuristics.RuinRecreate(p, 3)),
		"compound": heuristics.Compound(heuristics.Assign(p), heuristics.Assign(p)),
		"custom":   heuristics.Union(rotate, heuristics.Compound(rotate, heuristics.Swap(p))),
	} {
		for i, search := range []heuristics.Search{heuristics.Annealing(n), heuristics.LateAcceptance(n), heuristics.Tabu(n)} {
			result := run(t, model, search, heuristics.Iterations(300000), heuristics.Threads(2), heuristics.Target(best.Objectives...))
			assert.Equal(t, heuristics.StopTarget, result.StopReason, "%s in search %d", name, i)
		}
	}
}

func TestANeighbourhoodMovesOnlyItsOwnVariables(t *testing.T) {
	model := layout(t, 9)
	model.Permute(model.Named("p"))
	start := model.Save()
	for _, over := range []func(...heuristics.Neighbourhood) heuristics.Search{heuristics.Annealing, heuristics.LateAcceptance, heuristics.Tabu} {
		model.Restore(start)
		result := run(t, model, heuristics.FromHere(over(heuristics.Swap(model.Named("p")[:5]))), heuristics.Iterations(3000))
		assert.Equal(t, start.Named("p")[5:], result.Solution.Named("p")[5:])
		assert.NotEqual(t, start.Named("p"), result.Solution.Named("p"))

		result = run(t, model, over(heuristics.Swap(model.Named("p")[:1])))
		assert.Equal(t, heuristics.StopNoMoves, result.StopReason)
	}
}

func TestBadNeighbourhoodsAreErrors(t *testing.T) {
	for want, n := range map[string]func(own []*ls.Var) heuristics.Neighbourhood{
		"not a variable of this model": func([]*ls.Var) heuristics.Neighbourhood { return heuristics.Swap(queens(t, 5).Variables()) },
		"element 0":                    func([]*ls.Var) heuristics.Neighbourhood { return heuristics.Assign([]*ls.Var{nil}) },
		"at least 1":                   func(own []*ls.Var) heuristics.Neighbourhood { return heuristics.RuinRecreate(own, 0) },
		"is empty":                     func([]*ls.Var) heuristics.Neighbourhood { return heuristics.CustomMoves(nil) },
	} {
		model := pigeons(t, 5)
		_, err := heuristics.Run(t.Context(), model, heuristics.Annealing(n(model.Variables())))
		require.ErrorContains(t, err, want)
	}
}

func TestSolveFindsTheFewestColours(t *testing.T) {
	const n, planted = 80, 5
	rng := rand.New(rand.NewPCG(6, 6))
	m := builder.New()
	colour := m.Int("colour", n, ls.Range(1, n))
	for i := range n {
		for j := range i {
			if i%planted != j%planted && (i < planted || rng.IntN(3) == 0) {
				m.Require(colour.At(i).Ne(colour.At(j)))
			}
		}
	}
	m.Minimize(colour.NValue())
	result := solve(t, closed(t, m), heuristics.Iterations(200000), heuristics.Target(planted))
	assert.Equal(t, heuristics.StopTarget, result.StopReason, "%v", result.Objectives)
}

func TestMostStepsDoNotAllocate(t *testing.T) {
	const steps = 4000
	awaitAbandonedWork(t)
	eachSearch(t, func(t *testing.T, search heuristics.Search) {
		allocations := func(steps int) float64 {
			return testing.AllocsPerRun(1, func() { run(t, queens(t, 3), search, heuristics.Iterations(steps)) })
		}
		assert.Less(t, allocations(2*steps)-allocations(steps), float64(steps/5), "only restarts and new tactics may allocate")
	})
}
