package flatzinc

import (
	"embed"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/lslua/lslua/internal/atomicfile"
)

//go:embed mznlib/*.mzn
var library embed.FS

const libraryFolder = "lslua-library"

// Install makes lslua known to MiniZinc. It writes a solver configuration and the library of globals into dir,
// which MiniZinc must search for solvers, and returns the configuration's path. MiniZinc will run the executable
// with the word fzn before the flags and the file.
func Install(dir, executable, version string) (string, error) {
	executable, err := filepath.Abs(executable)
	if err != nil {
		return "", err
	}
	if err := installLibrary(filepath.Join(dir, libraryFolder)); err != nil {
		return "", fmt.Errorf("cannot write the MiniZinc library; choose a folder that you may write to: %w", err)
	}
	configuration, err := json.MarshalIndent(map[string]any{
		"id":          "io.github.lslua",
		"name":        "lslua",
		"description": "Constraint-based local search, scriptable in Lua",
		"version":     strings.TrimPrefix(version, "v"),
		"executable":  []string{executable, "fzn"},
		"mznlib":      libraryFolder,
		"tags":        []string{"cbls", "int"},
		"stdFlags":    []string{"-a", "-f", "-i", "-n", "-p", "-r", "-s", "-t", "-v"},
		"extraFlags": [][]string{
			{"--search", "Use only this search: a name, or a Lua script", "string", ""},
			{"--param", "Set a parameter of the Lua script, as KEY=VALUE", "string", ""},
			{"--target", "Stop at an objective that is at least this good", "string", ""},
			{"--cluster", "Share the search through the NATS server at this URL", "string", ""},
			{"--job", "The name that all processes of a shared search give", "string", ""},
		},
		"supportsMzn":    false,
		"supportsFzn":    true,
		"needsSolns2Out": true,
	}, "", "  ")
	if err != nil {
		return "", err
	}
	file := filepath.Join(dir, "lslua.msc")
	return file, atomicfile.Write(file, append(configuration, '\n'))
}

// installLibrary also removes what an earlier version left, since MiniZinc would go on using it.
func installLibrary(folder string) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	present, err := os.ReadDir(folder)
	if err != nil {
		return err
	}
	for _, entry := range present {
		file := filepath.Join(folder, entry.Name())
		if text, err := os.ReadFile(file); err == nil && strings.HasPrefix(string(text), libraryHeader) {
			if err := os.Remove(file); err != nil {
				return err
			}
		}
	}
	return fs.WalkDir(library, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		text, err := library.ReadFile(name)
		if err != nil {
			return err
		}
		return atomicfile.Write(filepath.Join(folder, path.Base(name)), append([]byte(libraryHeader), text...))
	})
}

const libraryHeader = "% Written by `lslua minizinc install`, which replaces or removes this file when it runs again.\n"
