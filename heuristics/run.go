package heuristics

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/normal"
	"github.com/lslua/lslua/internal/solver/portfolio"
	"github.com/lslua/lslua/ls"
)

// Run runs a search until it returns, and leaves the model at the best assignment, which it also returns.
// A single walk runs on the model itself and on the caller's goroutine; see [Threads] for more.
//
// Reaching a limit or being cancelled is no error: Result.StopReason tells. Beside an error, the result has
// the best assignment until then, if there was one. A panic in any walk ends the others, and then goes on
// in the caller. A model serves one run at a time; other goroutines need clones of it.
func Run(ctx context.Context, model *ls.Model, search Search, options ...Option) (Result, error) {
	return run(ctx, model, search, newSettings(options))
}

func run(ctx context.Context, model *ls.Model, search Search, s settings) (Result, error) {
	failed := Result{StopReason: StopError, Seed: s.seed}
	if model == nil || search == nil {
		return failed, errors.New("a run needs a model and a search, but one is nil; check the error of the call that made it")
	}
	ctx, release, err := claim(ctx, model)
	if err != nil {
		return failed, err
	}
	defer release()
	inspector := structure.Inspect(model)
	if s.allCores && s.threads > portfolio.Room(inspector.MostSize()) {
		s.threads = min(s.threads, portfolio.Room(inspector.Size()))
	}
	if err := s.validate(model); err != nil {
		return failed, err
	}
	if s.warmStart != nil && !model.Restore(s.warmStart) {
		return failed, fmt.Errorf("warm start: %w", model.Err())
	}
	if s.warmStart != nil {
		s.warmStart, _ = model.Adapt(s.warmStart) // once, and not at each use
	}
	t := newTeam(model, s)
	if err := t.join(model); err != nil {
		return failed, err
	}
	t.began = time.Now()
	t.givenScore = sync.OnceValue(inspector.Score)
	if s.time != unlimited {
		var stopTimer context.CancelFunc
		ctx, stopTimer = context.WithTimeout(ctx, s.time)
		defer stopTimer()
	}
	t.ctx, t.cancel = context.WithCancelCause(ctx)
	defer t.cancel(nil)
	go t.watch()

	errs := make([]error, len(t.walks))
	if s.borrow {
		t.snapshot = normal.SnapshotLater(model)
	}
	if len(t.walks) > 1 && !s.borrow || t.outside != nil {
		t.clones = inspector.Cloner()
	}
	if t.outside == nil {
		t.runAll(model, search, errs)
		return t.conclude(model, t.walks, errs)
	}
	t.outside.around(model, func() { t.runAll(model, search, errs) })
	return t.conclude(model, append(slices.Clip(t.walks), t.outside.guest), errs)
}

// runAll runs each of several walks on a goroutine of its own, and repeats the first panic among them on the caller's.
func (t *team) runAll(model *ls.Model, search Search, errs []error) {
	if len(t.walks) == 1 {
		errs[0] = t.walks[0].run(model, search)
		return
	}
	var running sync.WaitGroup
	faults := make(chan any, len(t.walks))
	for i, w := range t.walks {
		running.Go(func() {
			defer func() {
				if fault := recover(); fault != nil {
					faults <- fault
					t.cancel(errDecided)
				}
			}()
			errs[i] = w.run(model, search)
		})
	}
	running.Wait()
	if len(faults) > 0 {
		panic(<-faults)
	}
}

func (w *Walk) run(model *ls.Model, search Search) (err error) {
	t := w.team
	defer t.leave(w)
	defer w.letIn(false)
	w.model, w.borrowed = model, t.borrow
	if w.wholeStart {
		w.recordGiven()
	}
	if !w.enter() {
		return nil
	}
	ready := true
	if len(t.walks) > 1 && !t.borrow {
		var clone *ls.Model
		ready = w.aside(func() { clone = t.clones() })
		if ready {
			w.model = clone
		}
	}
	if ready && !t.borrow {
		w.model.Seed(w.seed)
	}
	if ready {
		err = search(w)
	}
	// A borrowed model's assignment is no part of the run, and counts only where there is no other.
	if ready && !t.borrow {
		w.Record()
	} else if w.best.score[0] == unlimited {
		w.recordGiven()
	}
	if err == nil {
		err = w.model.Err()
	}
	switch {
	case err != nil:
		w.stop = StopError
		t.cancel(errDecided)
	case w.stop != "":
	case t.ctx.Err() != nil:
		w.stop = t.interruption()
	case !slices.ContainsFunc(w.model.Variables(), (*ls.Var).Movable):
		w.stop = StopNoMoves
	default:
		w.stop = StopFinished
	}
	return err
}

// winner returns the walk that decided the run in the fewest steps, or else the one with the best assignment.
func winner(walks []*Walk) *Walk {
	best := walks[0]
	for _, w := range walks[1:] {
		won, leading := w.stop.decided(), best.stop.decided()
		if won && (!leading || w.decidedAt < best.decidedAt) || !leading && w.best.beats(&best.best) {
			best = w
		}
	}
	return best
}

func (t *team) conclude(model *ls.Model, walks []*Walk, errs []error) (Result, error) {
	w := winner(walks)
	var err error
	if i := slices.IndexFunc(errs, func(e error) bool { return e != nil }); i >= 0 {
		err = errs[i]
	}
	if w.best.score[0] == unlimited {
		return Result{StopReason: StopError, Seed: t.seed}, err
	}
	result := t.result(&w.best, w.iteration)
	result.StopReason = w.stop
	result.History = mergeHistories(walks, append(t.signs, 1)[0])
	if w.stop == StopInfeasible && err == nil {
		result.Conflict = newConflict(model, w.conflict)
	}
	model.Restore(result.Solution)
	if err == nil {
		err = structure.Inspect(model).CheckStarts()
	}
	if result.Feasible && err == nil {
		err = recheck(model, &result)
	}
	if err != nil {
		result.StopReason = StopError
	}
	return result, err
}

// recheck computes the constraints and goals anew, so that no fault in an incremental update can pass for a solution.
func recheck(model *ls.Model, result *Result) error {
	values, err := structure.Inspect(model).Recheck()
	if err == nil && values[0] > 0 {
		err = errors.New("the best solution is no longer feasible; a search must not change the pins or parameters that this depends on")
	}
	copy(result.Objectives, values[1:])
	if err != nil {
		fresh := model.Clone()
		result.Feasible, result.Violations = false, fresh.Violations()
	}
	return err
}
