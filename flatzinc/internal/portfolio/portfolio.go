// Package portfolio runs local search and repair by propagation side by side, each starting from the other's best.
package portfolio

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync"
	"time"

	"github.com/lslua/lslua/flatzinc/internal/translate"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/parse"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// Settings say how to search, and whom to tell.
type Settings struct {
	Seed    uint64
	Threads int
	// Solutions is how many to stop at, and 0 for no limit.
	Solutions int
	// Target is an objective to stop at, or nil.
	Target *int
	// Search, if set, is the only search that runs.
	Search func(context.Context, *ls.Model, ...heuristics.Option) (heuristics.Result, error)
	// Found gets the values of the model's variables in each new solution. Calls never overlap.
	Found func(values []int) error
	// Logf takes a line about the progress.
	Logf func(format string, args ...any)
}

// Outcome is what a run has found.
type Outcome struct {
	Solutions, Objective int
	// ByLocalSearch is how many of the solutions that found.
	ByLocalSearch int
	// Complete is set if there is a proof that no further solution exists.
	Complete bool
	// Moved and Defined count the local search's variables and the variables that it computes from those.
	Moved, Defined int
	Conflicts      int
}

type run struct {
	Settings
	*board
	began time.Time

	// tight is the problem after propagation at the root, once tightened is closed.
	tight     *problem.Problem
	tightened chan struct{}
}

// Run searches until the context is done or nothing is left to find. Beside an error, it returns what it had found.
func Run(ctx context.Context, source *parse.Model, p *problem.Problem, s Settings) (Outcome, error) {
	r := &run{Settings: s, began: time.Now(), tight: p, tightened: make(chan struct{})}
	r.board = newBoard(ctx, source, p, &r.Settings)
	defer r.cancel()
	if p.Refuted {
		r.prove()
		return r.close()
	}
	done := make(chan struct{})
	go func() {
		defer close(done)
		r.guarded(r.work)
	}()
	// Compiling a model cannot be interrupted, so the workers get a moment to hand in what they have, and no more.
	const grace = 150 * time.Millisecond
	select {
	case <-done:
	case <-r.ctx.Done():
		select {
		case <-done:
		case <-time.After(grace):
		}
	}
	return r.close()
}

// guarded lets the other workers go on if one has a fault.
func (r *run) guarded(work func()) {
	defer r.survive(func() {})
	work()
}

// survive, when deferred, turns a panic into the run's error and cleans up after it.
func (r *run) survive(cleanUp func()) {
	if fault := recover(); fault != nil {
		r.fail(fmt.Errorf("a fault in lslua stopped one of its searches; please report it: %v\n%s", fault, debug.Stack()))
		cleanUp()
	}
}

func (r *run) work() {
	first := r.newWorker(0)
	if r.Search != nil {
		first.tighten()
		first.searchAlone()
		return
	}
	var workers sync.WaitGroup
	defer workers.Wait()
	for index := 1; index < r.Threads; index++ {
		workers.Go(func() { r.guarded(r.newWorker(index).alternate) })
	}
	if first.tighten(); r.Threads > 1 {
		first.repairUntil(time.Time{})
	}
	first.alternate()
}

// patience is how long local search waits for tighter domains.
const patience = 2 * time.Second

// translate returns a local-search model for one worker, or nil.
func (r *run) translate() *translate.Translation {
	p := r.p
	select {
	case <-r.tightened:
		p = r.tight
	case <-r.ctx.Done():
	case <-time.After(patience):
	}
	if r.stopped() || p.Refuted {
		return nil
	}
	t, err := translate.New(r.source, p, r.stopped)
	if err != nil && r.Search != nil {
		r.fail(err)
	} else if err != nil {
		r.Logf("local search is left out: %v", err)
	}
	if t != nil {
		r.note(func(o *Outcome) { o.Moved, o.Defined = t.Moved, t.Defined })
		r.Logf("local search moves %d variables, computes %d, and has %d constraints", t.Moved, t.Defined, t.Model.Required().Len())
	}
	return t
}
