package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

const threeDifferent = `var 1..3: a;
var 1..3: b;
var 1..3: c;
array [1..3] of var int: x :: output_array([1..3]) = [a, b, c];
constraint fzn_all_different_int(x);
`

func TestFznFlags(t *testing.T) {
	inFolder(t, "all.fzn", threeDifferent+"solve satisfy;", "best.fzn", threeDifferent+"solve maximize b;",
		"none.fzn", threeDifferent+"constraint int_eq(a, b);\nsolve satisfy;")
	for line, solutions := range map[string]int{"all.fzn": 1, "-a all.fzn": 6, "all.fzn -n 4 -p 2 -r -5": 4, "-i -f -t 60000 all.fzn": 1,
		"-n 0 all.fzn": 6, "-r 18446744073709551615 all.fzn": 1} {
		e := expect(t, 0, "fzn "+line)
		require.Equal(t, solutions, strings.Count(e.stdout, "----------\n"), line)
		require.Equal(t, solutions == 6, strings.HasSuffix(e.stdout, "==========\n"), line)
		require.Empty(t, e.stderr)
	}
	e := expect(t, 0, "fzn -s -v best.fzn")
	require.Contains(t, e.stdout, "==========\n%%%mzn-stat: ")
	require.Contains(t, e.stdout, "%%%mzn-stat: objective=3\n")
	require.Contains(t, e.stderr, "objective 3, by ")
	require.Equal(t, "=====UNSATISFIABLE=====\n", expect(t, 0, "fzn none.fzn").stdout)
}

func TestFznWithAnotherSearch(t *testing.T) {
	inFolder(t, "all.fzn", threeDifferent+"solve satisfy;")
	expect(t, 0, "copy min-conflict mine.lua")
	write(t, "mine.lua", "print('hello', ls.params.word)\n"+read(t, "mine.lua"))
	for _, search := range []string{"tabu", "auto", "mine.lua --param word=there"} {
		e := expect(t, 0, "fzn -v all.fzn --search "+search)
		require.Regexp(t, `^x = array1d\(1..3, \[., ., .\]\);\n----------\n$`, e.stdout)
		require.Contains(t, e.stderr, "by local search")
		require.Equal(t, strings.HasPrefix(search, "mine"), strings.Contains(e.stderr, "hello\tthere"))
	}
}

// The pipe is never closed while the command runs, so that reading it would never end.
func TestFznTimeLimitHoldsWhileReading(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a pipe has no path here")
	}
	from, to, err := os.Pipe()
	require.NoError(t, err)
	require.Equal(t, "=====UNKNOWN=====\n", expect(t, 0, fmt.Sprint("fzn -t 20 /dev/fd/", from.Fd())).stdout)
	require.NoError(t, errors.Join(to.Close(), from.Close()))
}

func TestFznMistakes(t *testing.T) {
	inFolder(t, "all.fzn", threeDifferent+"solve satisfy;", "float.fzn", "var float: f;", "model.mzn", "")
	for line, message := range map[string]string{
		"float.fzn":             "float.fzn:1: f is a float variable",
		"model.mzn":             "minizinc --solver lslua",
		"missing.fzn":           "missing.fzn",
		"all.fzn -t -1":         "give -t a positive number",
		"all.fzn -r one":        "is no seed",
		"all.fzn -p -1":         "threads",
		"all.fzn --target 3":    "has no objective",
		"all.fzn --param a=1":   "name one with --search",
		"all.fzn --search tabo": "tabu",
	} {
		e := expect(t, 2, "fzn "+line)
		require.Contains(t, e.stderr, message)
		require.Empty(t, e.stdout)
	}
}

func TestMiniZincRunsTheInstalledSolver(t *testing.T) {
	inFolder(t, "model.mzn", `include "globals.mzn";
		int: n;
		array[1..n] of var 1..n: x;
		constraint all_different(x);
		constraint symmetry_breaking_constraint(x[1] < x[n]);
		constraint redundant_constraint(let { var 1..n: least } in least = min(x) /\ x[1] != 2);
		solve maximize 3 * x[1] + x[2];`, "data.dzn", "n = 3;")
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	require.Contains(t, expect(t, 0, "minizinc install").stdout, filepath.Join(home, ".minizinc", "solvers", "lslua.msc"))
	if _, err := exec.LookPath("minizinc"); err != nil {
		t.Skip("minizinc is not installed, so the configuration cannot be tried; Debian's minizinc package brings it")
	}
	t.Setenv(asCommand, "1")
	for flags, want := range map[string]string{
		"-p 2 -r -1 -f":                                    "x = [1, 3, 2];\n----------\n==========\n",
		"--search annealing --target 6 -v":                 "x = [1, 3, 2];\n----------\n",
		"-D mzn_ignore_symmetry_breaking_constraints=true": "x = [3, 2, 1];\n----------\n==========\n",
		"-D mzn_ignore_redundant_constraints=true":         "x = [2, 1, 3];\n----------\n==========\n",
	} {
		out, err := exec.CommandContext(t.Context(), "minizinc", strings.Fields("--solver lslua -t 60000 model.mzn data.dzn "+flags)...).Output()
		require.NoError(t, err, flags)
		require.Contains(t, string(out), want, flags)
	}
}
