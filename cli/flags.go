package cli

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/cmdline"
)

// Flags are the flags that "lslua sample" and "lslua run" share, for a command that takes other arguments than [Main].
type Flags struct {
	cmd     *cobra.Command
	options flagValues
	pairs   []string
}

// AddFlags adds the flags to a command, whose RunE then calls [Flags.Solve] or [Flags.Script].
func AddFlags(cmd *cobra.Command) *Flags {
	f, set := &Flags{cmd: cmd}, cmd.Flags()
	o := &f.options
	set.SortFlags = false
	set.StringArrayVarP(&f.pairs, "param", "p", nil, "set a parameter, as `KEY=VALUE`; target=V stops at an objective of V or better")
	set.StringVar(&o.Search, "search", "", "use another search: a Lua script, or a `NAME` from the list above")
	set.Var(optional[uint64]{&o.Seed, parseSeed}, "seed", "start the random stream from `N` (default 1)")
	set.Var(optional[time.Duration]{&o.Time, parseTime}, "time", "stop after a `TIME` such as 500ms, 10s or 2h (default 1s to 60s, by the model)")
	set.Var(optional[int]{&o.Iterations, parseCount}, "iterations", "stop after `N` steps; without --time, the run is reproducible")
	set.Var(optional[int]{&o.Threads, parseCount}, "threads", "run `N` walks at once (default all cores for auto, else 1)")
	set.IntVar(&o.Runs, "runs", 1, "run `N` times with rising seeds, and print statistics")
	set.BoolVar(&o.JSON, "json", false, "print one line of JSON for each run, and nothing else")
	set.BoolVarP(&o.Quiet, "quiet", "q", false, "show no progress and no notes")
	set.BoolVar(&o.Explain, "explain", false, "list the violated constraints, the terms of the objective, and the changes since --start")
	set.StringVar(&o.Evaluate, "evaluate", "", "score the solution in `FILE` without searching")
	set.StringVar(&o.Start, "start", "", "start from the solution in `FILE`")
	set.StringVar(&o.Save, "save", "", "keep the best solution in `FILE`, during the search and at its end")
	set.StringVar(&o.Report, "report", "", "write a self-contained HTML page to `FILE`")
	set.BoolVar(&o.Check, "check", false, "recompute after every move, and name the first object that is wrong")
	set.StringVar(&o.Profile, "profile", "", "write a Go profile of a `KIND` (cpu, mem or trace), and time each constraint")
	o.job = cmdline.AddJobFlags(set)
	_ = cmd.RegisterFlagCompletionFunc("search", cobra.FixedCompletions(heuristics.Names(), cobra.ShellCompDirectiveDefault))
	_ = cmd.RegisterFlagCompletionFunc("profile", cobra.FixedCompletions([]string{"cpu", "mem", "trace"}, cobra.ShellCompDirectiveNoFileComp))
	cmd.Long += fmt.Sprintf("\n\nSearches:\n  %s", strings.Join(heuristics.Names(), ", "))
	return f
}

// Solve builds a program's model from a file, which may be "", and solves it as the flags say.
func (f *Flags) Solve(program Program, file string) error {
	return f.run(func(ctx context.Context, s *session) error { return s.solve(ctx, program, file) })
}

// Script runs a Lua file or a bundled script as the flags say.
func (f *Flags) Script(name string, args []string) error {
	return f.run(func(ctx context.Context, s *session) error { return s.script(ctx, name, args) })
}

func (f *Flags) run(work func(context.Context, *session) error) (err error) {
	s := &session{flagValues: f.options, cmd: f.cmd}
	if s.Params, err = cmdline.ParseParams(f.pairs); err != nil {
		return err
	}
	ctx, stop := cmdline.Interruptible(f.cmd.Context())
	defer stop()
	return work(ctx, s)
}

// optional is a flag that leaves its target nil unless it is given.
type optional[T any] struct {
	target **T
	parse  func(string) (T, error)
}

func (o optional[T]) Set(text string) error {
	v, err := o.parse(text)
	*o.target = &v
	return err
}

func (o optional[T]) String() string {
	if *o.target == nil {
		return ""
	}
	return fmt.Sprint(**o.target)
}

func (optional[T]) Type() string { return "value" }

func parseSeed(text string) (uint64, error) {
	seed, err := strconv.ParseUint(text, 10, 64)
	if err != nil {
		return 0, errors.New("give a whole number from 0 up")
	}
	return seed, nil
}

func parseCount(text string) (int, error) {
	n, err := strconv.Atoi(text)
	if err != nil {
		return 0, errors.New("give a whole number")
	}
	return n, nil
}

// parseTime takes a bare number for seconds.
func parseTime(text string) (time.Duration, error) {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	d, err := time.ParseDuration(text)
	if err != nil {
		return 0, errors.New("give a time such as 500ms, 10s, 5m or 1h30m")
	}
	return d, nil
}
