package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func run(args ...string) (string, error) {
	var out strings.Builder
	command := newCommand()
	command.SetArgs(args)
	command.SetOut(&out)
	command.SetErr(&out)
	err := command.Execute()
	return out.String(), err
}

func TestFrequencyTablesMeasureTheGivenFolder(t *testing.T) {
	folder := t.TempDir()
	for _, name := range []string{"scen01", "scen02", "SCEN03"} {
		require.NoError(t, os.Mkdir(filepath.Join(folder, name), 0o700))
		for file, text := range map[string]string{"dom.txt": "1 3 10 20 30", "var.txt": "1 1\n2 1", "ctr.txt": "1 2 C > 5"} {
			require.NoError(t, os.WriteFile(filepath.Join(folder, name, file), []byte(text), 0o600))
		}
	}
	out, err := run(folder, "--tables", "5", "--runs", "3")
	require.NoError(t, err)
	assert.Contains(t, out, "| scen03 | 15.36 | 523.40 | 2.69 | 3/3 | 2.00 ± 0.00 (2.00 to 2.00) |")
	assert.Contains(t, out, "| scen01 | 16 | 3/3 | 2.00 ±")
}

func TestRunsThatGiveUpAreNotSolved(t *testing.T) {
	out, err := run("--tables", "6", "--runs", "11", "--time", "1ns")
	require.NoError(t, err)
	assert.Contains(t, out, "| 45 | 78962 | 6.63 | 0/11 |")
	assert.Contains(t, out, "| 55 | 1277633 | 130.05 | 0/10 |")
}

func TestTablesHaveThePublishedRows(t *testing.T) {
	assert.Len(t, partyTable().rows, 21)
	assert.Equal(t, map[string]string{"hosts": "1-9,16-19", "periods": "7"}, partyTable().rows[20].input.Params)
	assert.Equal(t, "210", magicTable().rows[10].input.Params["n"])
}

func TestBadUsageIsRefusedBeforeAnyRun(t *testing.T) {
	for want, args := range map[string][]string{
		"give the CELAR folder": {}, "give 2, 3, 5 or 6": {"--tables", "2,4"}, "above 0": {"--runs", "0"}, "scen01": {t.TempDir()},
	} {
		out, err := run(args...)
		require.ErrorContains(t, err, want)
		assert.NotContains(t, out, "##")
	}
}
