package normal_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	b "github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/normal"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

func (w wording) closed(t *testing.T, seed uint64) *ls.Model {
	t.Helper()
	m := b.New()
	w.state(m, rand.New(rand.NewPCG(seed, 1)))
	closed, err := m.Close()
	require.NoError(t, err)
	return closed
}

func formOf(m *ls.Model) *normal.Form { return normal.Of(normal.Snapshot(m), true) }

// spell writes a term out, with its variables numbered from first, and the parts of sums in alphabetical order.
func spell(t ls.Term, first int) string {
	_, offset := engine.Split(t)
	if v, constant := engine.Constant(t); constant {
		return fmt.Sprint(v)
	}
	if x, ok := engine.LeafOf(t); ok {
		return fmt.Sprintf("x%d%+d", int(x.Node)-first, offset)
	}
	var parts []string
	if _, _, isSum := engine.SumOf(t); isSum {
		for _, p := range engine.Summands(t) {
			parts = append(parts, fmt.Sprint(p.Coef, "*", spell(p.Term, first)))
		}
		slices.Sort(parts)
		return fmt.Sprintf("(%s)%+d", strings.Join(parts, " + "), offset)
	}
	for _, a := range engine.Args(t) {
		parts = append(parts, spell(a, first))
	}
	data := ""
	switch f := problem.Describe(t).(type) {
	case problem.Lookup[ls.Term]:
		data = fmt.Sprint(f.Entries)
	case problem.Cardinality[ls.Term]:
		data = fmt.Sprint(f.Values, f.Least, f.Most)
	case problem.Packing[ls.Term]:
		data = fmt.Sprint(f.Weights, f.Bins)
	}
	return fmt.Sprintf("%s%s[%s]%v%+d", engine.NameOf(t), data, strings.Join(parts, ", "), engine.BoundsOf(t), offset)
}

func spellForm(user *ls.Model) []string {
	m, first := formOf(user).Compile(), 0
	if len(m.Variables()) > len(user.Variables()) {
		first = len(user.Variables())
	}
	lines := []string{spell(m.Required().Term(), first)}
	for _, g := range m.Goals() {
		lines = append(lines, spell(g.Objective, first))
	}
	return lines
}

func TestEquivalentWordingsCompileAlike(t *testing.T) {
	for name, wordings := range problems {
		for _, w := range wordings[1:] {
			t.Run(name+"/"+w.name, func(t *testing.T) {
				assert.Equal(t, spellForm(wordings[0].closed(t, 1)), spellForm(w.closed(t, 1)))
			})
		}
	}
}

func TestAnExpertsWordingStaysAsItIs(t *testing.T) {
	for name, wordings := range problems {
		user := wordings[0].closed(t, 1)
		m := formOf(user).Compile()
		assert.Equal(t, user.Required().Term(), m.Required().Term(), name)
		assert.Equal(t, user.Goals(), m.Goals(), name)
	}
}

// shake gives a model a random assignment, which for a tour is a circuit.
func shake(m *ls.Model) {
	m.Randomize(m.Variables())
	if next := m.Named("successor"); next != nil {
		order, values := m.Rand().Perm(len(next)), make([]int, len(next))
		for i, city := range order {
			values[city] = order[(i+1)%len(order)]
		}
		m.Assign(next, values)
	}
}

// sameScores checks that assignments of the normal form have the scores that the user's terms give them.
func sameScores(t *testing.T, user *ls.Model, rounds int) {
	t.Helper()
	form := formOf(user)
	m, back, plain := form.Compile(), form.Compile(), user.CloneGeneral()
	m.Check()
	decoder, solution := form.Translator(), new(ls.Solution)
	for range rounds {
		shake(m)
		x := m.Variables()[m.Rand().IntN(len(m.Variables()))]
		m.Required().AssignDeltas(x, nil)
		require.True(t, decoder.Decode(m, solution))
		plain.Restore(solution)
		back.Restore(decoder.Encode(solution))
		for _, model := range []*ls.Model{m, back} {
			violations, scored := form.Translator().Violations(model)
			require.True(t, scored)
			require.Equal(t, plain.Violations(), violations)
			require.Equal(t, plain.Violations() == 0, model.Violations() == 0)
			for level := range plain.Goals() {
				require.Equal(t, plain.GoalValue(level), model.GoalValue(level))
			}
		}
	}
	require.NoError(t, m.Err())
}

