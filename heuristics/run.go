package heuristics

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/lslua/lslua/ls"
)

// Run runs a search until it returns, and leaves the model at the best assignment, which it also returns.
// A single walk runs on the model itself and on the caller's goroutine; see [Threads] for more.
//
// Reaching a limit or being cancelled is no error: Result.StopReason tells. Beside an error, the result has
// the best assignment until then, if there was one.
func Run(ctx context.Context, model *ls.Model, search Search, options ...Option) (Result, error) {
	return run(ctx, model, search, newSettings(options))
}

func run(ctx context.Context, model *ls.Model, search Search, s settings) (Result, error) {
	failed := Result{StopReason: StopError, Seed: s.seed}
	if model == nil || search == nil {
		return failed, errors.New("a run needs a model and a search, but one is nil; check the error of the call that made it")
	}
	if err := s.validate(model); err != nil {
		return failed, err
	}
	if s.warmStart != nil && !model.Restore(s.warmStart) {
		return failed, fmt.Errorf("warm start: %w", model.Err())
	}
	t := newTeam(model, s)
	t.began = time.Now()
	if s.time != unlimited {
		var release context.CancelFunc
		ctx, release = context.WithTimeout(ctx, s.time)
		defer release()
	}
	t.ctx, t.cancel = context.WithCancelCause(ctx)
	defer t.cancel(nil)
	go t.watch()

	errs := make([]error, len(t.walks))
	if len(t.walks) == 1 && !s.isolated {
		errs[0] = t.walks[0].run(model, search)
	} else {
		var running sync.WaitGroup
		for i, w := range t.walks {
			clone := model.Clone()
			running.Go(func() { errs[i] = w.run(clone, search) })
		}
		running.Wait()
	}
	return t.conclude(model, errs)
}

func (w *Walk) run(model *ls.Model, search Search) (err error) {
	t := w.team
	defer t.leave(w)
	w.model = model
	model.Seed(t.seed + uint64(w.index)*0x9e3779b97f4a7c15)
	if t.wholeStart {
		w.Record()
	}
	err = search(w)
	if w.Record(); err == nil {
		err = model.Err()
	}
	switch {
	case err != nil:
		w.stop = StopError
		t.cancel(errDecided)
	case w.stop != "":
	case t.ctx.Err() != nil:
		w.stop = t.interruption()
	case !slices.ContainsFunc(model.Variables(), (*ls.Var).Movable):
		w.stop = StopNoMoves
	default:
		w.stop = StopFinished
	}
	return err
}

// winner returns the walk that succeeded in the fewest steps, or else the one with the best assignment.
func (t *team) winner() *Walk {
	best := t.walks[0]
	for _, w := range t.walks[1:] {
		won, leading := w.stop.succeeded(), best.stop.succeeded()
		if won && (!leading || w.best.iteration < best.best.iteration) || !leading && w.best.beats(&best.best) {
			best = w
		}
	}
	return best
}

func (t *team) conclude(model *ls.Model, errs []error) (Result, error) {
	w := t.winner()
	var err error
	if i := slices.IndexFunc(errs, func(e error) bool { return e != nil }); i >= 0 {
		err = errs[i]
	}
	if w.best.score[0] == unlimited {
		return Result{StopReason: StopError, Seed: t.seed}, err
	}
	result := t.result(&w.best, w.iteration)
	result.StopReason = w.stop
	result.History = mergeHistories(t.walks, append(t.signs, 1)[0])
	if model.Restore(result.Solution); result.Feasible && err == nil {
		err = recheck(model, &result)
	}
	if err != nil {
		result.StopReason = StopError
	}
	return result, err
}

// recheck computes the constraints and goals anew, so that no fault in an incremental update can pass for a solution.
func recheck(model *ls.Model, result *Result) error {
	fresh := model.Clone()
	agrees := fresh.Violations() == 0
	result.Feasible, result.Violations = agrees, fresh.Violations()
	for level, kept := range result.Objectives {
		result.Objectives[level] = fresh.GoalValue(level)
		agrees = agrees && kept == result.Objectives[level]
	}
	if !agrees {
		return errors.New("the best solution has other violations or objectives when computed from scratch than it had in the search; " +
			"if no parameter of theirs has changed since, run with Model.Check (--check) to find the object at fault")
	}
	return fresh.Err()
}
