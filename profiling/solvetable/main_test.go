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
