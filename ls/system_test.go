package ls_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
)

func TestSeveralSystemsInOneModel(t *testing.T) {
	m := builder.New()
	x, w := m.Int("x", 3, builder.Range(0, 5)), m.Params("w", 3, builder.Range(0, 9))
	m.Require(x.AllDifferent())
	wishes := m.SatisfactionSystem()
	for i := range 3 {
		wishes.PostWeighted(w.At(i), x.At(i).Eq(2*i).Named("wish"))
	}
	model := compile(t, m)
	hard, soft, vars := model.Required(), model.System(wishes), model.Vars(x)

	require.Zero(t, soft.Violations())
	require.False(t, soft.Holds())
	require.Equal(t, []int{1, 2}, slices.Sorted(slices.Values(soft.Violated(nil))))
	require.Equal(t, vars, soft.Variables())

	model.Assign(model.Vars(w), []int{1, 5, 7})
	require.Equal(t, 12, soft.Violations())
	require.Equal(t, 7, soft.Constraint(2).Violations())
	require.Equal(t, "wish", soft.Label(2).Name)
	require.Equal(t, []int{-1, -7}, model.Gauge(hard, soft).Deltas(vars[2:], []int{4}))

	model.Assign(vars, []int{0, 2, 4})
	require.Empty(t, soft.Violated(nil))
	require.Equal(t, -1, soft.RandomViolated())
}

func TestWeightZeroIsNotFeasible(t *testing.T) {
	m := builder.New()
	x := m.Var("x", builder.Range(0, 5))
	m.Require(x.Eq(3).Weight(0).Or(x.Eq(5)))
	model := compile(t, m)
	require.Zero(t, model.Required().Violations())
	require.Equal(t, 3, model.Violations())
}

func TestASearchWeightsTheConstraintsItself(t *testing.T) {
	model := queensOf(t, 4).Clone()
	weights, err := model.NewParameters(3, ls.Range(1, 100))
	require.NoError(t, err)
	var terms []ls.Term
	for i, w := range weights {
		terms = append(terms, constraint.Weight(model.Required().Constraint(i).Term(), w.Term()))
	}
	weighted, q := model.Constraint(constraint.And(terms)), model.Variables()[0]
	require.Equal(t, 3, weighted.Blame(q))
	weights[0].Set(10)
	require.Equal(t, 30, weighted.Violations())
	require.Equal(t, 30, weighted.Blame(q))
	require.Equal(t, []int{0, -9, -9, -9}, weighted.AssignDeltas(q, nil))
	require.Equal(t, 3, model.Violations())
	require.Len(t, model.Variables(), 4)

	other := model.Clone()
	other.Constraint(weighted)
	require.ErrorContains(t, other.Err(), "another model")
}

// A model has fewer bits for its roots than this has objects.
func TestManyObjectsAtOnce(t *testing.T) {
	m := builder.New()
	a := m.Int("a", 3, builder.Range(0, 200))
	model := compile(t, m)
	x := model.Vars(a)
	var objects []ls.Constraint
	for k := range 150 {
		objects = append(objects, model.Constraint(a.AllDifferent().And(a.Sum().Ge(k))))
		objects[k].AssignDelta(x[0], 1)
	}
	x[1].Set(20)
	for k, o := range objects {
		require.Equal(t, max(0, k-30)-max(0, k-20)-1, o.AssignDelta(x[0], 10))
		require.Equal(t, max(0, k-20)+1, o.Blame(x[0]))
	}
}
