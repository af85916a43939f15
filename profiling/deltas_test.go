package profiling_test

import (
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/samples/magic"
)

// operations are the hot paths of a search, each on a variable and another, and a value.
var operations = []struct {
	name string
	do   func(c ls.Constraint, x, y *ls.Var, v int)
}{
	{"assign-delta", func(c ls.Constraint, x, _ *ls.Var, v int) { c.AssignDelta(x, v) }},
	{"swap-delta", func(c ls.Constraint, x, y *ls.Var, _ int) { c.SwapDelta(x, y) }},
	{"best-value", func(c ls.Constraint, x, _ *ls.Var, _ int) { ls.BestValue(c, x) }},
	{"move", func(_ ls.Constraint, x, _ *ls.Var, v int) { x.Set(v) }},
	{"move-and-most-violated", func(c ls.Constraint, x, _ *ls.Var, v int) { x.Set(v); ls.MostViolated(c) }},
}

// BenchmarkDeltas times each hot path with the fast paths, and with the general probe alone.
func BenchmarkDeltas(b *testing.B) {
	models := []struct {
		name  string
		model *ls.Model
	}{{"queens", queensComparison(b, 1024).problem.Model}, {"party", partyComparison(b, 9).problem.Model}}
	for _, m := range models {
		for _, op := range operations {
			b.Run(m.name+"/"+op.name+"/fast", func(b *testing.B) { repeat(b, m.model.Clone(), op.do) })
			b.Run(m.name+"/"+op.name+"/general", func(b *testing.B) { repeat(b, m.model.CloneGeneral(), op.do) })
		}
	}
}

// BenchmarkMagicMove shows that a move does not walk the n² equalities: ten times n is a hundred times as many.
func BenchmarkMagicMove(b *testing.B) {
	for _, n := range []int{40, 400} {
		model := build(b, magic.Sample, map[string]string{"n": strconv.Itoa(n)}).Model
		b.Run("n="+strconv.Itoa(n), func(b *testing.B) {
			repeat(b, model, func(_ ls.Constraint, x, _ *ls.Var, v int) { x.Set(v) })
		})
	}
}

func repeat(b *testing.B, model *ls.Model, do func(c ls.Constraint, x, y *ls.Var, v int)) {
	required, vars, rng := model.Required(), model.Variables(), model.Rand()
	model.Randomize(vars)
	required.Violations() // which compiles a large model, whose moves would else only store values
	once := func() {
		x, y := vars[rng.IntN(len(vars))], vars[rng.IntN(len(vars))]
		do(required, x, y, x.Domain().At(rng.IntN(x.Domain().Size())))
	}
	once()
	b.ReportAllocs()
	for b.Loop() {
		once()
	}
	require.NoError(b, model.Err())
}

// BenchmarkUnfused probes a timetable whose rules fit no fused shape, at a size that fits the cache and one that does not.
func BenchmarkUnfused(b *testing.B) {
	const periods, perDay, groupSize = 25, 5, 12
	for _, lectures := range []int{400, 8000} {
		m, rng := builder.New(), rand.New(rand.NewPCG(1, 2))
		period := m.Int("period", lectures, builder.Range(0, periods-1))
		for range lectures / 4 {
			group := period.Pick(rng.Perm(lectures)[:groupSize])
			days := group.Slice(0, 4).Map(func(_ int, p builder.Expr) builder.Expr { return p.Div(perDay) })
			m.Require(group.AllDifferent(), days.NValue().Ge(3))
			for p := 1; p < periods-1; p++ {
				m.Require(group.Count(p).Le(group.Count(p - 1).Max(group.Count(p + 1))))
			}
		}
		model, err := m.Close()
		require.NoError(b, err)
		b.Run("lectures="+strconv.Itoa(lectures), func(b *testing.B) { repeat(b, model, operations[1].do) })
	}
}
