package flatzinc_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/flatzinc"
)

func TestInstallReplacesOnlyItsOwnFiles(t *testing.T) {
	dir, program := filepath.Join(t.TempDir(), "new", "solvers"), filepath.Join(t.TempDir(), `a "quoted" name`)
	file, err := flatzinc.Install(dir, program, "v1.2.3")
	require.NoError(t, err)
	text, err := os.ReadFile(file)
	require.NoError(t, err)
	var configuration struct {
		Executable      []string
		Version, Mznlib string
	}
	require.NoError(t, json.Unmarshal(text, &configuration))
	require.Equal(t, []string{program, "fzn"}, configuration.Executable)
	require.Equal(t, "1.2.3", configuration.Version)

	in := func(name string) string { return filepath.Join(dir, configuration.Mznlib, name) }
	require.NoError(t, os.Rename(in("fzn_circuit.mzn"), in("fzn_withdrawn.mzn")))
	require.NoError(t, os.WriteFile(in("mine.mzn"), []byte("% mine\n"), 0o666))
	_, err = flatzinc.Install(dir, program, "v1.2.4")
	require.NoError(t, err)
	require.FileExists(t, in("fzn_circuit.mzn"))
	require.FileExists(t, in("mine.mzn"))
	require.NoFileExists(t, in("fzn_withdrawn.mzn"))
}
