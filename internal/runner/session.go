// Package runner does the work of the lslua command: it runs a sample or a script as the flags say,
// and shows, saves and reports the results.
package runner

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/progress"
	"github.com/lslua/lslua/internal/savefile"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/profiling"
)

// ErrUnsolved ends a command that has stopped without a feasible solution, and has said so.
var ErrUnsolved = errors.New("no feasible solution was found")

// Session is one command. It serves for one call of Sample or Script.
type Session struct {
	Options
	Stdout, Stderr io.Writer

	name   string   // of the model
	chosen *Search  // by --search
	read   readKeys // by the model
	line   *progress.Line
	out    *sticky
	errs   io.Writer

	given      *savefile.File // by --start or --evaluate
	keeper     *savefile.Keeper
	saveFailed error // at the last attempt
	saveDue    time.Time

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
	print  func(io.Writer, *ls.Solution)
	report func(*ls.Solution) any
	// shown says that a script has printed the solution, and private that the output is that of a user's script.
	shown, private bool
}

func scoreOf(r heuristics.Result) savefile.Score {
	return savefile.Score{Violations: r.Violations, Objectives: r.Objectives}
}

// begin checks the options, and reads what they name.
func (s *Session) begin(name string) (err error) {
	if err = s.validate(); err != nil {
		return err
	}
	s.name, s.said = name, map[string]bool{}
	if !s.Quiet {
		s.line = progress.New(s.Stderr)
	}
	s.out, s.errs = &sticky{w: s.line.Around(s.Stdout)}, &sticky{w: s.line.Around(s.Stderr)}
	if s.Save != "" {
		s.keeper = &savefile.Keeper{Path: s.Save, Name: name, Notify: s.warn}
	}
	if s.Search != "" {
		if s.chosen, err = FindSearch(s.Search, s.Params, s.prints()); err != nil {
			return err
		}
	}
	if path := s.Start + s.Evaluate; path != "" {
		s.given, err = savefile.Read(path)
	}
	return err
}

// prints returns where a script's prints go.
func (s *Session) prints() io.Writer {
	if s.JSON {
		return s.errs
	}
	return s.out
}

// repeat makes each run, which is nil for a script without a model, and then sums up.
func (s *Session) repeat(ctx context.Context, once func(seed uint64) (*run, error)) error {
	stopProfile, err := s.startProfile()
	if err != nil {
		return err
	}
	for i := 0; i < s.Runs && err == nil && (i == 0 || ctx.Err() == nil); i++ {
		var r *run
		r, err = once(s.seed(i))
		if s.line.Clear(); r != nil {
			err = errors.Join(err, s.add(r))
		}
	}
	if stopProfile(); err == nil && ctx.Err() == nil {
		s.warnOfUnreadParams()
	}
	// ErrUnsolved must not hide a real error.
	unsolved := errors.Is(err, ErrUnsolved)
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
		return ErrUnsolved
	}
	return err
}

// add shows a run, and keeps the model and solution of the best one alone.
func (s *Session) add(r *run) error {
	s.runs = append(s.runs, r)
	err := s.showRun(r)
	if s.best == nil || scoreOf(r.result).Beats(scoreOf(s.best.result), r.model.Goals()) {
		r, s.best = s.best, r
	}
	if r != nil {
		r.model, r.result.Solution, r.print, r.report = nil, nil, nil, nil
	}
	return err
}

func (s *Session) startProfile() (stop func(), err error) {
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
func (s *Session) warn(message string) {
	if !s.said[message] {
		s.said[message] = true
		fmt.Fprintln(s.errs, "lslua:", message)
	}
}

// note is a warning that --quiet leaves out.
func (s *Session) note(message string) {
	if !s.Quiet {
		s.warn(message)
	}
}
