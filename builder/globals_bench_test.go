package builder_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
)

func drawn(rng *rand.Rand, n, lo, hi int) []int {
	values := make([]int, n)
	for i := range values {
		values[i] = lo + rng.IntN(hi-lo+1)
	}
	return values
}

// largeGlobals are the globals at the sizes that searches meet.
var largeGlobals = []struct {
	name  string
	build func(m *builder.Model, rng *rand.Rand) builder.Constraint
}{
	{"Sequence", func(m *builder.Model, rng *rand.Rand) builder.Constraint {
		slot := m.Int("slot", 200, builder.Range(0, 24))
		return m.ConstraintsOf(5, func(i int) builder.Constraint {
			return slot.Sequence(builder.Values(drawn(rng, 10, 0, 24)...), 2+i, 0, 1+i/2)
		}).And()
	}},
	{"CountBetween", func(m *builder.Model, _ *rand.Rand) builder.Constraint {
		return m.Int("x", 200, builder.Range(0, 3)).CountBetween(builder.Range(1, 2), 90, 110)
	}},
	{"GlobalCardinality", func(m *builder.Model, rng *rand.Rand) builder.Constraint {
		values := slices.Collect(builder.Range(0, 24).Values())
		return m.Int("x", 200, builder.Range(0, 24)).GlobalCardinality(values, drawn(rng, 25, 4, 8), drawn(rng, 25, 8, 12))
	}},
	{"AllDifferentExcept", func(m *builder.Model, _ *rand.Rand) builder.Constraint {
		return m.Int("x", 200, builder.Range(0, 200)).AllDifferentExcept(builder.Values(0))
	}},
	{"BinPacking", func(m *builder.Model, rng *rand.Rand) builder.Constraint {
		return m.Int("x", 500, builder.Range(1, 100)).BinPacking(drawn(rng, 500, 1, 40), builder.Range(1, 100), 110)
	}},
	{"Table", func(m *builder.Model, rng *rand.Rand) builder.Constraint {
		rows := make([][]int, 5000)
		for i := range rows {
			rows[i] = drawn(rng, 6, 0, 9)
		}
		return m.Int("x", 6, builder.Range(0, 9)).Table(rows)
	}},
	{"Regular", func(m *builder.Model, rng *rand.Rand) builder.Constraint {
		var transitions [][]int
		for i := range 20 * 4 {
			if rng.IntN(4) > 0 {
				transitions = append(transitions, []int{i / 4, i % 4, rng.IntN(20)})
			}
		}
		return m.Int("x", 56, builder.Range(0, 3)).Regular(0, drawn(rng, 10, 0, 19), transitions)
	}},
	{"Inverse", func(m *builder.Model, _ *rand.Rand) builder.Constraint {
		return m.Int("f", 200, builder.Range(0, 199)).Inverse(m.Int("g", 200, builder.Range(0, 199)), 0)
	}},
	{"Circuit", func(m *builder.Model, _ *rand.Rand) builder.Constraint {
		return m.Int("next", 200, builder.Range(0, 199)).Circuit(0)
	}},
	{"Cumulative/short", func(m *builder.Model, rng *rand.Rand) builder.Constraint {
		return m.Int("start", 120, builder.Range(0, 200)).Cumulative(drawn(rng, 120, 1, 10), drawn(rng, 120, 1, 10), 25)
	}},
	{"Cumulative/long", func(m *builder.Model, rng *rand.Rand) builder.Constraint {
		return m.Int("start", 5000, builder.Range(0, 2_000_000)).Cumulative(drawn(rng, 5000, 1, 4000), drawn(rng, 5000, 1, 10), 40)
	}},
	{"NoOverlap2D", func(m *builder.Model, rng *rand.Rand) builder.Constraint {
		x, y := m.Int("x", 1000, builder.Range(0, 1000)), m.Int("y", 1000, builder.Range(0, 1000))
		return x.NoOverlap2D(y, drawn(rng, 1000, 1, 30), drawn(rng, 1000, 1, 30))
	}},
	{"LexLess", func(m *builder.Model, _ *rand.Rand) builder.Constraint {
		return m.Bool("a", 200).LexLess(m.Bool("b", 200))
	}},
}

type globalStep struct {
	name string
	run  func()
}

// globalSteps returns the things that a search does to a constraint, each on random variables.
func globalSteps(t testing.TB, build func(*builder.Model, *rand.Rand) builder.Constraint) []globalStep {
	m, rng := builder.New(), rand.New(rand.NewPCG(1, 2))
	m.Require(build(m, rng))
	model, err := m.Close()
	require.NoError(t, err)
	vars, c := model.Variables(), model.Required()
	model.Randomize(vars)
	domain := vars[0].Domain()
	pick := func() *ls.Var { return vars[rng.IntN(len(vars))] }
	value := func() int { return domain.At(rng.IntN(domain.Size())) }
	var row []int
	return []globalStep{
		{"delta", func() { c.AssignDelta(pick(), value()) }},
		{"swap", func() { c.SwapDelta(pick(), pick()) }},
		{"row", func() { row = c.AssignDeltas(pick(), row) }},
		{"swaps", func() { row = c.SwapDeltas(pick(), vars, row) }},
		{"move", func() { pick().Set(value()) }},
		{"move+blame", func() { pick().Set(value()); c.Blame(pick()) }},
	}
}

func TestGlobalsAllocateNothing(t *testing.T) {
	for _, global := range largeGlobals {
		for _, step := range globalSteps(t, global.build) {
			require.Zero(t, testing.AllocsPerRun(20, step.run), "%s %s", global.name, step.name)
		}
	}
}

func BenchmarkGlobals(b *testing.B) {
	for _, global := range largeGlobals {
		for _, step := range globalSteps(b, global.build) {
			b.Run(global.name+"/"+step.name, func(b *testing.B) {
				for b.Loop() {
					step.run()
				}
			})
		}
	}
}

// BenchmarkTour reverses stretches of a circuit, which keeps it one. "bare" has no constraint, for comparison.
func BenchmarkTour(b *testing.B) {
	for _, bench := range []struct {
		name           string
		length         int
		circuit, probe bool
	}{
		{"3/bare", 3, false, false}, {"3/move", 3, true, false}, {"3/delta", 3, true, true},
		{"300/bare", 300, false, false}, {"300/move", 300, true, false}, {"300/delta", 300, true, true},
	} {
		const n = 1002
		m, rng := builder.New(), rand.New(rand.NewPCG(1, 2))
		next := m.Int("next", n, builder.Range(0, n-1))
		if bench.circuit {
			m.Require(next.Circuit(0))
		}
		model, err := m.Close()
		require.NoError(b, err)
		vars, tour := model.Variables(), rng.Perm(n)
		for i, city := range tour {
			vars[city].Set(tour[(i+1)%n])
		}
		moved, values := make([]*ls.Var, bench.length), make([]int, bench.length)
		b.Run(bench.name, func(b *testing.B) {
			for b.Loop() {
				stretch := tour[rng.IntN(n-bench.length):][:bench.length+1]
				slices.Reverse(stretch[1:bench.length])
				for i := range moved {
					moved[i], values[i] = vars[stretch[i]], stretch[i+1]
				}
				if bench.probe {
					model.Required().MultiDelta(moved, values)
					slices.Reverse(stretch[1:bench.length])
				} else {
					model.Assign(moved, values)
				}
			}
			require.Zero(b, model.Violations())
		})
	}
}
