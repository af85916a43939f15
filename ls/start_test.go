package ls_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
)

func TestPermuteIsUniform(t *testing.T) {
	model := queensOf(t, 3)
	requireUniform(t, []string{"[1 2 3]", "[1 3 2]", "[2 1 3]", "[2 3 1]", "[3 1 2]", "[3 2 1]"}, func() string {
		model.Permute(model.Variables())
		return fmt.Sprint(valuesOf(model.Variables()))
	})
}

// canDiffer tries every assignment.
func canDiffer(vars []*ls.Var, taken []int) bool {
	if len(vars) == 0 {
		return true
	}
	for v := range vars[0].Domain().Values() {
		if vars[0].Allows(v) && !slices.Contains(taken, v) && canDiffer(vars[1:], append(taken, v)) {
			return true
		}
	}
	return false
}

func TestPermuteSucceedsWheneverItCan(t *testing.T) {
	rng, outcomes := queensOf(t, 1).Rand(), map[bool]int{}
	for range 300 {
		domains := make([]ls.Domain, 1+rng.IntN(6))
		for i := range domains {
			domains[i] = builder.Values(rng.IntN(6), rng.IntN(6))
		}
		m := builder.New()
		m.Require(m.IntEach("x", domains).AllDifferent())
		model := compile(t, m)
		x := model.Variables()
		if rng.IntN(2) == 0 {
			require.NoError(t, x[0].Pin(domains[0].Max()))
		}
		before, possible := valuesOf(x), canDiffer(x, nil)
		require.Equal(t, possible, model.Permute(x))
		if outcomes[possible]++; possible {
			require.Zero(t, model.Violations())
		} else {
			require.Equal(t, before, valuesOf(x))
		}
		require.NoError(t, model.Err())
	}
	require.Len(t, outcomes, 2)
}

func TestRandomizeLeavesPinsAndParameters(t *testing.T) {
	m := builder.New()
	m.Int("x", 2, builder.Values(2, 30, 400))
	m.Param("p", builder.Range(7, 9))
	model := compile(t, m)
	all := append(model.Named("x"), model.Named("p")...)
	require.NoError(t, all[1].Pin(30))
	requireUniform(t, []string{"[2 30 7]", "[30 30 7]", "[400 30 7]"}, func() string {
		model.Randomize(all)
		return fmt.Sprint(valuesOf(all))
	})
}

func TestASeedGivesOneRun(t *testing.T) {
	run := func(model *ls.Model, seed uint64) []int {
		model.Seed(seed)
		model.Randomize(model.Variables())
		for range 30 {
			q := ls.MostViolated(model.Required())
			q.Set(ls.BestValue(model.Required(), q))
		}
		return valuesOf(model.Variables())
	}
	model := queensOf(t, 40)
	first := run(model, 5)
	require.NotEqual(t, first, run(model, 6))
	require.Equal(t, first, run(model, 5))
	require.Equal(t, first, run(model.Clone(), 5))
}
