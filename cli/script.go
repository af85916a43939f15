package cli

import (
	"context"
	"errors"
	"io"
	"path/filepath"
	"runtime"
	"strings"
	"sync/atomic"
	"time"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/cmdline"
	"github.com/lslua/lslua/internal/lua/luavm"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/luabind"
)

// script runs a Lua file or a bundled script, anew for each seed.
func (s *session) script(ctx context.Context, name string, args []string) error {
	if err := s.begin(s.title(filepath.Base(name), args...)); err != nil {
		return err
	}
	script, bundled, err := cmdline.FindModel(name)
	if err != nil {
		return err
	}
	if !bundled { // a bundled one refuses them itself
		s.noteBareParams(args)
	}
	return s.repeat(ctx, func(seed uint64) (*run, error) {
		r := &scriptRun{session: s, bundled: bundled, args: args, models: map[*ls.Model]prepared{}}
		return r.run(ctx, script, seed)
	})
}

// scriptRun is the host's side of one run of a script.
type scriptRun struct {
	*session
	bundled bool
	args    []string
	printed transcript
	models  map[*ls.Model]prepared
	// fallback is the default time limit of the next search, if it needs one.
	fallback time.Duration
	searches atomic.Uint64
}

// run gives up on a cancelled script that has nothing to show and does not stop, as when it waits for input.
func (r *scriptRun) run(ctx context.Context, script *luabind.Script, seed uint64) (*run, error) {
	const grace = time.Second
	var outcome luabind.Outcome
	ended, overdue := make(chan error, 1), make(chan struct{})
	go func() {
		var err error
		outcome, err = script.Run(ctx, r.host(seed))
		ended <- err
	}()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(grace, func() { close(overdue) }) })()
	var err error
	select {
	case err = <-ended:
	case <-overdue:
		if r.searches.Load() == 0 && len(r.runs) == 0 {
			r.say("stopped before the search began")
			return nil, errUnsolved
		}
		err = <-ended
	}
	return r.conclude(outcome, err)
}

func (r *scriptRun) host(seed uint64) luabind.Host {
	// Of a series, only the best run's output is shown. A bundled script prints nothing that --json lacks.
	switch {
	case r.JSON && !r.bundled:
		r.printed.live = r.errs
	case !r.JSON && r.Runs == 1:
		r.printed.live = r.out
	}
	host := cmdline.Host(r.Params, &r.printed)
	host.Warnings = r.errs
	host.Args, host.Seed, host.Run, host.OnParam = r.args, seed, r.searchFor, r.read.add
	for key := range r.Params {
		if r.takes(key) {
			host.KnownParams = append(host.KnownParams, key)
		}
	}
	// The host takes 0 for no limit; searchFor sees to a limit of 0.
	if r.Time != nil {
		host.TimeLimit = max(*r.Time, 1)
	}
	if r.Iterations != nil {
		host.Iterations = max(*r.Iterations, 1)
	}
	if r.Threads != nil {
		host.Threads = *r.Threads
	}
	host.DefaultTime = r.defaultFor
	host.OnClose = func(model *ls.Model) error {
		p, err := r.prepare(model, nil)
		if p != (prepared{}) { // else the models that a script drops can be collected
			r.models[model] = p
		}
		if p.given != nil {
			model.Restore(p.given) // for a bare loop
		}
		return err
	}
	return host
}

func (r *scriptRun) defaultFor(model *ls.Model, bare bool) time.Duration {
	switch {
	case bare && r.chosen == nil: // the loop may well end by itself
		r.fallback = longestDefault
	case r.bundled:
		r.fallback = r.announceDefault(model, Input{File: strings.Join(r.args, "")}.DefaultTime())
	default:
		r.fallback = r.announceDefault(model, improvingTime)
	}
	return r.fallback
}

// searchFor stands in for each search of the script.
func (r *scriptRun) searchFor(ctx context.Context, model *ls.Model, own heuristics.Search, options ...heuristics.Option) (heuristics.Result, error) {
	p, fallback := r.models[model], r.fallback
	// A seed in the script would make every run of a series the same.
	if earlier := r.searches.Add(1) - 1; r.Seed != nil || r.Runs > 1 {
		options = append(options, heuristics.Seed(r.runSeed+earlier))
	}
	if r.fallback = 0; r.Start != "" {
		r.models[model] = prepared{fingerprint: p.fingerprint} // a later search goes on from an earlier one
	}
	if r.Time != nil && *r.Time == 0 || r.Iterations != nil && *r.Iterations == 0 {
		options = append(options, r.limits()...)
	}
	// The script's number of threads was meant for its own search.
	switch {
	case r.chosen == nil:
	case r.Threads != nil:
		options = append(options, heuristics.Threads(*r.Threads))
	case r.chosen.Func == nil:
		options = append(options, heuristics.Threads(min(runtime.GOMAXPROCS(0), mostThreads)))
	default:
		options = append(options, heuristics.Threads(1))
	}
	if own != nil && r.Threads != nil && *r.Threads > 1 {
		own = r.notingOneThread(own)
	}
	r.printed.mark()
	result, err := r.search(ctx, model, own, p, options)
	if fallback > 0 && result.StopReason == heuristics.StopTime {
		r.noteDefault(fallback)
	}
	return result, err
}

func (r *scriptRun) notingOneThread(search heuristics.Search) heuristics.Search {
	return func(w *heuristics.Walk) error {
		if w.Threads() == 1 {
			r.note("the script's own loop runs on one thread; to use --threads, pass it to ls.search as a function")
		}
		return search(w)
	}
}

func (r *scriptRun) conclude(outcome luabind.Outcome, err error) (*run, error) {
	if exit, ok := errors.AsType[*luavm.Exit](err); ok && exit.Code == 1 {
		err = errUnsolved
	} else if errors.Is(err, luabind.ErrStopped) {
		if r.warn(err.Error()); r.best != nil {
			return nil, nil // the earlier runs of the series decide
		}
		err = errUnsolved
	}
	// A slip in the lines that print a solution should not cost the search for it.
	rescued := outcome.Result.Feasible && outcome.Result.StopReason != heuristics.StopError && !r.JSON
	if outcome.Model == nil || err != nil && !rescued && !errors.Is(err, errUnsolved) {
		if r.printed.live == nil && !r.JSON {
			_, _ = r.out.Write(r.printed.text) // r.out keeps its error for the end
		}
		if err == nil && r.Evaluate+r.Start+r.Save+r.Report+r.Search != "" {
			r.warn("the script made no model, so the flags that need one had no effect")
		}
		return nil, err
	}
	done := &run{model: outcome.Model, result: outcome.Result, build: outcome.Build}
	if r.printed.fresh && !outcome.Stopped && err == nil {
		done.shown, done.private = r.printed.live != nil, !r.bundled
		done.print = func(w io.Writer, _ *ls.Solution) { _, _ = w.Write(r.printed.text) }
	}
	return done, err
}
