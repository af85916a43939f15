package heuristics

import (
	"context"
	"runtime"
	"time"

	"github.com/lslua/lslua/ls"
)

// patience is how long Solve waits for an improvement when it has no limit at all.
const patience = 10 * time.Second

// Solve searches with [Auto], by default on all cores. It is otherwise like [Run], except that when neither
// the options nor the context set a limit, it stops after ten seconds without an improvement.
func Solve(ctx context.Context, model *ls.Model, options ...Option) (Result, error) {
	s := newSettings(append([]Option{Threads(min(runtime.GOMAXPROCS(0), mostThreads))}, options...))
	if _, timed := ctx.Deadline(); !timed && s.time == unlimited && s.iterations == unlimited && s.stagnation == unlimited {
		s.patience = patience
	}
	s.isolated = true
	return run(ctx, model, Auto, s)
}

// Auto is the search behind [Solve].
func Auto(w *Walk) error { return MinConflict(w) }
