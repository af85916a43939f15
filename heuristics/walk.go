package heuristics

import (
	"context"
	"slices"
	"sync/atomic"
	"time"

	"github.com/lslua/lslua/internal/solver/normal"
	"github.com/lslua/lslua/internal/solver/portfolio"
	"github.com/lslua/lslua/ls"
)

// Search moves the variables of w.Model() for as long as w.Next() returns true.
// That model may be a clone, so a search binds what it needs from it, and keeps its state in its own variables.
// It returns an error if it does not apply to the model.
type Search func(w *Walk) error

// Walk is one run of a search on one model. It counts the steps, checks the limits and keeps the best assignment.
type Walk struct {
	model     *ls.Model
	iteration int
	// due is the iteration at which Next must look at more than the assignment. Other goroutines set it to 0.
	due  atomic.Int64
	best record

	team      *team
	index     int
	until     int           // the end of the innermost Within
	meetAt    int           // when the walks next exchange their best
	paused    time.Duration // in callbacks
	postedAt  time.Duration
	shared    *record
	stop      StopReason
	decidedAt int // the iteration, if stop is a decision
	conflict  portfolio.Conflict
	history   history

	seed       uint64
	start      *ls.Solution // for the next search that starts
	wholeStart bool
	borrowed   bool  // model is the caller's, which other walks read too
	late       bool  // it has joined after the opening
	fixed      []int // see fixedValues
	portfolios map[any]*host
	translator *normal.Translator // while model is of a normal form
	values     []int              // room for a score
}

// Model returns the model that the walk moves.
func (w *Walk) Model() *ls.Model { return w.model }

// Iteration returns the number of steps so far.
func (w *Walk) Iteration() int { return w.iteration }

// Index numbers the walks of a run from 0.
func (w *Walk) Index() int { return w.index }

// Threads returns the number of walks in the run.
func (w *Walk) Threads() int { return len(w.team.walks) }

// Context is done once the run is cancelled, out of time or decided by another walk.
// Only a search that can spend long between calls to [Walk.Next] needs it.
func (w *Walk) Context() context.Context { return w.team.ctx }

// Next records the assignment if it is the best so far, and reports whether the search may take another step,
// which it counts. It returns false at any limit, once the model has an error, and once there is nothing left to find.
func (w *Walk) Next() bool {
	w.Record()
	if (int64(w.iteration) >= w.due.Load() || w.model.Err() != nil) && !w.review() {
		return false
	}
	w.iteration++
	return true
}

// Record keeps the assignment if it is the best so far, and reports whether it was. It counts no step.
func (w *Walk) Record() bool {
	now, best := w.model.Violations(), w.best.score
	for level := 0; now == best[level]; level++ {
		if level+1 == len(best) {
			return false
		}
		now = w.team.signs[level] * w.model.GoalValue(level)
		if now != best[level+1] {
			return now < best[level+1] && w.improve()
		}
	}
	return now < best[0] && w.improve()
}

func (w *Walk) improve() bool {
	violations, scored := w.translator.Violations(w.model)
	w.values = append(w.values[:0], violations)
	for level := range w.team.signs {
		w.values = append(w.values, w.model.GoalValue(level))
	}
	return scored && w.keep(w.values)
}

// recordGiven is Record for the caller's model, which all walks may be reading and none has moved.
func (w *Walk) recordGiven() {
	w.values = append(w.values[:0], w.team.givenScore()...)
	w.keep(w.values)
}

// keep makes the assignment the best if it is. It takes its violations and goal values, and overwrites them.
func (w *Walk) keep(score []int) bool {
	m, t, best := w.model, w.team, &w.best
	for level, sign := range t.signs {
		score[1+level] *= sign
	}
	if w.stop.decided() || m.Err() != nil || slices.Compare(score, best.score) >= 0 {
		return false
	}
	decoded := w.translator.Decode(m, best.solution)
	if !decoded {
		return false
	}
	copy(best.score, score)
	w.translator.Keep(m, score)
	best.iteration, best.elapsed = w.iteration, time.Since(t.began)
	point := Improvement{Elapsed: best.elapsed, Iteration: w.iteration, Violations: score[0]}
	if len(t.signs) > 0 {
		point.Objective = t.signs[0] * score[1]
	}
	w.history.add(point)
	if t.onImprove != nil {
		t.announce(w)
	}
	if reason := t.success(best.score); reason != "" {
		w.decide(reason)
	}
	return true
}

// decide ends the run, which has nothing left to look for.
func (w *Walk) decide(reason StopReason) {
	if !w.stop.decided() {
		w.stop, w.decidedAt = reason, w.iteration
		w.due.Store(0)
		w.team.decide(w)
	}
}

// review checks every limit, and sets the time of the next review.
func (w *Walk) review() bool {
	t := w.team
	for w.stop == "" {
		// Whoever wants another review from here on resets due, and whatever was wanted before is seen below.
		w.due.Store(unlimited)
		limit, stagnant := int(t.limit.Load()), saturatedSum(w.best.iteration, t.stagnation)
		switch {
		case w.model.Err() != nil:
			w.stop = StopError
		case w.iteration >= limit:
			w.stop = StopIterations
		case t.ctx.Err() != nil:
			w.stop = t.interruption()
		case w.iteration >= stagnant:
			w.stop = StopStagnation
		case w.iteration >= w.meetAt:
			t.meet(w)
		default:
			t.report(w)
			w.due.CompareAndSwap(unlimited, int64(min(limit, stagnant, w.meetAt, w.until)))
			return w.iteration < w.until
		}
	}
	w.due.Store(0)
	return false
}

func saturatedSum(a, b int) int { return a + min(b, unlimited-a) }

// Stopped reports whether the walk is over, and not just the innermost [Walk.Within].
func (w *Walk) Stopped() bool {
	w.review()
	return w.stop != ""
}

// Within runs a search for at most the given number of steps of this walk, whose own limits still hold.
func (w *Walk) Within(steps int, search Search) error {
	if search == nil {
		return errNoSearch
	}
	outer := w.until
	w.until = min(outer, saturatedSum(w.iteration, max(steps, 0)))
	w.due.Store(0)
	err := search(w)
	w.Record()
	w.until = outer
	w.due.Store(0)
	return err
}

// Start sets the first assignment: the warm start if the run has one, and else whatever fresh does.
// A partial warm start is laid over what fresh does. Later calls, as at restarts, just call fresh.
func (w *Walk) Start(fresh func()) {
	warm := w.takeStart()
	if fresh != nil && (warm == nil || !w.wholeStart) {
		fresh()
	}
	if warm != nil {
		w.model.Restore(warm)
	}
}

// takeStart returns the warm start the first time that it is asked for.
func (w *Walk) takeStart() (warm *ls.Solution) {
	warm, w.start = w.start, nil
	return warm
}

// RestoreBest moves the model to the best assignment that this walk has seen or heard of from the others.
func (w *Walk) RestoreBest() {
	w.Record()
	w.model.Restore(w.known().solution)
}

func (w *Walk) known() *record {
	if w.shared != nil && w.shared.beats(&w.best) {
		return w.shared
	}
	return &w.best
}

// giveUp ends the walk because nothing can move.
func (w *Walk) giveUp() {
	w.Record()
	if w.stop == "" {
		w.stop = StopNoMoves
		w.due.Store(0)
	}
}
