package moves_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/ls"
)

// shapes are constraints that a plan should keep wholly, over variables with the values 0 to n-1.
var shapes = map[string]func(m *builder.Model, x builder.Array) builder.Constraint{
	"permutation": func(_ *builder.Model, x builder.Array) builder.Constraint { return x.AllDifferent() },
	"spare values and a constant": func(m *builder.Model, x builder.Array) builder.Constraint {
		return m.Array(x.Slice(2, x.Len()), 1).AllDifferent().Weight(2).Satisfaction()
	},
	"except": func(_ *builder.Model, x builder.Array) builder.Constraint { return x.AllDifferentExcept(ls.Values(0)) },
	"cardinality": func(_ *builder.Model, x builder.Array) builder.Constraint {
		return x.GlobalCardinality([]int{0, 1, 2}, []int{1, 0, 2}, []int{2, 1, 2})
	},
	"counts": func(_ *builder.Model, x builder.Array) builder.Constraint {
		return x.Count(1).Eq(2).And(x.Eq(3).Exactly(1))
	},
	"k of n": func(m *builder.Model, _ builder.Array) builder.Constraint { return m.Bool("b", 5).Sum().Eq(2) },
	"circuit": func(_ *builder.Model, x builder.Array) builder.Constraint {
		return x.Map(func(_ int, e builder.Expr) builder.Expr { return e.Add(1) }).Circuit(1)
	},
	"subcircuit": func(_ *builder.Model, x builder.Array) builder.Constraint { return x.Subcircuit(0) },
	"inverse": func(m *builder.Model, x builder.Array) builder.Constraint {
		return x.Inverse(m.Int("y", x.Len(), ls.Range(0, x.Len()-1)), 0)
	},
	"circuit and inverse": func(m *builder.Model, x builder.Array) builder.Constraint {
		return x.Circuit(0).And(m.Int("y", x.Len(), ls.Range(0, x.Len()-1)).Inverse(x, 0))
	},
	"distance": func(_ *builder.Model, x builder.Array) builder.Constraint { return x.At(1).Sub(x.At(2)).Abs().Eq(2) },
	"definitions": func(m *builder.Model, x builder.Array) builder.Constraint {
		y := m.Int("y", 3, ls.Range(-1000, 1000))
		return y.At(0).Eq(y.At(1).Max(y.At(2))).And(y.At(1).Eq(x.At(0).Mul(x.At(1))), y.At(2).Sub(x.Sum()).Eq(3), x.AllDifferent())
	},
}

func shaped(t *testing.T, name string, n int, rng *rand.Rand) *ls.Model {
	m := builder.New()
	domains := make([]ls.Domain, n)
	for i := range domains {
		if domains[i] = ls.Range(0, n-1); rng.IntN(2) == 0 {
			domains[i] = ls.Values(rng.Perm(n)[:2+rng.IntN(n-1)]...)
		}
	}
	x := m.IntEach("x", domains)
	m.Require(shapes[name](m, x))
	model, err := m.Close()
	require.NoError(t, err)
	if pinned := model.Variables()[0]; rng.IntN(2) == 0 {
		require.NoError(t, pinned.Pin(pinned.Domain().Max()))
	}
	model.Seed(rng.Uint64())
	return model
}

func TestEveryMoveKeepsTheStructure(t *testing.T) {
	const models = 40
	for name := range shapes {
		t.Run(name, func(t *testing.T) {
			kept, made := 0, 0
			for seed := range uint64(models) {
				rng := rand.New(rand.NewPCG(seed, 2))
				model := shaped(t, name, 5+rng.IntN(8), rng)
				plan := structure.Analyse(model, structure.Loose(model))
				s := moves.NewSpace(model, plan)
				if s.Start(moves.Origin(seed % 2)); model.Violations() > 0 {
					require.NotEmpty(t, plan.Constraints, "seed %d: the start breaks what the plan keeps", seed)
					continue
				}
				if len(plan.Rings)+len(plan.Groups)+len(plan.Pairs) == 0 || name == "circuit and inverse" && len(plan.Rings) == 0 {
					continue
				}
				kept++
				var m moves.Move
				for step := range 300 {
					x, y := s.RandomLeader(), s.RandomLeader()
					if step%4 == 0 && s.Change(&m, x) || step%4 == 1 && s.Swap(&m, x, y) ||
						step%4 == 2 && s.SwapRuns(&m, x, y, 3) || step%4 == 3 && s.Reorder(&m, x, moves.Shuffle(step%3)) {
						s.Apply(&m)
						made++
					}
					require.NoError(t, model.Err())
					require.Zero(t, model.Violations(), "seed %d, step %d", seed, step)
				}
				before := model.Save()
				s.Restore(before)
				require.Equal(t, before.Named("x"), model.Save().Named("x"), "a repair changes nothing that is right")
			}
			assert.Greater(t, kept, models*2/3)
			assert.Greater(t, made, 20*kept)
		})
	}
}

func countSolutions(vars []*ls.Var, model *ls.Model) (count int) {
	if len(vars) == 0 {
		return 1 - min(model.Violations(), 1)
	}
	for v := range vars[0].Domain().Values() {
		if vars[0].Allows(v) && vars[0].Set(v) {
			count += countSolutions(vars[1:], model)
		}
	}
	return count
}

func TestGroupsAreKeptExactlyWhenTheyCanHold(t *testing.T) {
	seen := map[string]int{}
	for seed := range uint64(600) {
		rng := rand.New(rand.NewPCG(seed, 3))
		m := builder.New()
		domains := make([]ls.Domain, 5)
		for i := range domains {
			domains[i] = ls.Values(rng.Perm(5)[:1+min(i, 1+i%2)]...)
		}
		m.Require(shapes[[]string{"permutation", "cardinality"}[seed%2]](m, m.IntEach("x", domains)))
		model, err := m.Close()
		require.NoError(t, err)
		solutions := countSolutions(model.Variables(), model)
		plan := structure.Analyse(model, structure.Loose(model))
		require.Equal(t, solutions > 0, len(plan.Groups) == 1, "seed %d", seed)
		if s := moves.NewSpace(model, plan); solutions > 0 {
			s.Start(moves.Random)
			require.Zero(t, model.Violations())
			if frozen := s.Frozen(); frozen || seed%2 == 0 {
				require.Equal(t, solutions == 1, frozen, "seed %d", seed)
			}
		}
		seen[fmt.Sprint(min(solutions, 2))]++
	}
	assert.Len(t, seen, 3)
}
