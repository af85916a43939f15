package luabind

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/lua/luavm"
)

// run holds the limits and the outcome of a script that has searches of its own.
type run struct {
	s        *state
	ctx      context.Context
	watchdog *watchdog

	began    time.Time
	deadline time.Time // zero until the first search, or without a time limit
	steps    int
	searches uint64
	// active is the model that is being searched.
	active  *model
	outcome Outcome
	// reported is the model of the outcome.
	reported *model
	// refusal is an error from Host.OnClose.
	refusal error
}

func (s *state) begin(ctx context.Context) *run {
	s.run = &run{s: s, ctx: ctx, began: time.Now(), watchdog: s.watch(ctx)}
	s.run.allowBuilding()
	return s.run
}

// allowBuilding gives a script that has not searched yet some time to get there.
func (r *run) allowBuilding() {
	if limit := r.s.host.TimeLimit; limit > 0 && r.searches == 0 {
		r.watchdog.limit(time.Now().Add(max(limit, time.Second)))
	}
}

func (r *run) inSearchFunction() bool {
	return r.active != nil && r.active.walk != nil && (r.active.walk.pulled == nil || r.active.walk.nesting > 0)
}

// spent returns the limit that allows no further search, if there is one.
func (r *run) spent() heuristics.StopReason {
	switch {
	case errors.Is(r.ctx.Err(), context.Canceled):
		return heuristics.StopCancelled
	case r.ctx.Err() != nil || !r.deadline.IsZero() && time.Now().After(r.deadline):
		return heuristics.StopTime
	case r.s.host.Iterations > 0 && r.steps >= r.s.host.Iterations:
		return heuristics.StopIterations
	}
	return ""
}

// search runs a search, or Solve if it is nil, through the host.
func (r *run) search(m *model, search heuristics.Search, settings settings) (heuristics.Result, error) {
	host := r.s.host
	if r.searches == 0 {
		r.outcome.Build = time.Since(r.began)
		if host.TimeLimit > 0 {
			r.deadline = time.Now().Add(host.TimeLimit)
			r.watchdog.limit(r.deadline)
		}
	}
	ctx, cancel := context.WithCancel(r.ctx)
	defer cancel()
	settings.failure = &failure{}
	options := settings.options(r, m, cancel)
	r.searches++
	r.active, r.s.model, m.searched = m, m, true
	defer func() { r.active = nil }()

	var result heuristics.Result
	err := catchPanic(func() (err error) {
		switch {
		case host.Run != nil:
			result, err = host.Run(ctx, m.closed, search, options...)
		case search == nil:
			result, err = heuristics.Solve(ctx, m.closed, options...)
		default:
			result, err = heuristics.Run(ctx, m.closed, search, options...)
		}
		return err
	})
	r.watchdog.reprieve()
	r.note(m, result)
	return result, cmp.Or(m.failure.err(), settings.failure.err(), err)
}

// note adds a search's result to the outcome.
func (r *run) note(m *model, result heuristics.Result) {
	r.steps += result.Iterations
	earlier := r.outcome.Result
	if result.Solution == nil || m.failure.err() != nil {
		return
	}
	if r.outcome.Model != m.closed {
		r.reported, r.outcome.Model, r.outcome.Result = m, m.closed, result
		return
	}
	best := earlier
	if result.Better(earlier, m.closed) {
		best = result
		best.BestIteration, best.BestElapsed = earlier.Iterations+result.BestIteration, earlier.Elapsed+result.BestElapsed
		best.History = continued(m, earlier, result.History)
	}
	best.Iterations, best.Elapsed = earlier.Iterations+result.Iterations, earlier.Elapsed+result.Elapsed
	best.StopReason, best.Conflict, best.Seed = result.StopReason, result.Conflict, earlier.Seed
	if best.Feasible && best.Conflict != nil { // the proof rests on pins that came after the solution
		best.StopReason, best.Conflict = heuristics.StopFinished, nil
	}
	r.outcome.Result = best
}

// continued returns the history of a result, followed by those points of a later search that improve on it.
func continued(m *model, earlier heuristics.Result, later []heuristics.Improvement) []heuristics.Improvement {
	history := slices.Clip(earlier.History)
	for _, point := range later {
		reached := earlier
		reached.Violations = point.Violations
		if len(earlier.Objectives) > 0 {
			reached.Objectives = append([]int{point.Objective}, earlier.Objectives[1:]...)
		}
		if reached.Better(earlier, m.closed) {
			point.Iteration, point.Elapsed = point.Iteration+earlier.Iterations, point.Elapsed+earlier.Elapsed
			history = append(history, point)
		}
	}
	return history
}

// conclude takes the error with which the script ended, and completes the outcome.
func (r *run) conclude(err error) error {
	s := r.s
	defer r.watchdog.release()
	defer r.withdrawFailed()
	if exit := (*luavm.Exit)(nil); errors.As(err, &exit) && exit.Code == 0 {
		err = nil
		defer r.exited()
	}
	stopped, reason := errors.Is(err, ErrStopped), cmp.Or(r.spent(), heuristics.StopTime)
	s.vm.Resume()
	if r.active != nil {
		ended := r.active.walk.finish()
		if err == nil || stopped {
			err = cmp.Or(ended, err)
		}
	}
	switch {
	case r.refusal != nil:
		return r.refusal
	case stopped && s.model != nil && s.model.failure.err() != nil: // the stop came before it could be raised
		return s.model.failure.err()
	case errors.Is(err, ErrStopped) && s.model == nil && reason == heuristics.StopTime:
		return fmt.Errorf("%w: it ran out of time before it had closed a model", err)
	case err != nil && (s.model == nil || !errors.Is(err, ErrStopped)):
		return err
	}
	err = r.settle(stopped)
	if result := &r.outcome.Result; stopped && result.StopReason == heuristics.StopFinished {
		result.StopReason = reason
	}
	r.outcome.Stopped = stopped
	if r.outcome.Model != nil && err == nil {
		r.outcome.Model.Restore(r.outcome.Result.Solution)
	}
	return err
}

// withdrawFailed leaves the host no model whose own functions have failed, even if the script caught that.
func (r *run) withdrawFailed() {
	if r.reported != nil && r.reported.failure.err() != nil {
		r.outcome.Model, r.outcome.Result = nil, heuristics.Result{}
	}
}

// exited notes that os.exit(0) has ended a search, which took it for an error.
func (r *run) exited() {
	if result := &r.outcome.Result; result.StopReason == heuristics.StopError {
		result.StopReason = heuristics.StopFinished
	}
}

// settle deals with a model that the script has left unsearched.
func (r *run) settle(stopped bool) error {
	s := r.s
	// A key that the script mentions but has not come to read is no reason to lose a search's result.
	if err := s.params.unknown(s.host); err != nil && !stopped && r.searches == 0 {
		return err
	}
	if m := s.unclosed; m != nil && s.model == nil && m.failure.err() == nil {
		err := m.close()
		if r.refusal != nil || m.failure.err() != nil {
			return cmp.Or(r.refusal, err)
		}
		if err != nil {
			return reworded{s.params.script.name, err}
		}
	}
	var err error
	switch m := s.model; {
	case m == nil || m.failure.err() != nil:
	case m.unrecorded || stopped && !m.searched:
		m.counted = true
		_, err = r.search(m, func(*heuristics.Walk) error { return nil }, settings{bare: true})
	case !m.searched:
		_, err = r.search(m, nil, settings{})
	}
	return err
}
