package structure_test

import (
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/ls"
)

func TestCulpritsAreTheVariablesThatCanHelp(t *testing.T) {
	m := builder.New()
	x, many := m.Int("x", 5, ls.Range(0, 9)), m.Int("many", 1000, ls.Range(0, 999))
	model, err := m.Close()
	require.NoError(t, err)
	model.Assign(model.Vars(x), []int{0, 7, 7, 9, 2})
	model.Assign(model.Vars(many), slices.Collect(ls.Range(0, 999).Values()))
	model.Var(many.At(700)).Set(5)
	inspector := structure.Inspect(model)
	culprits := func(c builder.Constraint) []string {
		names, bound := map[string]bool{}, model.Constraint(c)
		for range 200 {
			if y := inspector.Culprit(bound); y != nil {
				names[y.Name()] = true
			}
		}
		return slices.Sorted(maps.Keys(names))
	}
	assert.Equal(t, []string{"x[1]", "x[2]"}, culprits(x.AllDifferent()))
	assert.Equal(t, []string{"many[5]", "many[700]"}, culprits(many.AllDifferent()))
	assert.Equal(t, []string{"x[1]", "x[2]", "x[3]", "x[4]"}, culprits(x.Sum().Le(3)), "x[0] cannot fall")
	assert.Equal(t, []string{"x[0]", "x[1]", "x[2]", "x[4]"}, culprits(x.Sum().Ge(40)), "x[3] cannot rise")
	assert.Equal(t, []string{"x[3]"}, culprits(x.Max().Le(3)))
	assert.Equal(t, []string{"x[2]", "x[4]"}, culprits(x.Element(x.At(4).Min(4)).Le(3)))
	assert.Equal(t, []string{"x[1]"}, culprits(x.At(0).Le(5).And(x.At(1).Le(5))))
	require.NoError(t, model.Var(x.At(1)).Pin(7))
	assert.Equal(t, []string{"x[2]"}, culprits(x.AllDifferent()))
}

func TestFollowersExtendAMoveWithoutMakingIt(t *testing.T) {
	m := builder.New()
	x, y, z := m.Var("x", ls.Range(0, 9)), m.Var("y", ls.Range(0, 99)), m.Var("z", ls.Values(0, 10, 20))
	model, err := m.Close()
	require.NoError(t, err)
	vars := model.Variables()
	follow := structure.Inspect(model).Follow(vars[1:], []ls.Term{x.Mul(x).Add(1).Term(), y.Add(x).Term()})

	moved, values := follow([]*ls.Var{vars[0]}, []int{3})
	assert.Equal(t, vars, moved)
	assert.Equal(t, []int{3, 10, 10}, values, "z takes the value nearest to 13")
	assert.Zero(t, model.Var(z).Value())

	moved, values = follow(nil, nil)
	assert.Equal(t, vars[1:2], moved)
	assert.Equal(t, []int{1}, values)
}
