package ls_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
)

func TestProfileCountsByName(t *testing.T) {
	model := queensOf(t, 8)
	require.Empty(t, model.Usage())
	model.Profile()
	for _, walk := range []*ls.Model{model, model.Clone()} {
		q := walk.Variables()[0]
		for v := 2; v <= 6; v++ {
			walk.Required().AssignDelta(q, v)
		}
		q.Set(2)
		q.Set(3)
	}
	counts := map[string][2]int64{}
	for _, u := range model.Usage() {
		counts[u.Name] = [2]int64{u.Probes, u.Commits}
	}
	require.Equal(t, map[string][2]int64{"rows": {10, 4}, "up": {10, 4}, "down": {10, 4}}, counts)
}

// The degree of this constraint depends on more than its arguments.
func TestCheckFindsAStaleValue(t *testing.T) {
	m, hidden := builder.New(), 0
	a := m.Bool("a", 2)
	m.Require(a.Slice(0, 1).CustomConstraint("fickle", func([]int) int { return hidden }), a.AllDifferent())
	model := compile(t, m)
	model.Check()
	model.Variables()[1].Set(1)
	require.NoError(t, model.Err())
	hidden = 4
	model.Variables()[1].Set(0)
	require.ErrorContains(t, model.Err(), "fickle keeps the value 0 where a recomputation gives 4")
}
