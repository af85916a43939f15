// Package sampletest has what the tests of the samples share.
package sampletest

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/cli"
	"github.com/lslua/lslua/cli/textfile"
	"github.com/lslua/lslua/heuristics"
	decoding "github.com/lslua/lslua/internal/textfile"
)

// Outcome is a result, with the text that the sample prints for it.
type Outcome struct {
	heuristics.Result
	Problem *cli.Problem
	Text    string
}

// Solve runs the sample's default search on one thread, and requires a feasible solution.
func Solve(t testing.TB, s cli.Program, iterations int, file string, params ...string) Outcome {
	t.Helper()
	problem, err := s.Build(s.Input(file, params...))
	require.NoError(t, err)
	result, err := heuristics.Run(t.Context(), problem.Model, searchOf(problem), heuristics.Seed(1), heuristics.Iterations(iterations))
	require.NoError(t, err)
	require.True(t, result.Feasible, "%d violations are left", result.Violations)
	var text strings.Builder
	problem.Print(&text, result.Solution)
	return Outcome{result, problem, text.String()}
}

func searchOf(problem *cli.Problem) heuristics.Search {
	if problem.Search == nil {
		return heuristics.Auto
	}
	return problem.Search
}

// File returns the path of a new file with the text.
func File(t testing.TB, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "in")
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

// Read returns what a reader makes of a text that it must accept.
func Read[T any](t testing.TB, read func(*textfile.Scanner) T, text string) T {
	t.Helper()
	s := textfile.NewScanner("in", text)
	instance := read(s)
	require.NoError(t, s.Err(), text)
	return instance
}

// Refuses asserts that the reader gives each text an error that starts with "in:" and then as the map says.
func Refuses[T any](t *testing.T, read func(*textfile.Scanner) T, faults map[string]string) {
	t.Helper()
	for text, message := range faults {
		s := textfile.NewScanner("in", text)
		read(s)
		assert.ErrorContains(t, s.Err(), "in:"+message, text)
	}
}

// Fuzz checks that the reader refuses a text at some line or else, if small says so of the instance,
// that the sample can search and print it.
func Fuzz[T any](f *testing.F, s cli.Program, read func(*textfile.Scanner) T, small func(T) bool, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		scanner := textfile.NewScanner("in", text)
		instance := read(scanner)
		if err := scanner.Err(); err != nil {
			RequireLine(t, err)
		} else if small(instance) {
			Exercise(t, s, s.Input(File(t, text)))
		}
	})
}

// RequireLine requires an error that names a line of a file.
func RequireLine(t *testing.T, err error) {
	t.Helper()
	fault, placed := errors.AsType[*decoding.Error](err)
	require.True(t, placed && fault.Line > 0, "no line in: %v", err)
}

// Exercise takes a few steps and prints the outcome, unless the sample refuses the input, as it may for overflow.
func Exercise(t *testing.T, s cli.Program, in cli.Input) {
	t.Helper()
	problem, err := s.Build(in)
	if err != nil {
		return
	}
	result, err := heuristics.Run(t.Context(), problem.Model, searchOf(problem), heuristics.Iterations(50))
	require.NoError(t, err)
	problem.Print(&strings.Builder{}, result.Solution)
}
