package cluster_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/cluster"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/natstest"
)

func TestAJobBelongsToItsFirstModel(t *testing.T) {
	url := natstest.For(t).URL
	solve := func(n int) (heuristics.Result, error) {
		m := builder.New()
		m.Require(m.Int("x", n, builder.Range(1, n)).AllDifferent())
		model, err := m.Close()
		require.NoError(t, err)
		job, err := cluster.Open(url, "test", cluster.Options{Title: "an order"})
		require.NoError(t, err)
		defer job.Close()
		return heuristics.Solve(t.Context(), model, job.Share())
	}
	result, err := solve(5)
	require.NoError(t, err)
	assert.True(t, result.Feasible)
	_, err = solve(6)
	assert.ErrorContains(t, err, "different model (an order)")
}
