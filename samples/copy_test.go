package samples

import (
	"encoding/json"
	"go/build"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestSamplesImportPublicPackagesOnly(t *testing.T) {
	for _, s := range All() {
		folder, err := build.ImportDir(s.Name, 0)
		require.NoError(t, err)
		for _, path := range folder.Imports {
			assert.NotContains(t, path, "/internal/", s.Name)
		}
	}
}

const copiedMain = `package main

import (
	"example.com/mine/warehouse"

	"github.com/lslua/lslua/cli"
)

func main() { cli.Main(warehouse.Sample) }
`

func TestASampleRunsInAnotherModule(t *testing.T) {
	root, err := filepath.Abs("..")
	require.NoError(t, err)
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(filepath.Join(dir, "warehouse"), os.DirFS("warehouse")))
	for name, text := range map[string]string{
		"main.go":   copiedMain,
		"go.mod":    "module example.com/mine\n\ngo 1.26.0\n",
		"go.work":   "go 1.26.0\n\nuse .\nuse \"" + filepath.ToSlash(root) + "\"\n",
		"sites.txt": "\ufeff2 1\r\n9 5.5\r\n9 3\r\n1 1 7\r\n",
	} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600))
	}
	command := exec.Command("go", strings.Fields("run -ldflags=-s . sites.txt --search tabu.lua --iterations 50 --json --save best.json --report out.html")...)
	var messages strings.Builder
	command.Dir, command.Stderr = dir, &messages
	line, err := command.Output()
	require.NoError(t, err, messages.String())

	var result struct{ Objective float64 }
	require.NoError(t, json.Unmarshal(line, &result))
	assert.InDelta(t, 6.5, result.Objective, 1e-9)
	assert.FileExists(t, filepath.Join(dir, "best.json"))
	assert.FileExists(t, filepath.Join(dir, "out.html"))
}
