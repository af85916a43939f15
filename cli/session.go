package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/lslua/lslua/cli/internal/progress"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/cmdline"
	"github.com/lslua/lslua/internal/printable"
	"github.com/lslua/lslua/internal/saved"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/profiling"
)

// errUnsolved ends a command that has stopped without a feasible solution, and has said so.
var errUnsolved = errors.New("no feasible solution was found")

// session is one command. It serves for one call of solve or script.
type session struct {
	flagValues
	cmd *cobra.Command

	name   string          // of the model
	chosen *cmdline.Search // by --search
	read   readKeys        // by the model or the search
	line   *progress.Line
	out    *sticky
	errs   io.Writer

	given      *saved.File // by --start or --evaluate
	keeper     *saved.Keeper
	saveFailed error // at the last attempt
	saveDue    time.Time

	runSeed uint64              // of the run under way
	sharing []heuristics.Option // for its first search, with --cluster

	runs     []*run
	best     *run
	profiled []*ls.Model
	said     map[string]bool
}

// run is the outcome of one seed.
type run struct {
	model  *ls.Model
	result heuristics.Result
	build  time.Duration
	// print is nil where the values are to be listed by name, and report where --json shows them as they are.
	print      func(io.Writer, *ls.Solution)
	report     func(*ls.Solution) any
	fromReport translator
	// shown says that a script has printed the solution, and private that the output is that of a user's script.
	shown, private bool
}

func scoreOf(r heuristics.Result) saved.Score {
	return saved.Score{Violations: r.Violations, Objectives: r.Objectives}
}

// begin checks the options, and reads what they name.
func (s *session) begin(name string) (err error) {
	if err = s.validate(); err != nil {
		return err
	}
	s.name, s.said = name, map[string]bool{}
	if !s.Quiet {
		s.line = progress.New(s.cmd.ErrOrStderr())
	}
	s.out, s.errs = &sticky{w: s.line.Around(s.cmd.OutOrStdout())}, &sticky{w: s.line.Around(s.cmd.ErrOrStderr())}
	if s.Save != "" {
		s.keeper = &saved.Keeper{Path: s.Save, Name: name, Notify: s.warn}
	}
	if s.Search != "" {
		host := cmdline.Host(s.Params, s.prints())
		host.OnParam = s.read.add
		if s.chosen, err = cmdline.FindSearch(s.Search, host); err != nil {
			return err
		}
	}
	if path := s.Start + s.Evaluate; path != "" {
		s.given, err = saved.Read(path)
	}
	return err
}

// prints returns where a script's prints go.
func (s *session) prints() io.Writer {
	if s.JSON {
		return s.errs
	}
	return s.out
}

// repeat makes each run, which is nil for a script without a model, and then sums up.
func (s *session) repeat(ctx context.Context, once func(seed uint64) (*run, error)) error {
	stopProfile, err := s.startProfile()
	if err != nil {
		return err
	}
	err = s.eachRun(ctx, once)
	if stopProfile(); err == nil && ctx.Err() == nil {
		s.warnOfUnreadParams()
	}
	// errUnsolved must not hide a real error.
	unsolved := errors.Is(err, errUnsolved)
	if unsolved {
		err = nil
	}
	if s.best != nil {
		err, unsolved = errors.Join(err, s.conclude(), s.writeReport()), unsolved || !s.best.result.Feasible
		if s.keeper != nil && s.keeper.Unbeaten() && s.saveFailed == nil {
			s.warn(s.Save + " already has a better solution of this model, and keeps it")
		}
	}
	if err = errors.Join(err, s.saveFailed, s.out.failure()); err == nil && unsolved {
		return errUnsolved
	}
	return err
}

// add shows a run, and keeps the model and solution of the best one alone.
func (s *session) add(r *run) error {
	s.runs = append(s.runs, r)
	err := s.showRun(r)
	if s.best == nil || scoreOf(r.result).Beats(scoreOf(s.best.result), r.model.Goals()) {
		r, s.best = s.best, r
	}
	if r != nil {
		r.model, r.result.Solution, r.print, r.report, r.fromReport = nil, nil, nil, nil, nil
	}
	return err
}

func (s *session) startProfile() (stop func(), err error) {
	if s.Profile == "" {
		return func() {}, nil
	}
	path, stopProfile, err := profiling.Start(s.Profile, ".")
	if err != nil {
		return nil, fmt.Errorf("--profile: %w", err)
	}
	return func() {
		stopProfile()
		writeUsage(s.errs, s.profiled)
		tool := "pprof"
		if s.Profile == "trace" {
			tool = "trace"
		}
		fmt.Fprintf(s.errs, "The %s profile is in %s; open it with: go tool %s %[2]s\n", s.Profile, path, tool)
	}, nil
}

// warn says something once on standard error.
func (s *session) warn(message string) {
	if !s.said[message] {
		s.said[message] = true
		s.say(message)
	}
}

func (s *session) say(message string) {
	fmt.Fprintf(s.errs, "%s: %s\n", s.cmd.Root().Name(), printable.Lines(message))
}

// note is a warning that --quiet leaves out.
func (s *session) note(message string) {
	if !s.Quiet {
		s.warn(message)
	}
}
