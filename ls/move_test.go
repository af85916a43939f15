package ls_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
)

func TestMisuseIsRefusedAndReported(t *testing.T) {
	stranger := queensOf(t, 3).Variables()[0]
	for _, misuse := range []struct {
		want    string
		refused func(model *ls.Model, x []*ls.Var) bool
	}{
		{"x[0] cannot take 4; choose", func(_ *ls.Model, x []*ls.Var) bool { return !x[0].Set(4) }},
		{"x[1] cannot take 1", func(_ *ls.Model, x []*ls.Var) bool { return !x[0].Swap(x[1]) }},
		{"pinned to 2", func(_ *ls.Model, x []*ls.Var) bool { return !x[2].Set(1) }},
		{"pinned to 2", func(_ *ls.Model, x []*ls.Var) bool { return !x[0].Swap(x[2]) }},
		{"x[1] cannot take 9", func(m *ls.Model, x []*ls.Var) bool { return !m.Assign(x[:2], []int{3, 9}) }},
		{"3 variables but 1 values", func(m *ls.Model, x []*ls.Var) bool { return !m.Assign(x, []int{3}) }},
		{"is nil", func(_ *ls.Model, x []*ls.Var) bool { return !x[0].Swap(nil) }},
		{"is nil", func(m *ls.Model, _ []*ls.Var) bool { return m.Required().AssignDelta(nil, 1) == ls.Forbidden }},
		{"another model", func(m *ls.Model, _ []*ls.Var) bool { return !m.Assign([]*ls.Var{stranger}, []int{2}) }},
		{"another model", func(m *ls.Model, x []*ls.Var) bool { return m.Required().SwapDelta(x[0], stranger) == ls.Forbidden }},
		{"another model", func(m *ls.Model, _ []*ls.Var) bool { return m.Expr(stranger).Value() == 0 }},
		{"where a constraint belongs", func(m *ls.Model, x []*ls.Var) bool { return m.Constraint(x[0]).Violations() == 0 }},
	} {
		m := builder.New()
		m.Require(m.IntEach("x", []ls.Domain{builder.Range(1, 3), builder.Range(2, 3), builder.Range(1, 3)}).AllDifferent())
		model := compile(t, m)
		x := model.Variables()
		require.NoError(t, x[2].Pin(2))
		require.True(t, misuse.refused(model, x), misuse.want)
		require.ErrorContains(t, model.Err(), misuse.want)
		require.Equal(t, []int{1, 2, 2}, valuesOf(x), misuse.want)
	}
}

func TestPins(t *testing.T) {
	m := builder.New()
	x, p := m.Var("x", builder.Range(1, 3)), m.Param("p", builder.Range(0, 1))
	model := compile(t, m)
	require.ErrorContains(t, model.Var(x).Pin(4), "cannot take 4")
	require.ErrorContains(t, model.Var(p).Pin(1), "parameter")
	require.NoError(t, model.Var(x).Pin(2))
	require.NoError(t, model.Var(x).Pin(3))

	clone := model.Clone()
	model.Var(x).Unpin()
	require.True(t, model.Var(x).Movable())
	require.False(t, clone.Var(x).Movable())
	require.Equal(t, []int{ls.Forbidden, ls.Forbidden, 0}, clone.Expr(x).AssignDeltas(clone.Var(x), nil))
	require.NoError(t, clone.Err())
}