func TestScoresAreThoseOfTheUsersTerms(t *testing.T) {
	all := append(slices.Concat(slices.Collect(maps.Values(problems))...), oddities...)
	for _, w := range all {
		t.Run(w.name, func(t *testing.T) {
			for seed := range uint64(3) {
				sameScores(t, w.closed(t, seed), 20)
			}
		})
	}
}

func TestOdditiesAreRewritten(t *testing.T) {
	for _, w := range oddities {
		assert.NotNil(t, formOf(w.closed(t, 1)).Translator(), w.name)
	}
}

func TestWhatOnlyLooksAlikeStays(t *testing.T) {
	for _, w := range []wording{
		{"a dense graph", func(m *b.Model, r *rand.Rand) {
			c := m.Int("c", 80, b.Range(1, 20))
			pairs(80, func(i, j int) {
				if r.IntN(2) == 0 {
					m.Require(c.At(i).Ne(c.At(j)))
				}
			})
		}},
		fewColours("values that differ", func(m *b.Model, c b.Array) {
			m.Require(c.At(0).Ne(c.At(2).Add(1)))
			m.Minimize(c.Max())
		}),
		fewColours("the highest to be high", func(m *b.Model, c b.Array) { m.Maximize(c.Max()) }),
		{"a tour with another rule", func(m *b.Model, r *rand.Rand) {
			d, v := m.ConstMatrix(table(r, cities, cities, 99)), m.Int("v", cities, b.Range(0, cities-1))
			m.Require(v.AllDifferent(), v.At(0).Lt(v.At(4)))
			m.Minimize(v.Map(func(i int, at b.Expr) b.Expr { return d.Element(at, v.At((i+1)%cities)) }).Sum())
		}},
		{"two tours", func(m *b.Model, r *rand.Rand) {
			d, v := m.ConstMatrix(table(r, 10, 10, 99)), m.Int("v", 10, b.Range(0, 9))
			m.Require(v.AllDifferent())
			m.Minimize(v.Map(func(i int, at b.Expr) b.Expr { return d.Element(at, v.At((i+2)%10)) }).Sum())
		}},
		{"an integer program", func(m *b.Model, r *rand.Rand) {
			x := m.Bool("x", 40)
			m.Require(x.Slice(0, 20).Sum().Eq(1), x.Slice(20, 40).Sum().Eq(1))
			for range 100 {
				m.Require(x.At(r.IntN(20)).Le(x.At(20 + r.IntN(20))))
			}
		}},
	} {
		user := w.closed(t, 1)
		form := formOf(user)
		assert.Nil(t, form.Translator(), w.name)
		assert.Equal(t, user.Required().Term(), form.Compile().Required().Term(), w.name)
	}
}

func TestPinsAreKept(t *testing.T) {
	for _, w := range slices.Concat(problems["few colours"], problems["tour"][1:], problems["assignment"]) {
		user := w.closed(t, 1)
		x := user.Variables()[2]
		require.NoError(t, x.Pin(1))
		sameScores(t, user, 10)
	}
}

func TestLongChainsTakeLinearTime(t *testing.T) {
	chain := wording{state: func(m *b.Model, _ *rand.Rand) {
		x := m.Int("x", 3000, b.Range(0, 3))
		total, highest := m.Const(0), m.Const(0)
		for i := range x.Len() {
			total = total.Add(x.At(i).Eq(1).Truth())
			highest = highest.Max(total.Sub(i / 4))
			m.Require(total.Le(i/3 + 1))
		}
		m.Minimize(highest)
	}}
	user := chain.closed(t, 1)
	m := formOf(user).Compile()
	assert.Less(t, engine.Reveal(m).State.Size(), 3*engine.Reveal(user).State.Size())
	m.Randomize(m.Variables())
	user.Restore(m.Save())
	assert.Equal(t, []int{user.Violations(), user.GoalValue(0)}, []int{m.Violations(), m.GoalValue(0)})
}
