package ls_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
)

func compile(tb testing.TB, m *builder.Model) *ls.Model {
	tb.Helper()
	model, err := m.Close()
	require.NoError(tb, err)
	return model
}

func queensOf(tb testing.TB, n int) *ls.Model {
	tb.Helper()
	m := builder.New()
	queen := m.Int("queen", n, builder.Range(1, n))
	m.Require(queen.AllDifferent().Named("rows"), queen.PlusIndex(1).AllDifferent().Named("up"), queen.PlusIndex(-1).AllDifferent().Named("down"))
	return compile(tb, m)
}

func valuesOf(vars []*ls.Var) []int {
	values := make([]int, len(vars))
	for i, x := range vars {
		values[i] = x.Value()
	}
	return values
}

// requireUniform fails unless draw gives exactly the wanted outcomes, each within five deviations of its share.
func requireUniform[T comparable](t *testing.T, want []T, draw func() T) {
	t.Helper()
	const each, slack = 900, 150
	counts := map[T]int{}
	for range each * len(want) {
		counts[draw()]++
	}
	require.Len(t, counts, len(want), "%v", counts)
	for _, outcome := range want {
		require.InDelta(t, each, counts[outcome], slack, "%v among %v", outcome, counts)
	}
}
