package docs_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Someone who imports builder and heuristics links only the engine and the standard library.
func TestFoldersImportOnlyTheLayersBelow(t *testing.T) {
	const root = "github.com/lslua/lslua/"
	allowed := map[string][]string{
		"ls":               {"internal/inspect"},
		"internal/inspect": nil,
		"builder":          {"ls", "internal/bridge"},
		"heuristics":       {"ls", "internal/inspect"},
		"internal/bridge":  {"ls"},
		"scripts":          nil,
		"samples":          {"ls", "builder", "heuristics", "internal/sample", "internal/textfile"},
		"luabind":          {"ls", "builder", "heuristics", "internal", "github.com/yuin/gopher-lua"},
	}
	listing, err := exec.CommandContext(t.Context(), "go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, root+"...").Output()
	require.NoError(t, err)
	within := func(path, folder string) bool { return strings.HasPrefix(path+"/", folder+"/") }
	seen := map[string]bool{}
	for line := range strings.Lines(string(listing)) {
		paths := strings.Fields(line)
		importer := strings.TrimPrefix(paths[0], root)
		assert.NotContains(t, paths, "C", "%s uses cgo", importer)
		folder := importer
		if _, own := allowed[folder]; !own {
			folder, _, _ = strings.Cut(importer, "/")
		}
		folders, ruled := allowed[folder]
		if !ruled {
			continue
		}
		seen[folder] = true
		for _, path := range paths[1:] {
			if host, _, _ := strings.Cut(path, "/"); !strings.Contains(host, ".") {
				continue // the standard library
			}
			path = strings.TrimPrefix(path, root)
			fits := within(path, folder) || slices.ContainsFunc(folders, func(f string) bool { return within(path, f) })
			assert.True(t, fits, "%s imports %s", importer, path)
		}
	}
	assert.Len(t, seen, len(allowed))
}
