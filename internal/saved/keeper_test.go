package saved

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// keeperFor returns a keeper, and a function that offers it a feasible solution of the golden model.
func keeperFor(t *testing.T, path string, price int, notes *[]string) (*Keeper, func(x string, total int, final bool)) {
	model := goldenModel(t, price)
	k := &Keeper{Path: path, Notify: func(message string) { *notes = append(*notes, message) }}
	k.Use(model, Fingerprint(model))
	return k, func(x string, total int, final bool) {
		solution, err := load(t, model, fmt.Sprintf(`{"x": %s, "total": %d, "grid": [[0, 7], [0, 0]]}`, x, total))
		require.NoError(t, err)
		score, err := ScoreOf(model, solution)
		require.NoError(t, err)
		require.NoError(t, k.Offer(solution, score, 1, final))
	}
}

func TestKeeperNeverTradesDown(t *testing.T) {
	path := filepath.Join(t.TempDir(), "best.json")
	var notes []string
	_, offer := keeperFor(t, path, 1, &notes)
	offer("[1,2,5]", 8, false)
	offer("[1,2,4]", 7, true)
	offer("[1,2,5]", 8, true)
	offer("[1,1,1]", 3, true) // cheaper, but not feasible
	assert.Contains(t, contents(t, path), "[1,2,4]")

	later, offer := keeperFor(t, path, 1, &notes)
	offer("[1,2,5]", 8, true)
	offer("[4,2,1]", 7, false)
	assert.Contains(t, contents(t, path), "[1,2,4]")
	assert.True(t, later.Unbeaten())
	offer("[4,2,1]", 7, true)
	assert.Contains(t, contents(t, path), "[4,2,1]")
	assert.False(t, later.Unbeaten())
	assert.Empty(t, notes)
}

func TestKeeperSetsOtherFilesAside(t *testing.T) {
	path := filepath.Join(t.TempDir(), "best.json")
	require.NoError(t, os.WriteFile(path, []byte("notes"), 0o600))
	var notes []string
	_, offer := keeperFor(t, path, 1, &notes)
	offer("[1,2,4]", 7, false)
	offer("[1,2,3]", 6, true)
	_, offer = keeperFor(t, path, 2, &notes)
	offer("[1,2,5]", 8, true)

	assert.Equal(t, "notes", contents(t, path+".bak"))
	assert.Contains(t, contents(t, path+".bak2"), "[1,2,3]")
	assert.Contains(t, contents(t, path), "[1,2,5]")
	assert.Len(t, notes, 2)
}
