package flatzinc

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"sync"
	"time"

	"github.com/lslua/lslua/flatzinc/internal/parse"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

// Options are the choices for [Model.Solve]. The zero value is one thread, which stops at the first solution of
// a satisfaction problem, and at the proof of an optimum.
type Options struct {
	Seed    uint64
	Threads int
	// All asks for every solution of a satisfaction problem.
	All bool
	// Solutions, unless it is 0, stops the search after that many.
	Solutions int
	// Target, unless it is nil, stops the search at an objective that is at least as good.
	Target *int
	// Search replaces the default mix of searches. It is heuristics.Solve, or a function that calls heuristics.Run.
	Search func(ctx context.Context, model *ls.Model, options ...heuristics.Option) (heuristics.Result, error)
	// Share, unless it is nil, makes the search a member of a job. It is what Share of a cluster.Job returns.
	Share heuristics.Option
	// Statistics adds lines of statistics to the output.
	Statistics bool
	// Log, unless it is nil, takes lines about the progress.
	Log io.Writer
}

// Result sums up what [Model.Solve] has written.
type Result struct {
	// Solutions is their number, and Objective the last one's value.
	Solutions, Objective int
	// Complete is set if there is a proof that no further solution, or no better one, exists.
	Complete bool
}

const mostThreads = 1024

// Solve searches until it is done or the context is. It writes each new or better solution as soon as it has one,
// in one call and in FlatZinc's output format, and at the end the line that gives the status.
func (m *Model) Solve(ctx context.Context, out io.Writer, o Options) (Result, error) {
	switch {
	case o.Threads < 0 || o.Threads > mostThreads:
		return Result{}, fmt.Errorf("cannot run %d threads; give 1 to %d", o.Threads, mostThreads)
	case o.Solutions < 0:
		return Result{}, fmt.Errorf("cannot stop after %d solutions; give 1 or more", o.Solutions)
	case o.Target != nil && m.source.Goal == parse.Satisfy:
		return Result{}, fmt.Errorf("%s has no objective, so it can have no target", m.source.File)
	}
	log := &progressLog{to: o.Log, began: time.Now()}
	defer log.close()
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	r := &run{printer: m.newPrinter(out, o, log, stop), options: o}
	leave, err := r.join(ctx)
	if err != nil {
		return Result{}, err
	}
	defer leave()
	outcome, err := r.await(ctx)
	ending := statusLine(outcome.Result)
	if o.Statistics {
		ending += m.statistics(outcome, time.Since(log.began))
	}
	if err == nil || outcome.Solutions > 0 {
		_, failed := io.WriteString(out, ending)
		err = cmp.Or(err, failed)
	}
	return outcome.Result, err
}

// progressLog takes lines from several goroutines, until it is closed.
type progressLog struct {
	mu    sync.Mutex
	to    io.Writer
	began time.Time
}

func (l *progressLog) printf(format string, args ...any) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.to != nil {
		fmt.Fprintf(l.to, "%% %7.2fs %s\n", time.Since(l.began).Seconds(), fmt.Sprintf(format, args...))
	}
}

func (l *progressLog) close() {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.to = nil
}
