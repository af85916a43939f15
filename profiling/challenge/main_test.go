package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

const header = "model\tdata\tgoal\tbest\tproven\tyuck\n"

func folderWith(t *testing.T, files map[string]string) string {
	dir := t.TempDir()
	for name, text := range files {
		require.NoError(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o777))
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666))
	}
	return dir
}

func needMiniZinc(t *testing.T) {
	if _, err := exec.LookPath("minizinc"); err != nil {
		t.Skip("minizinc is not installed; Debian's minizinc package brings it, with Gecode")
	}
}

func TestTableOfSavedResults(t *testing.T) {
	t.Chdir(folderWith(t, map[string]string{
		"reference.tsv": strings.Replace(header, "\n", "\tcpsat\n", 1) + "a/m.mzn\t1.dzn\tmin\t5\tyes\t7\t5\na/m.mzn\t2.dzn\tmin\t1\tyes\t1\t1\n" +
			"b|/m.mzn\t-\tmax\t9\tno\t8\t-\nc/m.mzn\t-\tsat\tsat\tno\t-\tsat\nd/m.mzn\t-\tmin\t4\tno\t-\t6\n",
		"ours.tsv": "model\tdata\tvalue\tstatus\tseconds\tby\na/m.mzn\t1.dzn\t5\tproved\t1.5\tlocal search\n" +
			"b|/m.mzn\t-\t7\tsolved\t30\t\nd/m.mzn\t-\t3\tsolved\t1\t\n",
	}))
	var out strings.Builder
	require.NoError(t, run(t.Context(), strings.Fields("-reference reference.tsv -first -table -results ours.tsv"), &out, &out))
	require.Equal(t, `| Problem | Goal | Best known | CP-SAT | Yuck | lslua | Seconds | Found by |
|---|---|--:|--:|--:|--:|--:|---|
| a | min | 5 | 5 | 7 | 5† | 1.5 | local search |
| b\| | max | 9 | - | 8 | 7 | 30.0 |  |
| c | sat | sat | sat | - | TBD |  |  |
| d | min | 4 | 6 | - | 3 | 1.0 |  |
| **A solution, of 4** | | | 3 | 2 | 3 | | |
| **The best known value** | | | 2 | 0 | 2 | | |
`, out.String())
	out.Reset()
	require.NoError(t, run(t.Context(), strings.Fields("-reference reference.tsv -first -last -table"), &out, &out))
	require.Regexp(t, `(?s)\| a 1 \|.*\| a 2 \|.*A solution, of 5`, out.String())
}

func TestBadReferenceNamesTheLine(t *testing.T) {
	for row, want := range map[string]string{"m\t-\tleast\t1\tno\t-": "is no goal", "m\t-\tmin\t1,5\tno\t-": "is no value", "m,-,min": "no column"} {
		_, err := readReference(filepath.Join(folderWith(t, map[string]string{"r.tsv": header + row}), "r.tsv"))
		require.ErrorContains(t, err, "r.tsv:2: ")
		require.ErrorContains(t, err, want)
	}
}

var sample = map[string]string{
	"p/m.mzn": "int: n;\narray[1..2] of var 1..n: x;\nconstraint x[1] != x[2];\nconstraint symmetry_breaking_constraint(x[1] <= x[2]);\n" +
		"constraint redundant_constraint(x[1] != 2);\nsolve maximize sum(x);\n",
	"p/4.dzn":       "n = 4;\n",
	"reference.tsv": header + "p/m.mzn\tp/4.dzn\tmax\t7\tno\t6\n",
}

func TestMeasuringBothSolvers(t *testing.T) {
	needMiniZinc(t)
	dir := folderWith(t, sample)
	common := []string{"-models", dir, "-reference", filepath.Join(dir, "reference.tsv"), "-cache", filepath.Join(dir, "cache")}
	gecode := filepath.Join(dir, "gecode.tsv")
	var out, log strings.Builder
	require.NoError(t, run(t.Context(), append(common, "-solver", "gecode", "-results", gecode), &log, &log))
	require.NoError(t, run(t.Context(), append(common, "-gecode", gecode), &out, &log))
	require.Contains(t, out.String(), "| p | max | 7 | 6 | 7† | 7† |")

	// Every solution is as good as this best known value, so the run ends at its first, short of a proof.
	require.NoError(t, os.WriteFile(filepath.Join(dir, "reference.tsv"), []byte(header+"p/m.mzn\tp/4.dzn\tmax\t3\tno\t-\n"), 0o666))
	out.Reset()
	require.NoError(t, run(t.Context(), append(common, "-stop-at-best", "-threads", "1"), &out, &log))
	require.Contains(t, out.String(), "| p | max | 3 | - | 3 |")
}

func TestGecodeRefusesWrongSolutions(t *testing.T) {
	needMiniZinc(t)
	dir := folderWith(t, sample)
	b, in := &bench{settings: &settings{models: dir}}, instance{key: key{"p/m.mzn", "p/4.dzn"}, goal: "max"}
	for _, wrong := range []string{
		"x = [4, 4];\n_objective = 8;\n", "x = [1, 2];\n_objective = 7;\n", "x = [4, 3];\n_objective = 7;\n", "x = [2, 4];\n_objective = 6;\n",
	} {
		confirmed, err := b.confirm(t.Context(), in, filepath.Join(dir, "solution"), wrong+separator)
		require.False(t, confirmed)
		require.ErrorContains(t, err, "wrong: Gecode makes")
	}
}
