package flatzinc

import (
	"context"
	"fmt"
	"math"
	"runtime/debug"
	"time"

	"github.com/lslua/lslua/flatzinc/internal/translate"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/solver/portfolio"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// run hands a problem to the solver, and its solutions to a printer. It is the solver's [portfolio.Frontend].
type run struct {
	*printer
	*translate.Translation
	options Options
	solver  *portfolio.Source // under the printer's lock
	peers   heuristics.Option // nil unless the run is a member of a job
	// busyUntil keeps the checking of solutions from taking more than a part of the time.
	busyUntil time.Time
}

// await solves until the context is done or nothing is left to find.
func (r *run) await(ctx context.Context) (outcome, error) {
	// Compiling a model cannot be interrupted, so the solver gets a moment to hand in what it has, and no more.
	const grace = 150 * time.Millisecond
	done := make(chan struct{})
	go func() {
		defer close(done)
		r.fail(guarded(func() error { return r.solve(ctx) }))
	}()
	select {
	case <-done:
	case <-ctx.Done():
		select {
		case <-done:
		case <-time.After(grace):
		}
	}
	r.locked(func() {
		if r.solver != nil {
			r.outcome.conflicts = int(r.solver.Conflicts.Load())
		}
	})
	return r.close()
}

// guarded turns a panic in f into an error, since nothing else could catch one on a goroutine of ours.
func guarded(f func() error) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("a fault stopped lslua; unless it is in a search of your own, please report it: %v\n%s", fault, debug.Stack())
		}
	}()
	return f()
}

func (r *run) solve(ctx context.Context) error {
	interrupted := func() bool { return ctx.Err() != nil }
	tight := r.problem
	if !tight.Refuted {
		var source *portfolio.Source
		source, tight = portfolio.NewSource(r.problem, r.options.Seed, interrupted)
		r.locked(func() { r.solver = source })
	}
	if tight.Refuted {
		r.Exhausted()
		return nil
	}
	r.log.printf("%d of %d constraints are left after propagation", len(tight.Constraints), len(r.source.Constraints))
	if r.options.Search == nil {
		return r.solveWithRepair(ctx, tight)
	}
	if err := r.translate(tight, interrupted); err != nil || r.Translation == nil {
		return err
	}
	// A search of the caller's stops at its first solution of a satisfaction problem, so it is called for each.
	for round := uint64(0); ; round++ {
		reason, err := r.search(ctx, r.options.Search, round)
		if err != nil || reason != heuristics.StopSolved || r.Moved == 0 || interrupted() {
			return err
		}
	}
}

// solveWithRepair lets repair open the run, since it is ready long before local search is, and often needs no help.
func (r *run) solveWithRepair(ctx context.Context, tight *problem.Problem) error {
	interrupted := func() bool { return ctx.Err() != nil }
	if r.options.Threads > 1 {
		go func() { r.fail(guarded(func() error { r.solver.OpenBeside(r.printer, interrupted); return nil })) }()
	} else {
		r.solver.Open(r.printer, interrupted)
	}
	if err := r.translate(tight, interrupted); err != nil || r.Translation == nil {
		return err
	}
	r.solver.Attach(r.Translation.Model, r)
	_, err := r.search(ctx, heuristics.Solve, 0)
	return err
}

func (r *run) translate(tight *problem.Problem, interrupted func() bool) error {
	if interrupted() {
		return nil
	}
	t, err := translate.New(r.source, tight, interrupted)
	if err != nil && r.options.Search == nil {
		r.log.printf("local search is left out: %v", err)
		t, err = translate.Empty(tight)
	}
	if err != nil || t == nil {
		return err
	}
	r.Translation = t
	r.locked(func() { r.outcome.moved, r.outcome.defined = t.Moved, t.Defined })
	r.log.printf("local search moves %d variables, computes %d, and has %d constraints", t.Moved, t.Defined, t.Model.Required().Len())
	return nil
}

type searchFunc = func(context.Context, *ls.Model, ...heuristics.Option) (heuristics.Result, error)

func (r *run) search(ctx context.Context, search searchFunc, round uint64) (heuristics.StopReason, error) {
	const (
		forever = time.Duration(math.MaxInt64 / 4) // or Solve would stop once it stagnates
		glance  = 10 * time.Millisecond
	)
	options := []heuristics.Option{
		heuristics.Seed(r.options.Seed + round), heuristics.Threads(max(1, r.options.Threads)), heuristics.TimeLimit(forever),
		heuristics.OnImprove(r.handIn), heuristics.OnProgress(glance, r.handIn), r.peers,
	}
	if hints := r.problem.WarmStart; len(hints) > 0 && round == 0 {
		options = append(options, heuristics.WarmStart(r.Start(hints)))
	}
	result, err := search(ctx, r.Translation.Model, options...)
	r.handIn(result)
	return result.StopReason, err
}

// handIn offers a feasible result. If it has just done so, it leaves that to the next glance at the progress.
func (r *run) handIn(result heuristics.Result) {
	const restFactor = 8 // times as long as the check took
	now := time.Now()
	if !result.Feasible || now.Before(r.busyUntil) && result.StopReason == "" {
		return
	}
	loss, wanted := 0, false
	if r.problem.Goal != problem.Satisfy {
		loss = result.Objectives[0]
	}
	if r.problem.Goal == problem.Maximize {
		loss = -loss
	}
	r.locked(func() { wanted = r.wants(loss) })
	if wanted {
		r.Reached(result.Solution)
		r.busyUntil = now.Add(restFactor * time.Since(now))
	}
}

// Reached prints a feasible solution of the model if it is new, or better than the last.
func (r *run) Reached(s *ls.Solution) { r.Found(r.Values(s), localSearch) }
