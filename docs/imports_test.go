package docs_test

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Imports point down only. So someone who imports builder and heuristics links no Lua, no NATS and no profiler.
func TestFoldersImportOnlyTheLayersBelow(t *testing.T) {
	const root = "github.com/lslua/lslua/"
	const engine, problem = "internal/engine", "internal/solver/problem"
	// The longest folder that holds a package rules it. A package may import what lies within that folder.
	allowed := map[string][]string{
		engine:               nil,
		"internal/printable": nil,
		"internal/valuetree": {engine, "internal/printable", "internal/suggest"},
		problem:              {engine},
		"ls":                 {engine, problem, "internal/printable", "internal/valuetree"},
		"builder":            {"ls", engine, "internal/bindings"}, // the objects over lists have no public constructors
		"internal/solver":    {"ls", engine},
		"heuristics":         {"ls", engine, "internal/solver", "internal/exchange", "internal/printable"},
		"internal/exchange":  {"ls"},
		"scripts":            nil,
		"flatzinc":           {"ls", "builder", "heuristics", "internal"},
		"luabind":            {"ls", "builder", "heuristics", "internal", "github.com/yuin/gopher-lua"},
		"samples":            {"ls", "builder", "heuristics", "cli"},
	}
	listing, err := exec.CommandContext(t.Context(), "go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, root+"...").Output()
	require.NoError(t, err)
	within := func(path, folder string) bool { return strings.HasPrefix(path+"/", folder+"/") }
	seen := map[string]bool{}
	for line := range strings.Lines(string(listing)) {
		paths := strings.Fields(line)
		importer, folder := strings.TrimPrefix(paths[0], root), ""
		assert.NotContains(t, paths, "C", "%s uses cgo", importer)
		for candidate := range allowed {
			if within(importer, candidate) && len(candidate) > len(folder) {
				folder = candidate
			}
		}
		if folder == "" || strings.HasSuffix(importer, "test") {
			continue
		}
		seen[folder] = true
		for _, path := range paths[1:] {
			if host, _, _ := strings.Cut(path, "/"); !strings.Contains(host, ".") {
				continue // the standard library
			}
			path = strings.TrimPrefix(path, root)
			fits := within(path, folder) || slices.ContainsFunc(allowed[folder], func(f string) bool { return within(path, f) })
			assert.True(t, fits, "%s imports %s", importer, path)
		}
	}
	assert.Len(t, seen, len(allowed))
}
