package builder_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
)

func mustClose(t *testing.T, m *builder.Model) *ls.Model {
	t.Helper()
	model, err := m.Close()
	require.NoError(t, err)
	return model
}

func TestLongChain(t *testing.T) {
	m := builder.New()
	y := m.Var("y", builder.Range(0, 9))
	either := m.Int("x", 3, builder.Range(1, 9)).AllDifferent().Weight(2).Or(y.Eq(4))
	m.Require(either)
	model := mustClose(t, m)
	require.Equal(t, 4, model.Violations())
	model.Var(y).Set(3)
	require.Equal(t, 1, model.Violations())
	model.Assign(model.Named("x"), []int{1, 2, 3})
	require.True(t, model.Constraint(either).Holds())
}

func TestListsArePostedOneByOneWithTheirNames(t *testing.T) {
	m := builder.New()
	a := m.Int("a", 2, builder.Range(0, 3))
	mixed := m.Constraints(a.At(0).Le(2), a.At(1).Le(2).Named("own"), a.Ge(0).Named("inner")).Named("outer")
	made := m.ConstraintsOf(2, func(i int) builder.Constraint { return a.At(i).Ne(1).Named([]string{"", "second"}[i]) })
	m.Require(mixed, made, a.Eq(3))
	soft := m.SatisfactionSystem().PostWeighted(5, a.Eq(3))
	model := mustClose(t, m)

	names := func(s ls.System) (list []string) {
		for i := range s.Len() {
			list = append(list, s.Label(i).Name)
		}
		return list
	}
	require.Equal(t, []string{"outer", "own", "inner", "inner", "", "second", "", ""}, names(model.Required()))
	require.Equal(t, []string{"", "second"}, names(model.System(made)))
	require.Regexp(t, `^model_test.go:\d+$`, model.Required().Label(7).Place)
	require.Equal(t, 10, model.Constraint(soft).Violations())
}

func TestMatrixRowsAndColumns(t *testing.T) {
	m := builder.New()
	grid := m.Matrix("grid", 2, 3, builder.Range(0, 9))
	model := mustClose(t, m)
	model.Assign(model.Vars(grid), []int{1, 2, 3, 4, 5, 6})
	require.Equal(t, 15, model.Expr(grid.Row(1).Sum()).Value())
	require.Equal(t, 9, model.Expr(grid.Column(2).Sum()).Value())
	require.Equal(t, "grid[1][0]", model.Var(grid.At(1, 0)).Name())
	require.Equal(t, 5, model.Expr(grid.Flat().Reshape(3, 2).At(2, 0)).Value())
}

func TestScriptsCountElementsFromTheirFirstIndex(t *testing.T) {
	m := builder.New(builder.ForScript(func() string { return "script:1" }, 1))
	i := m.Var("i", builder.Range(1, 2))
	line, cell := m.Array([]int{10, 20}).Element(i), m.ConstMatrix([][]int{{1, 2}, {3, 4}}).Element(2, i)
	model := mustClose(t, m)
	require.Equal(t, 10, model.Expr(line).Value())
	require.Equal(t, 3, model.Expr(cell).Value())
}

func TestCallersMayReuseTheirSlices(t *testing.T) {
	m := builder.New()
	open, numbers := m.Int("open", 2, builder.Range(1, 1)), []int{3, 4}
	objects := []builder.Objective{
		open.CondSum(numbers), open.MinAssignment([][]int{numbers}), m.Objective(open.WeightedSum(numbers)),
		open.MinNbDistinctWeighted(builder.Range(0, 1), numbers), m.Objective(m.Array(numbers).Element(open.At(0))),
	}
	clear(numbers)
	model := mustClose(t, m)
	for i, want := range []int{7, 3, 7, 8, 4} {
		require.Equal(t, want, model.Objective(objects[i]).Cost())
	}
}

func TestEmptyLists(t *testing.T) {
	m := builder.New()
	none, open := m.Array(), m.Bool("open", 1)
	model := mustClose(t, m)
	for i, c := range []builder.Constraint{none.AllDifferent(), none.Eq(1).And(), none.AllPresent(builder.Values()), none.Eq(1).Exactly(0)} {
		require.True(t, model.Constraint(c).Holds(), i)
	}
	require.False(t, model.Constraint(none.Eq(1).Or()).Holds())
	require.Equal(t, 2, model.Constraint(none.AllPresent(builder.Range(1, 2))).Violations())
	for i, o := range []builder.Objective{none.MinNbDistinct(), none.MaxNbDistinct(), none.CondSum(nil), open.MinAssignment(nil), m.Objective()} {
		require.Zero(t, model.Objective(o).Cost(), i)
		require.Zero(t, model.Objective(o).Value(), i)
	}
	require.NoError(t, model.Err())
}

func TestGuideFallsAsTheGoalImproves(t *testing.T) {
	for name, goal := range map[string]func(m *builder.Model, a builder.Array){
		"maximize MaxNbDistinct":       func(m *builder.Model, a builder.Array) { m.Maximize(a.MaxNbDistinct()) },
		"maximize MinNbDistinct":       func(m *builder.Model, a builder.Array) { m.Maximize(a.MinNbDistinct()) },
		"maximize a named multiple":    func(m *builder.Model, a builder.Array) { m.Maximize(a.MaxNbDistinct().Mul(3).Add(1).Named("spread")) },
		"minimize minus MaxNbDistinct": func(m *builder.Model, a builder.Array) { m.Minimize(a.MaxNbDistinct().Neg()) },
		"maximize a sum":               func(m *builder.Model, a builder.Array) { m.Maximize(a.Sum()) },
	} {
		m := builder.New()
		goal(m, m.Int("a", 3, builder.Range(0, 2)))
		model := mustClose(t, m)
		x, g := model.Variables()[0], model.Goals()[0]
		require.Negative(t, model.Expr(g.Loss()).AssignDelta(x, 1), name)
		require.Negative(t, model.Objective(g.Guide()).AssignDelta(x, 1), name)
	}
}
