package saved_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/internal/saved"
)

func TestAWholePlanMayLeaveOutItsEmptyLists(t *testing.T) {
	m := builder.New()
	m.Partition("route", 3, builder.Range(1, 3))
	model, err := m.Close()
	require.NoError(t, err)

	file, err := saved.Parse("plan", `{"route": [[3, 1], [2]]}`)
	require.NoError(t, err)
	solution, err := file.Exact(model)
	require.NoError(t, err)
	assert.Equal(t, [][]int{{3, 1}, {2}, {}}, solution.Lists("route"))

	file, err = saved.Parse("plan", `{"route": [[3, 1]]}`)
	require.NoError(t, err)
	_, err = file.Exact(model)
	assert.ErrorContains(t, err, "is shorter there than here")
}
