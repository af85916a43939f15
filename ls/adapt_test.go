package ls_test

import (
	"encoding/json"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

func readBack(t *testing.T, s *ls.Solution) *ls.Solution {
	text, err := json.Marshal(s)
	require.NoError(t, err)
	read := &ls.Solution{}
	require.NoError(t, json.Unmarshal(text, read))
	again, err := json.Marshal(read.Clone())
	require.NoError(t, err)
	require.Equal(t, string(text), string(again))
	return read
}

// Whatever comes, goes or moves, a variable's name and the key of its value say where that value belongs.
func TestKeysCarryAPlanAcrossModels(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	some := func(keys ...string) []string {
		rng.Shuffle(len(keys), func(i, j int) { keys[i], keys[j] = keys[j], keys[i] })
		return keys[:1+rng.IntN(len(keys))]
	}
	build := func() *ls.Model {
		m := builder.New()
		nurses, days, shifts := some("Ann", "Bob", `C"y`, "Zoë"), some("Mon", "Tue", "Wed"), some("off", "early", "late")
		m.Matrix("shift", len(nurses), len(days), builder.Range(5, 4+len(shifts))).Keyed(nurses, days).KeyedValues(5, shifts)
		m.Param("weight", builder.Range(1, 2))
		weeks := 1 + rng.IntN(3)
		m.Int("hours", len(nurses)*weeks, builder.Range(0, 1+rng.IntN(4))).Reshape(len(nurses), weeks).Keyed(nurses, nil)
		m.Int("plain", rng.IntN(4), builder.Range(0, len(nurses))).KeyedValues(1, nurses)
		return compile(t, m)
	}
	for range 300 {
		old, model := build(), build()
		old.Randomize(old.Variables())
		was := map[string]string{}
		for _, x := range old.Variables() {
			was[x.Name()] = x.Format(x.Value())
		}
		for _, plan := range []*ls.Solution{old.Save(), readBack(t, old.Save())} {
			adapted, fit := model.Adapt(plan)
			kept := 0
			for _, x := range model.Variables() {
				fits := slices.ContainsFunc(slices.Collect(x.Domain().Values()), func(v int) bool { return x.Format(v) == was[x.Name()] })
				for _, s := range []*ls.Solution{adapted, plan} {
					v, known := s.Value(x)
					require.Equal(t, fits, known, x.Name())
					require.True(t, !known || x.Format(v) == was[x.Name()], x.Name())
				}
				if fits {
					kept++
				}
			}
			require.Equal(t, []int{kept, len(model.Variables()) - kept}, []int{fit.Kept, fit.Missing})
			require.Equal(t, kept < len(was), len(fit.Dropped) > 0, "what is lost is told")
		}
	}
}

func TestAdaptSaysWhatItDrops(t *testing.T) {
	m := builder.New()
	m.Int("list", 2, builder.Range(0, 5))
	m.Int("order", 2, builder.Range(0, 2)).Keyed([]int{17, 18}).KeyedValues(1, []string{"van", "bike"})
	m.Int("flat", 4, builder.Range(0, 5)).Reshape(2, 2)
	m.Var("one", builder.Range(0, 5))
	m.Bool("bare", 1)
	var plan ls.Solution
	require.NoError(t, json.Unmarshal([]byte(`{"list": [1, 9, 2], "order": {"18": "bike", "17": "ship", "3\u001b": 0},
		"flat": [1, 2, 3, 4], "one": [1], "bare": {"a": 1}, "gone": 1}`), &plan))
	assert.Equal(t, []int{1, 9, 2}, plan.Named("list"))
	assert.Nil(t, plan.Named("order"))

	adapted, fit := compile(t, m).Adapt(&plan)
	assert.Equal(t, `6 of 10 variables keep their values.
  dropped: list[1] is 9 there, but its domain here is 0..5
  dropped: list is a list of 3 there, but of 2 here
  dropped: order[17] is "ship" there, which is none of its values here
  dropped: order has no "3\x1b" here
  dropped: one is a list there, but a single value here
  dropped: bare has keys there, but none here
  dropped: the model has no variable "gone"
  list has another length, and was matched by position; give it keys if entries come or go in the middle`, fit.String())
	text, err := json.Marshal(adapted)
	require.NoError(t, err)
	assert.Equal(t, `{"list":[1,null],"order":{"17":null,"18":"bike"},"flat":[1,2,3,4],"one":null,"bare":[null]}`, string(text))
}

func TestUnmarshalLosesNothing(t *testing.T) {
	model := queensOf(t, 4)
	s := model.NewSolution()
	require.NoError(t, json.Unmarshal([]byte(`{"queen": [2, 4, null, 3]}`), s))
	require.NoError(t, s.Set(model.Variables()[2], 1), "it still belongs to the model")
	require.NoError(t, json.Unmarshal([]byte(`null`), s))
	assert.Equal(t, []int{2, 4, 1, 3}, s.Named("queen"))

	require.NoError(t, json.Unmarshal([]byte(`{"format": 1, "solution": {"queen": [2, 4, 1, 3, 5]}}`), s))
	assert.Equal(t, []int{2, 4, 1, 3, 5}, s.Named("queen"))
	require.ErrorContains(t, s.Set(model.Variables()[0], 1), "Adapt")
	require.ErrorContains(t, json.Unmarshal([]byte("{\n\"queen\": [1.5]}"), s), `line 2: "queen" holds 1.5`)
	model.SaveInto(s)
	assert.Equal(t, []int{1, 1, 1, 1}, s.Named("queen"))
	assert.Empty(t, readBack(t, &ls.Solution{}).Names())
}

func TestWarmStartTakesAnEarlierModelsPlan(t *testing.T) {
	solved, err := heuristics.Solve(t.Context(), queensOf(t, 30), heuristics.Iterations(10_000), heuristics.Threads(1))
	require.NoError(t, err)
	require.True(t, solved.Feasible)
	for _, plan := range []*ls.Solution{solved.Solution, readBack(t, solved.Solution)} {
		again, err := heuristics.Solve(t.Context(), queensOf(t, 30), heuristics.WarmStart(plan), heuristics.Seed(9), heuristics.Iterations(0))
		require.NoError(t, err)
		assert.Equal(t, solved.Solution.Named("queen"), again.Solution.Named("queen"))

		larger, err := heuristics.Solve(t.Context(), queensOf(t, 31), heuristics.WarmStart(plan), heuristics.Threads(1), heuristics.Iterations(10_000))
		require.NoError(t, err)
		assert.True(t, larger.Feasible)
	}
}

func TestAnyTermCanBeReadInASolution(t *testing.T) {
	m := builder.New()
	x, i := m.Int("x", 5, builder.Range(0, 4)), m.Var("i", builder.Range(0, 4))
	weight := m.Param("weight", builder.Range(0, 3))
	weighted := x.AllDifferent().Weight(weight)
	terms := []ls.Source{
		x.Sum(), i.Add(3), m.Const(7), x.Element(i).Mul(x.At(0)).Sub(x.Element(x.At(1))), x.Loads([]int{1, 2, 3, 4, 5}, builder.Range(0, 4)).Max(),
		weighted, x.Circuit(0), x.Cumulative(2, 1, 2), x.Eq(i).AtMost(1).Or(x.Increasing()), x.Inverse(x, 0), x.Table([][]int{{0, 1, 2, 3, 4}}),
		x.Regular(0, []int{0}, [][]int{{0, 1, 0}, {0, 2, 0}}), x.NoOverlap2D(x, 2, 2), x.Sequence(builder.Range(0, 1), 3, 1, 1),
		x.MinNbDistinct().Add(x.MaxNbDistinct()), x.Ge(2).Truths().MinAssignment([][]int{{1, 2, 3, 4, 5}}),
		m.SatisfactionSystem().PostWeighted(3, x.Le(2)),
	}
	model := compile(t, m)
	for range 100 {
		model.Randomize(model.Variables())
		model.Var(weight).Set(model.Rand().IntN(4))
		s, holds := model.Save(), model.Constraint(weighted).Holds()
		var want []int
		for _, term := range terms {
			want = append(want, model.Expr(term).Value())
		}
		model.Randomize(model.Variables())
		for k, term := range terms {
			v, known := s.Value(term)
			require.True(t, known, k)
			require.Equal(t, want[k], v, k)
		}
		require.Equal(t, holds, s.Holds(weighted))
	}
	part := model.NewSolution()
	require.NoError(t, part.Set(i, 2))
	_, known := part.Value(x.Sum().Add(i))
	assert.False(t, known)
	assert.True(t, part.Holds(i.Eq(2)))
	assert.False(t, part.Holds(x.Le(4)))
	assert.False(t, part.Holds(i.Sub(2)), "an expression is no constraint")
}
