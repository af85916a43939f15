//go:build unix

package main

import (
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// signalled starts a search that cannot end, and sends it a signal once it has saved something.
func signalled(t *testing.T, queens string, signal syscall.Signal) ending {
	self, err := os.Executable()
	require.NoError(t, err)
	_ = os.Remove("best.json")
	command := exec.CommandContext(t.Context(), self, strings.Fields(queens+" -p n=3 --time 5m --json --save best.json")...)
	var stdout, stderr strings.Builder
	command.Env, command.Stdout, command.Stderr = append(os.Environ(), asCommand+"=1"), &stdout, &stderr
	_, err = command.StdinPipe() // stays open and silent
	require.NoError(t, err)
	require.NoError(t, command.Start())
	require.Eventually(t, func() bool {
		_, err := os.Stat("best.json")
		return err == nil
	}, time.Minute, 5*time.Millisecond)
	require.NoError(t, command.Process.Signal(signal))
	_ = command.Wait() // the status tells
	return ending{command.ProcessState.ExitCode(), stdout.String(), stderr.String()}
}

func TestSignalsPrintAndSaveTheBest(t *testing.T) {
	eachKind(t, func(t *testing.T, queens string) {
		if strings.Contains(queens, "model.lua") {
			queens += " --search annealing" // Solve would end by itself, with a proof
		}
		for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
			e := signalled(t, queens, signal)
			assert.Equal(t, 1, e.status, e.stderr)
			assert.Empty(t, e.stderr)
			o := only(t, e.stdout)
			assert.Equal(t, "cancelled", o.StopReason)
			assert.Equal(t, o.Solution, only(t, read(t, "best.json")).Solution)
		}
	})
}

func TestASignalEndsAScriptThatWaitsForInput(t *testing.T) {
	inFolder(t, "waits.lua", `io.open("best.json", "w"):close() io.read()`)
	e := signalled(t, "run waits.lua", syscall.SIGTERM)
	assert.Equal(t, 1, e.status)
	assert.Contains(t, e.stderr, "stopped")
}

func TestAKillLeavesAGoodFile(t *testing.T) {
	inFolder(t)
	assert.Empty(t, signalled(t, "sample queens", syscall.SIGKILL).stdout)
	scored := only(t, expect(t, 1, "sample queens -p n=3 --json --evaluate best.json").stdout)
	assert.Equal(t, only(t, read(t, "best.json")).Violations, scored.Violations)
}
