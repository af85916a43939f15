package savefile_test

import (
	"io/fs"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/cli/savefile"
)

func TestWriteAndRead(t *testing.T) {
	m := builder.New()
	x := m.Int("x", 2, builder.Range(0, 9)).Keyed([]string{"a", "b"})
	model, err := m.Close()
	require.NoError(t, err)
	model.Assign(model.Variables(), []int{4, 7})
	path := filepath.Join(t.TempDir(), "plan.json")
	_, err = savefile.Read(path)
	require.ErrorIs(t, err, fs.ErrNotExist)

	require.NoError(t, savefile.Write(path, model, model.Save()))
	require.ErrorContains(t, savefile.Write(path, model, model.NewSolution()), "no whole solution")
	require.Error(t, savefile.Write(path, model, nil))
	plan, err := savefile.Read(path)
	require.NoError(t, err)
	total, _ := plan.Value(x.WeightedSum([]int{10, 1}))
	assert.Equal(t, 47, total)
}

func TestFilesAndReportsLinkNoLua(t *testing.T) {
	linked, err := exec.Command("go", "list", "-deps", ".", "../report").Output()
	require.NoError(t, err)
	require.Contains(t, string(linked), "lslua/ls\n")
	for _, heavy := range []string{"gopher-lua", "luabind", "cobra", "pkg/profile", "nats-io"} {
		assert.NotContains(t, string(linked), heavy)
	}
}
