package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func execute(t *testing.T, args ...string) (string, error) {
	var out strings.Builder
	command := newCommand()
	command.SetOut(&out)
	command.SetErr(&out)
	command.SetArgs(args)
	err := command.ExecuteContext(t.Context())
	return out.String(), err
}

func TestRowsCountTheRunsThatReachTheirAim(t *testing.T) {
	folder := t.TempDir()
	require.NoError(t, os.Mkdir(filepath.Join(folder, "cnf"), 0o755))
	for name, text := range map[string]string{"uf250-01.cnf": "p cnf 2 1\n1 2 0\n", "uf250-02.cnf": "p cnf 1 2\n1 0\n-1 0\n"} {
		require.NoError(t, os.WriteFile(filepath.Join(folder, "cnf", name), []byte(text), 0o644))
	}
	out, err := execute(t, folder, "--only", "uf250-01", "--runs", "2")
	require.NoError(t, err)
	assert.Contains(t, out, "| cnf uf250-01 | feasible | 2/2 |")

	out, err = execute(t, folder, "--only", "uf250-02", "--runs", "1", "--time", "10ms")
	require.NoError(t, err)
	assert.Regexp(t, `0/1 .* violations: 1`, out)

	_, err = execute(t, folder, "--only", "cnf")
	require.ErrorContains(t, err, "uf250-03.cnf")
}

func TestGapsAreToTheBestKnownValues(t *testing.T) {
	folder := t.TempDir()
	for name, text := range map[string]string{
		"best.tsv":      "file\tbest\tvehicles\njobshop/a\t8\t-\nqap/other\t1\t-\njobshop/b.txt\t5\t-\npdptw/c\t20\t2\nfjsp/missing\t1\n",
		"jobshop/a":     "2 2\n0 3 1 4\n1 5 0 2\n",
		"jobshop/b.txt": "1 1\n0 5\n",
		"pdptw/c":       "2 9 1\n0 0 0 0 0 99 0 0 0\n1 5 0 1 0 99 0 0 2\n2 10 0 -1 0 99 0 1 0\n",
	} {
		require.NoError(t, os.MkdirAll(filepath.Dir(filepath.Join(folder, name)), 0o755))
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o644))
	}
	// Each run ends at its proof, long before the limit.
	out, err := execute(t, "gaps", folder, "--only", "shop|pdptw", "--time", "1m")
	require.NoError(t, err)
	assert.Contains(t, out, "| Job shops | a 9 (8), b 5 (5) | 6.3% |\n")
	assert.Contains(t, out, "| Pickups and deliveries | c 20 with 1 vehicles (20 with 2) | none |\n")

	_, err = execute(t, "gaps", folder)
	require.ErrorContains(t, err, "best.tsv:6:")
}
