package flatzinc_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/flatzinc"
)

// Each model in testdata says in its first line how many solutions it has, or what its optimum is.
var statedAnswer = regexp.MustCompile(`^% (solutions|optimum): (-?\d+)\n`)

func readFile(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(text)
}

func glob(t *testing.T, pattern string) []string {
	t.Helper()
	files, err := filepath.Glob(pattern)
	require.NoError(t, err)
	require.NotEmpty(t, files)
	return files
}

func install(t *testing.T) (configuration string) {
	t.Helper()
	configuration, err := flatzinc.Install(t.TempDir(), os.Args[0], "v0.0.0")
	require.NoError(t, err)
	return configuration
}

// solveAsStated solves the FlatZinc of a model, and requires the answer that the model states.
func solveAsStated(t *testing.T, model, flat string) (out string) {
	t.Helper()
	stated := statedAnswer.FindStringSubmatch(readFile(t, model))
	require.NotNil(t, stated)
	out, result := solve(t, flat, flatzinc.Options{All: true, Threads: 2})
	require.True(t, result.Complete)
	got := map[string]int{"solutions": result.Solutions, "optimum": result.Objective}[stated[1]]
	require.Equal(t, stated[2], strconv.Itoa(got))
	return out
}

// The package is npm's build of a current MiniZinc, which .ci/run installs.
func TestModelsWithCurrentMiniZinc(t *testing.T) {
	folder := os.Getenv("MINIZINC_NPM_PACKAGE")
	if folder == "" {
		t.Skip("set MINIZINC_NPM_PACKAGE to the folder node_modules/minizinc that `npm install minizinc` makes")
	}
	models := append(glob(t, "testdata/*.mzn"), glob(t, "testdata/counted/*.mzn")...)
	var flattened map[string]struct{ Flat, Messages string }
	out := run(t, "", "node", append([]string{"testdata/flatten.js", folder, filepath.Dir(install(t))}, models...)...)
	require.NoError(t, json.Unmarshal([]byte(out), &flattened))
	for _, model := range models {
		t.Run(filepath.Base(model), func(t *testing.T) {
			require.NotEmpty(t, flattened[model].Flat, flattened[model].Messages)
			require.NotContains(t, flattened[model].Messages, "lslua-library")
			solveAsStated(t, model, flattened[model].Flat)
		})
	}
}

// Gecode or the standard library cannot take these models, so their answers are worked out in their comments.
func TestCountedModels(t *testing.T) {
	need(t, "minizinc")
	configuration := install(t)
	for _, model := range glob(t, "testdata/counted/*.mzn") {
		t.Run(filepath.Base(model), func(t *testing.T) {
			solveAsStated(t, model, run(t, "", "minizinc", "--solver", configuration, "-c", "--output-fzn-to-stdout", "--no-output-ozn", model))
		})
	}
}

// A predicate that no model reaches would not be compiled by either MiniZinc.
func TestModelsCallEachGlobalOfTheLibrary(t *testing.T) {
	models := readFile(t, "testdata/library.mzn") + readFile(t, "testdata/counted/set_builtins.mzn")
	global := regexp.MustCompile(`(?m)^predicate (?:fzn_|(set_))(\w+?)(?:_var|_int|_bool|_set|_opt|_eq|_low_up|_reif)*\(`)
	for _, file := range glob(t, "mznlib/*.mzn") {
		for _, match := range global.FindAllStringSubmatch(readFile(t, file), -1) {
			require.Contains(t, models, strings.Replace(match[1]+match[2]+"(", "if_then_else(", "elseif", 1), file)
		}
	}
}
