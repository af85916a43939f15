package savefile_test

import (
	"fmt"
	"log"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/savefile"
)

func sumModel(n, total int) *ls.Model {
	m := builder.New()
	m.Require(m.Int("x", n, builder.Range(0, 9)).Sum().Eq(total))
	model, err := m.Close()
	if err != nil {
		log.Fatal(err)
	}
	return model
}

func Example() {
	dir, _ := os.MkdirTemp("", "example")
	defer func() { _ = os.RemoveAll(dir) }()
	path := filepath.Join(dir, "best.json")

	model := sumModel(3, 12)
	model.Assign(model.Named("x"), []int{3, 4, 5})
	fmt.Println(savefile.Write(path, model, model.Save()))

	solution, err := savefile.Read(path, sumModel(3, 12))
	fmt.Println(solution.Named("x"), err)
	// Output:
	// <nil>
	// [3 4 5] <nil>
}

func TestOtherModels(t *testing.T) {
	path, model := filepath.Join(t.TempDir(), "best.json"), sumModel(3, 12)
	require.NoError(t, savefile.Write(path, model, model.Save()))

	solution, err := savefile.Read(path, sumModel(3, 13))
	require.ErrorIs(t, err, savefile.ErrChanged)
	assert.Equal(t, []int{0, 0, 0}, solution.Named("x"))

	solution, err = savefile.Read(path, sumModel(4, 12))
	require.ErrorContains(t, err, "is from another model")
	assert.Nil(t, solution)

	require.ErrorContains(t, savefile.Write(path, model, sumModel(3, 12).Save()), "another model")
	require.Error(t, savefile.Write(path, model, nil))
	require.NoError(t, model.Err())
}
