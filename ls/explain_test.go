package ls_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
)

// listShares writes each share as "amount name kind: culprit=value/blame ...".
func listShares(shares ls.Shares) (lines []string) {
	for _, s := range shares.Largest {
		line := fmt.Sprintf("%d %s %s:", s.Amount, s.Label.Name, s.Kind)
		for _, c := range s.Blamed {
			line += fmt.Sprintf(" %s=%d/%d", c.Var.Name(), c.Value, c.Blame)
		}
		lines = append(lines, line)
	}
	return lines
}

func TestExplainOpensNestedSystems(t *testing.T) {
	m := builder.New()
	x := m.Int("x", 4, builder.Range(1, 9))
	inner := m.System().Post(x.At(0).Ge(3).Named("first"), x.At(1).Le(9).Named("true"))
	inner.PostWeighted(2, x.At(3).Eq(4))
	m.Require(x.AllDifferent().Named("distinct"), inner.Constraint().Named("limits").Weight(3))
	model, err := m.Close()
	require.NoError(t, err)
	model.Assign(model.Vars(x), []int{1, 5, 5, 7})

	e, err := model.Explain(nil, 0)
	require.NoError(t, err)
	assert.Equal(t, 25, e.Violations)
	assert.Equal(t, []string{
		"18 limits Eq: x[3]=7/18",
		"6 limits / first Ge: x[0]=1/6",
		"1 distinct AllDifferent: x[1]=5/1 x[2]=5/1",
	}, listShares(e.Violated))
	assert.Contains(t, e.Violated.Largest[0].Label.Place, "explain_test.go:")
	assert.NotEqual(t, e.Violated.Largest[0].Label.Place, e.Violated.Largest[2].Label.Place, "the innermost place counts")

	e, err = model.Explain(nil, 1)
	require.NoError(t, err)
	assert.Len(t, e.Violated.Largest, 1)
	assert.Equal(t, []int{2, 7}, []int{e.Violated.Others, e.Violated.Rest})
	assert.Contains(t, e.String(), "3 constraints are violated, by 25 in all")
	assert.Contains(t, e.String(), " 7  in 2 more")
}

func TestExplainSeesThroughAWeightOfZero(t *testing.T) {
	m := builder.New()
	x, weight := m.Var("x", builder.Range(0, 9)), m.Param("w", builder.Range(0, 9))
	m.Require(x.Eq(4).Named("four\x1b[2J").Weight(weight))
	model, err := m.Close()
	require.NoError(t, err)
	require.Zero(t, model.Required().Violations())

	e, err := model.Explain(nil, 0)
	require.NoError(t, err)
	assert.Equal(t, []string{"4 four\x1b[2J Eq: x=0/4"}, listShares(e.Violated))
	assert.NotContains(t, e.String(), "\x1b")
}

func TestExplainTakesAnySolutionAndLeavesTheModel(t *testing.T) {
	build := func() (*ls.Model, builder.Array) {
		m := builder.New()
		x := m.Int("x", 2, builder.Range(0, 9))
		m.Require(x.At(0).Eq(x.At(1)))
		model, err := m.Close()
		require.NoError(t, err)
		return model, x
	}
	model, x := build()
	model.Var(x.At(1)).Set(2)
	partial := model.NewSolution()
	require.NoError(t, partial.Set(x.At(0), 7))
	model.Profile()

	e, err := model.Explain(partial, 0)
	require.NoError(t, err)
	assert.Equal(t, []string{"5  Eq: x[0]=7/5 x[1]=2/5"}, listShares(e.Violated))
	assert.Equal(t, []int{0, 2}, model.Save().Named("x"))
	assert.Empty(t, model.Usage(), "the model's own nodes did no work")

	rebuilt, _ := build()
	e, err = rebuilt.Explain(partial, 0)
	require.NoError(t, err)
	assert.Equal(t, 7, e.Violations)
	other := queensOf(t, 4)
	_, err = other.Explain(partial, 0)
	require.ErrorContains(t, err, "another model")
	_, err = model.Explain(nil, -1)
	require.Error(t, err)
	require.NoError(t, other.Err())
}

