package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/lslua/lslua/flatzinc"
	"github.com/lslua/lslua/internal/cluster"
	"github.com/lslua/lslua/internal/cmdline"
	"github.com/lslua/lslua/profiling"
)

// fznFlags are FlatZinc's standard flags, and ours for choosing a search.
type fznFlags struct {
	options         flatzinc.Options
	seed            string
	milliseconds    int64
	target          int
	verbose         bool
	search, profile string
	pairs           []string
	job             *cmdline.JobFlags
}

func newFznCommand() *cobra.Command {
	f := &fznFlags{}
	cmd := &cobra.Command{
		Use:   "fzn FILE.fzn",
		Short: "Solve a FlatZinc file, as a MiniZinc solver does",
		Long: `Solve a FlatZinc file. The flags and the output are those of every MiniZinc solver; to run a
MiniZinc model, see "lslua minizinc install".

Each better solution is printed as it is found. The exit status is 0 also without a solution,
since MiniZinc takes any other for a crash.`,
		Example: `  lslua fzn -p 2 -t 10000 model.fzn
  lslua fzn --search mine.lua -t 10000 model.fzn`,
		Args: arguments(1, 1, "a FlatZinc file"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	set := cmd.Flags()
	set.SortFlags = false
	set.BoolVarP(&f.options.All, "all-solutions", "a", false, "print every solution of a satisfaction problem")
	set.IntVarP(&f.options.Solutions, "num-solutions", "n", 0, "stop after `N` solutions, or with 0 print all")
	set.BoolP("intermediate", "i", false, "print each better solution, which lslua always does")
	set.BoolP("free-search", "f", false, "allow leaving the search annotation, which lslua always may")
	set.IntVarP(&f.options.Threads, "parallel", "p", 1, "use `N` threads")
	set.StringVarP(&f.seed, "random-seed", "r", "1", "start the random stream from `N`")
	set.Int64VarP(&f.milliseconds, "time-limit", "t", 0, "stop after `MS` milliseconds (default no limit)")
	set.BoolVarP(&f.options.Statistics, "statistics", "s", false, "print statistics at the end")
	set.BoolVarP(&f.verbose, "verbose", "v", false, "log the progress, and which search finds what, to standard error")
	set.StringVar(&f.search, "search", "", "use only one local search: a Lua script, or a `NAME` such as auto or tabu")
	set.StringArrayVar(&f.pairs, "param", nil, "set a parameter of that script, as `KEY=VALUE`")
	set.IntVar(&f.target, "target", 0, "stop at an objective of `V` or better")
	set.StringVar(&f.profile, "profile", "", "write a Go profile of a `KIND`: cpu, mem or trace")
	f.job = cmdline.AddJobFlags(set)
	return cmd
}

func (f *fznFlags) run(cmd *cobra.Command, file string) error {
	ctx, stop := cmdline.Interruptible(cmd.Context())
	defer stop()
	if f.milliseconds < 0 {
		return fmt.Errorf("cannot stop after %d milliseconds; give -t a positive number, or 0 for no limit", f.milliseconds)
	} else if f.milliseconds > 0 && f.milliseconds < math.MaxInt64/int64(time.Millisecond) {
		var release context.CancelFunc
		ctx, release = context.WithTimeout(ctx, time.Duration(f.milliseconds)*time.Millisecond)
		defer release()
	}
	if strings.EqualFold(filepath.Ext(file), ".mzn") {
		return fmt.Errorf("%s is a MiniZinc model, not FlatZinc; after `lslua minizinc install`, run it with minizinc --solver lslua", file)
	}
	if err := f.complete(cmd); err != nil {
		return err
	}
	if f.profile != "" {
		path, stopProfile, err := profiling.Start(f.profile, ".")
		if err != nil {
			return err
		}
		defer fmt.Fprintln(cmd.ErrOrStderr(), "% the profile is in", path)
		defer stopProfile()
	}
	if f.job.Given() {
		job, err := f.job.Open(cluster.Options{Title: filepath.Base(file), Warn: warner(cmd, "% ")})
		if err != nil {
			return err
		}
		defer job.Close()
		f.options.Share = job.Share()
	}
	model, err := flatzinc.ReadContext(ctx, file)
	if err != nil && errors.Is(err, ctx.Err()) {
		_, err = fmt.Fprintln(cmd.OutOrStdout(), "=====UNKNOWN=====")
		return err
	} else if err != nil {
		return err
	}
	_, err = model.Solve(ctx, cmd.OutOrStdout(), f.options)
	return err
}

// parseSeed takes a negative seed to be the same as the unsigned one that MiniZinc turns it into.
func parseSeed(text string) (uint64, error) {
	if signed, err := strconv.ParseInt(text, 0, 64); err == nil {
		return uint64(signed), nil
	}
	seed, err := strconv.ParseUint(text, 0, 64)
	if err != nil {
		return 0, fmt.Errorf("%q is no seed; give -r an integer of at most 64 bits", text)
	}
	return seed, nil
}

// complete fills in the options that no flag sets directly.
func (f *fznFlags) complete(cmd *cobra.Command) error {
	seed, err := parseSeed(f.seed)
	if err != nil {
		return err
	}
	f.options.Seed = seed
	f.options.All = f.options.All || cmd.Flags().Changed("num-solutions") && f.options.Solutions == 0
	if f.verbose {
		f.options.Log = cmd.ErrOrStderr()
	}
	if cmd.Flags().Changed("target") {
		f.options.Target = &f.target
	}
	params, err := cmdline.ParseParams(f.pairs)
	switch {
	case err != nil:
		return err
	case f.search == "" && len(params) > 0:
		return errors.New("--param sets a parameter of a search script; name one with --search")
	case f.search == "":
		return nil
	}
	// What a script prints must stay out of the solutions, which MiniZinc parses.
	search, err := cmdline.FindSearch(f.search, cmdline.Host(params, cmd.ErrOrStderr()))
	if err != nil {
		return err
	}
	f.options.Search = search.Run
	return nil
}
