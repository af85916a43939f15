package normal_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	b "github.com/lslua/lslua/builder"
)

// BenchmarkLargeWordings sets finding and compiling the normal form against compiling the model as it was written.
func BenchmarkLargeWordings(bench *testing.B) {
	for _, w := range []wording{
		{"queens by pairs", func(m *b.Model, _ *rand.Rand) {
			q := m.Int("q", 300, b.Range(1, 300))
			pairs(q.Len(), func(i, j int) { m.Require(q.At(i).Ne(q.At(j)), q.At(i).Sub(q.At(j)).Abs().Ne(j-i)) })
		}},
		{"colouring by Booleans", func(m *b.Model, r *rand.Rand) {
			x := oneHot(m, 200, 30)
			edges(r, x.Rows(), func(i, j int) {
				m.Require(m.ConstraintsOf(x.Columns(), func(v int) b.Constraint { return x.At(i, v).Add(x.At(j, v)).Le(1) }))
			})
		}},
		{"clauses that no rule changes", func(m *b.Model, r *rand.Rand) {
			x := m.Bool("x", 10000)
			literal := func() b.Constraint { return x.At(r.IntN(x.Len())).Eq(r.IntN(2)) }
			m.Require(m.ConstraintsOf(40000, func(int) b.Constraint { return literal().Or(literal(), literal()) }))
		}},
	} {
		m := b.New()
		w.state(m, rand.New(rand.NewPCG(1, 1)))
		user, err := m.Close()
		require.NoError(bench, err)
		bench.Run(w.name+"/as written", func(bench *testing.B) {
			for bench.Loop() {
				user.Clone()
			}
		})
		bench.Run(w.name+"/normal", func(bench *testing.B) {
			for bench.Loop() {
				formOf(user).Compile()
			}
		})
	}
}