func TestExplanationsAddUp(t *testing.T) {
	m := builder.New()
	x := m.Int("x", 6, builder.Range(-3, 3))
	shared := m.System().Post(x.At(0).Lt(x.At(1)), x.At(2).Ne(x.At(3)).Weight(4))
	soft := m.SatisfactionSystem().PostWeighted(7, x.At(4).Ge(2).Named("wish"), x.At(5).Ge(2).Named("wish"))
	m.Require(shared, shared.Constraint().Weight(2), x.AllDifferent().Or(x.At(0).Eq(3)))
	m.Minimize(m.Objective(soft, x.MinNbDistinct(), x.At(0).Mul(-5).Add(11)))
	m.Maximize(x.MaxNbDistinct().Sub(shared))
	model, err := m.Close()
	require.NoError(t, err)

	total := func(shares ls.Shares) int {
		sum := shares.Rest
		for _, s := range shares.Largest {
			assert.NotZero(t, s.Amount)
			sum += s.Amount
		}
		return sum
	}
	for round := range 200 {
		model.Randomize(model.Variables())
		e, err := model.Explain(nil, round%4)
		require.NoError(t, err)
		require.Equal(t, model.Violations(), e.Violations)
		require.Equal(t, model.Violations(), total(e.Violated))
		require.Len(t, e.Goals, 2)
		for level, g := range e.Goals {
			require.Equal(t, model.GoalValue(level), g.Value)
			require.Equal(t, g.Value, total(g.Terms))
		}
	}
}

func TestExplainEndsOnDeeplySharedSystems(t *testing.T) {
	m := builder.New()
	c := m.Var("x", builder.Range(0, 1)).Eq(1)
	for range 50 {
		c = c.And(c)
	}
	m.Require(c)
	model, err := m.Close()
	require.NoError(t, err)
	e, err := model.Explain(nil, 3)
	require.NoError(t, err)
	assert.Equal(t, 1<<50, e.Violations)
	assert.Equal(t, 48, e.Violated.Others)
}

func TestGoalFormat(t *testing.T) {
	for _, c := range []struct {
		value, decimals int
		want            string
	}{
		{1200, 0, "1200"}, {1200, 2, "12"}, {1250, 3, "1.25"}, {-5, 3, "-0.005"}, {0, 2, "0"}, {100000, 2, "1000"},
		{math.MinInt64, 18, "-9.223372036854775808"},
	} {
		assert.Equal(t, c.want, ls.Goal{Decimals: c.decimals}.Format(c.value))
	}
}

func ExampleModel_Explain() {
	m := builder.New(builder.ForScript(func() string { return "" }, 0)) // no places, which would change with this file
	start := m.Int("start", 3, builder.Range(8, 17))
	m.Require(start.AllDifferent().Named("one room"), start.At(2).Ge(10).Named("late guest"))
	wishes := m.System().Post(start.At(0).Ge(9).Named("no early talk"), start.At(1).Ge(9).Named("no early talk"))
	m.Minimize(m.Objective(wishes.Constraint().Weight(10), start.At(2)))
	model, _ := m.Close()

	explanation, _ := model.Explain(nil, 0)
	fmt.Print(explanation)
	// Output:
	// 2 constraints are violated, by 4 in all:
	//   2  one room: AllDifferent
	//        blames start[0] = 8 (2), start[1] = 8 (2), start[2] = 8 (2)
	//   2  late guest: Ge
	//        has 8, at least 10
	//        blames start[2] = 8 (2)
	// The objective, to minimize, is 28:
	//   20  no early talk: 2 terms of Ge
	//         blames start[0] = 8 (10), start[1] = 8 (10)
	//    8  start
	//         blames start[2] = 8 (8)
}
