package heuristics

import (
	"context"
	"runtime"
	"time"

	"github.com/lslua/lslua/internal/solver/portfolio"
	"github.com/lslua/lslua/ls"
)

// patience is how long Solve waits for an improvement when it has no limit at all.
const patience = 10 * time.Second

// Solve searches with [Auto], by default on all cores, or on as many as a huge model leaves memory for.
// It is otherwise like [Run], except that when neither the options nor the context set a limit,
// it stops after ten seconds without an improvement.
func Solve(ctx context.Context, model *ls.Model, options ...Option) (Result, error) {
	allCores := func(s *settings) { s.threads, s.allCores = min(runtime.GOMAXPROCS(0), mostThreads), true }
	s := newSettings(append([]Option{allCores}, options...))
	if _, timed := ctx.Deadline(); !timed && s.time == unlimited && s.iterations == unlimited && s.stagnation == unlimited {
		s.patience = patience
	}
	s.borrow = true
	return run(ctx, model, Auto, s)
}

// Auto is the search behind [Solve]. It finds the structure that moves can keep true, and lets weighting, annealing,
// tabu search, late acceptance and repair by propagation take turns, with more time for those that improve.
// Repair also proves that a solution is optimal, or that there is none. Within [Walk.Within] a proof ends nothing.
func Auto(w *Walk) error {
	return w.play(autoKey{}, func(s *portfolio.Survey) ([]portfolio.Entry, error) {
		return s.Lineup(w.team.firstWalk+w.index, w.Threads(), !w.late), nil
	})
}
