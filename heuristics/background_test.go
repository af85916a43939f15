package heuristics_test

import (
	"runtime/pprof"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// awaitAbandonedWork waits for the clones that cancelled runs of other tests have left to finish by themselves.
// Allocation counts cover the whole process, so they would include that work.
func awaitAbandonedWork(t *testing.T) {
	t.Helper()
	for {
		var stacks strings.Builder
		require.NoError(t, pprof.Lookup("goroutine").WriteTo(&stacks, 2))
		if !strings.Contains(stacks.String(), "(*Walk).aside") {
			return
		}
		time.Sleep(5 * time.Millisecond)
	}
}
