// Package profiling has the wiring behind the lslua command's --profile, and the project's benchmarks.
package profiling

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"

	"github.com/pkg/profile"
)

// Start begins a profile of the kind cpu, mem or trace, to be written to the returned path in dir when stop is called.
// Only one profile can run at a time.
func Start(kind, dir string) (path string, stop func(), err error) {
	var mode func(*profile.Profile)
	switch kind {
	case "cpu":
		mode, path = profile.CPUProfile, "cpu.pprof"
	case "mem":
		mode, path = profile.MemProfileAllocs, "mem.pprof"
	case "trace":
		mode, path = profile.TraceProfile, "trace.out"
	default:
		return "", nil, fmt.Errorf("there is no profile %q; choose cpu, mem or trace", kind)
	}
	// Package profile would end the program if it could not create the file.
	path = filepath.Join(dir, path)
	if err := os.WriteFile(path, nil, 0o666); err != nil {
		return "", nil, fmt.Errorf("cannot write the profile: %w", err)
	}
	running := profile.Start(mode, profile.ProfilePath(dir), profile.Quiet, profile.NoShutdownHook)
	return path, func() {
		if kind == "mem" {
			runtime.GC() // allocations are counted only up to the last collection
		}
		running.Stop()
	}, nil
}
