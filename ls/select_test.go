package ls_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
)

func TestSelectorsOverFunctions(t *testing.T) {
	rng, scores := rand.New(rand.NewPCG(1, 2)), []int{4, 1, 9, 1, 9, 1, 9, 0}
	score, notLast := func(i int) int { return scores[i] }, func(i int) bool { return i != 7 }
	requireUniform(t, []int{1, 3, 5}, func() int { return ls.SelectMin(rng, 8, score, notLast) })
	requireUniform(t, []int{2, 4, 6}, func() int { return ls.SelectMax(rng, 8, score, nil) })
	requireUniform(t, []int{0, 1, 2}, func() int { return ls.SelectRandom(rng, 3, nil) })
	requireUniform(t, []int{1, 3, 5}, func() int { return ls.SelectRandom(rng, 8, func(i int) bool { return scores[i] == 1 }) })

	require.Equal(t, -1, ls.SelectMin(rng, 8, score, func(int) bool { return false }))
	require.Equal(t, -1, ls.SelectRandom(rng, 0, nil))
	for _, extreme := range []int{math.MinInt, math.MaxInt} {
		require.Zero(t, ls.SelectMin(rng, 1, func(int) int { return extreme }, nil))
		require.Zero(t, ls.SelectMax(rng, 1, func(int) int { return extreme }, nil))
	}
}

// The sizes lie on both sides of where a scan gives way to a tree, and the ties fall unevenly among its branches.
func TestVariableSelectorsBreakTiesUniformly(t *testing.T) {
	for _, n := range []int{40, 3000} {
		m := builder.New()
		m.Require(m.Int("x", n, builder.Range(0, 9)).Eq(0))
		fast := compile(t, m)
		for _, model := range []*ls.Model{fast, fast.CloneGeneral()}[:1+min(1, 40/n)] {
			x, s := model.Variables(), model.Required()
			ls.MostViolated(s)
			model.Assign([]*ls.Var{x[0], x[1], x[2], x[20], x[35], x[n-1]}, []int{5, 5, 5, 2, 9, 5})
			require.NoError(t, x[35].Pin(9))
			requireUniform(t, []int{0, 1, 2, n - 1}, func() int { return ls.MostViolated(s).Index() })
			requireUniform(t, []int{0, 1, 2, 20, n - 1}, func() int { return ls.RandomBlamed(s).Index() })
			requireUniform(t, []int{0, 2}, func() int {
				return ls.MostViolatedAmong(s, x[:36], func(y *ls.Var) bool { return y != x[1] }).Index()
			})
			requireUniform(t, []int{0, 1, 2, 20, 35, n - 1}, s.RandomViolated)
		}
	}
}

func TestMoveSelectorsBreakTiesUniformly(t *testing.T) {
	m := builder.New()
	a := m.Int("a", 2, builder.Range(0, 199))
	fits := func(x builder.Expr, values ...int) builder.Constraint {
		return m.Array(values).Eq(x).Or().Satisfaction()
	}
	m.Require(fits(a.At(0), 3, 4, 70, 199), fits(a.At(1), 130))
	model := compile(t, m)
	x, s := model.Vars(a), model.Required()
	describe := func(move ls.Move, _ bool) string { return fmt.Sprint(move.Var.Index(), move.Value, move.Delta) }
	not4 := func(move ls.Move) bool { return move.Value != 4 }

	requireUniform(t, []int{3, 4, 70, 199}, func() int { return ls.BestValue(s, x[0]) })
	requireUniform(t, []string{"0 3 -1", "0 70 -1", "0 199 -1"}, func() string { return describe(ls.BestValueIf(s, x[0], not4)) })
	requireUniform(t, []string{"0 3 -1", "0 70 -1", "0 199 -1", "1 130 -1"}, func() string { return describe(ls.BestMove(s, not4)) })
	x[0].Set(70)
	requireUniform(t, []string{"0 3 0", "0 199 0"}, func() string { return describe(ls.BestMoveAmong(s, x[:1], not4)) })
	_, found := ls.BestMove(s, func(ls.Move) bool { return false })
	require.False(t, found)
}

// The filter is asked about ties only as they are drawn. Here it refuses most, in a table of counts and in plain rows.
func TestRefusedTiesLeaveTheRestUniform(t *testing.T) {
	m := builder.New()
	a := m.Int("a", 3, builder.Range(6, 69))
	m.Require(a.At(0).Ne(a.At(1)), a.At(1).Ne(a.At(2)), a.At(0).Ne(a.At(2)))
	fast := compile(t, m)
	for _, model := range []*ls.Model{fast, fast.CloneGeneral()} {
		model.Assign(model.Variables(), []int{9, 9, 65})
		few := func(move ls.Move) bool {
			return move.Value == 9 || move.Value == 7 || move.Value == 65 || move.Value == 69
		}
		requireUniform(t, []string{"0 7 -1", "0 69 -1", "1 7 -1", "1 69 -1"}, func() string {
			move, _ := ls.BestMove(model.Required(), few)
			return fmt.Sprint(move.Var.Index(), move.Value, move.Delta)
		})
	}
}

func TestBestSwap(t *testing.T) {
	m := builder.New()
	a := m.Int("a", 6, builder.Range(0, 9))
	model := compile(t, m)
	x, first := model.Vars(a), model.Objective(a.At(0))
	model.Assign(x, []int{5, 1, 1, 7, 1, 0})
	require.NoError(t, x[5].Pin(0))
	requireUniform(t, []int{1, 4}, func() int {
		y, delta := ls.BestSwap(first, x[0], x, func(y *ls.Var, _ int) bool { return y != x[2] })
		require.Equal(t, -4, delta)
		return y.Index()
	})
	y, delta := ls.BestSwap(first, x[0], []*ls.Var{x[0], x[5]}, nil)
	require.Nil(t, y)
	require.Equal(t, ls.Forbidden, delta)
}

func TestFiltersMayUseSelectors(t *testing.T) {
	model := queensOf(t, 12)
	x, s := model.Variables(), model.Required()
	for range 20 {
		model.Randomize(x)
		want, _ := ls.BestMove(s, nil)
		got, _ := ls.BestMove(s, func(ls.Move) bool {
			ls.BestValue(s, x[3])
			ls.BestMove(s, nil)
			ls.BestSwap(s, x[1], x, nil)
			return true
		})
		require.Equal(t, want.Delta, got.Delta)
		require.Equal(t, got.Delta, s.AssignDelta(got.Var, got.Value))
	}
}

func TestBestValueClosesInOnAWideDomain(t *testing.T) {
	m := builder.New()
	x := m.Var("x", builder.Range(-1<<40, 1<<40))
	m.Require(x.Eq(123456789))
	model := compile(t, m)
	for range 41 {
		model.Var(x).Set(ls.BestValue(model.Required(), model.Var(x)))
	}
	require.Zero(t, model.Violations())
	require.Empty(t, model.Required().AssignDeltas(model.Var(x), nil))
	require.ErrorContains(t, model.Err(), "too many for a row")
}

func TestSelectorsWithNothingToChoose(t *testing.T) {
	m := builder.New()
	m.Require(m.Var("x", builder.Values(1)).Eq(m.Param("p", builder.Range(0, 3))))
	s := compile(t, m).Required()
	require.False(t, s.Holds())
	require.Nil(t, ls.MostViolated(s))
	require.Nil(t, ls.RandomBlamed(s))
	require.Empty(t, ls.Blamed(s, nil))
}
