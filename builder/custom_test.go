package builder_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/custom"
)

func TestCustomResultsOutsideTheBounds(t *testing.T) {
	first := func() custom.Evaluator { return custom.Func(func(v []int) int { return v[0] }) }
	for want, ask := range map[string]func(c ls.Constraint, x *ls.Var){
		"mine returned the degree -1; return 0":    func(_ ls.Constraint, x *ls.Var) { x.Set(-1) },
		"mine returned the degree -1":              func(c ls.Constraint, x *ls.Var) { c.AssignDelta(x, -1) },
		"mine returned 9, outside its bounds 0..5": func(_ ls.Constraint, x *ls.Var) { x.Set(9) },
	} {
		m := builder.New()
		x := m.Var("x", builder.Range(-1, 9))
		c := m.Array(x).CustomConstraintWith(custom.Definition{Name: "mine", New: first, Max: 5})
		model := mustClose(t, m)
		model.Var(x).Set(2)
		bound := model.Constraint(c)
		require.NoError(t, model.Err())
		ask(bound, model.Var(x))
		require.ErrorContains(t, model.Err(), want)
		require.False(t, bound.Holds())
	}
}

func TestCustomFaultAtTheStartFailsClose(t *testing.T) {
	m := builder.New()
	m.Require(m.Bool("b", 2).CustomConstraint("mine", func([]int) int { return -3 }))
	_, err := m.Close()
	require.ErrorContains(t, err, "mine returned the degree -3")

	m = builder.New()
	m.Require(m.Bool("b", 2).CustomConstraintWith(custom.Definition{Name: "mine", New: func() custom.Evaluator { return nil }}))
	_, err = m.Close()
	require.ErrorContains(t, err, "New returned nil")
}

// total is the sum of its arguments. Its updates and its rows are off by so much at the value 3.
type total struct{ updateError, rowError int }

func (*total) Evaluate(v []int) int { return v[0] + v[1] }

func at3(v, amount int) int {
	if v == 3 {
		return amount
	}
	return 0
}

func (s *total) Update(v []int, i, old int) int {
	return v[i] - old + at3(v[i], s.updateError) - at3(old, s.updateError)
}

func (s *total) Row(v []int, i int, candidates, deltas []int) {
	for k, candidate := range candidates {
		deltas[k] = candidate - v[i] + at3(candidate, s.rowError)
	}
}

func TestCheckNamesAWrongCustomObject(t *testing.T) {
	for want, evaluator := range map[string]total{
		"": {},
		"keeps the value 6 where a recomputation gives 5":    {updateError: 1},
		"gave 5 as its own delta where the true change is 3": {rowError: 2},
	} {
		m := builder.New()
		a := m.Int("a", 2, builder.Range(0, 4))
		m.Require(a.CustomConstraintWith(custom.Definition{Name: "total", New: func() custom.Evaluator { return &evaluator }}).Weight(2))
		original := mustClose(t, m)
		original.Check()
		model := original.Clone()
		x := model.Vars(a)
		x[0].Set(2)
		require.NoError(t, model.Err())
		if x[1].Set(3); want == "" {
			require.NoError(t, model.Err())
			continue
		}
		require.ErrorContains(t, model.Err(), want)
		require.ErrorContains(t, model.Err(), "total")
		require.ErrorContains(t, model.Err(), "a[1] went from 0 to 3")
	}
}
