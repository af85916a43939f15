// Command challenge runs lslua on a folder of MiniZinc models, has Gecode confirm each solution, and prints
// a Markdown table beside reference values. Run it from the repository's root; docs/minizinc.md has the details.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"regexp"
	"time"
)

type settings struct {
	models, reference, cache string
	results, gecodeResults   string
	solver, search, lslua    string
	only                     string
	first, last, tableOnly   bool
	stopAtBest               bool
	time                     time.Duration
	threads, seed            int
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	if err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "challenge:", err)
		os.Exit(1)
	}
}

func parseFlags(args []string, stderr io.Writer) (*settings, error) {
	s, set := &settings{}, flag.NewFlagSet("challenge", flag.ContinueOnError)
	set.SetOutput(stderr)
	set.StringVar(&s.models, "models", ".", "the `folder` that the reference table's paths start from")
	set.StringVar(&s.reference, "reference", "", "the tab-separated `file` with the columns model, data, goal, best, proven, yuck and maybe cpsat")
	set.BoolVar(&s.first, "first", false, "take only the first row of each problem")
	set.BoolVar(&s.last, "last", false, "take only the last row of each problem, or with -first both")
	set.StringVar(&s.only, "only", "", "run only the rows whose model matches this `regexp`")
	set.DurationVar(&s.time, "time", 30*time.Second, "the limit on each run, without flattening")
	set.BoolVar(&s.stopAtBest, "stop-at-best", false, "end a run at the best known value, even if that is not proven")
	set.IntVar(&s.threads, "threads", 2, "the threads of each run")
	set.IntVar(&s.seed, "seed", 1, "the seed of each run")
	set.StringVar(&s.solver, "solver", "lslua", "lslua or gecode")
	set.StringVar(&s.search, "search", "", "passed to lslua as --search")
	set.StringVar(&s.lslua, "lslua", "", "the `program` to measure (default: build ./cmd/lslua)")
	set.StringVar(&s.cache, "cache", filepath.Join(os.TempDir(), "lslua-challenge"), "the `folder` that keeps flattened models and logs")
	set.StringVar(&s.results, "results", "", "a `file` that keeps the results, and is updated after each run")
	set.StringVar(&s.gecodeResults, "gecode", "", "the results `file` of an earlier -solver gecode, for a column of its own")
	set.BoolVar(&s.tableOnly, "table", false, "run nothing, and print the table of the saved results")
	switch err := set.Parse(args); {
	case err != nil:
		return nil, err
	case set.NArg() > 0 || s.reference == "":
		return nil, errors.New("name the table of reference values with -reference; see -help")
	case s.solver != "lslua" && s.solver != "gecode":
		return nil, fmt.Errorf("the solver %q is unknown; choose lslua or gecode", s.solver)
	case s.time < time.Millisecond || s.threads < 1:
		return nil, errors.New("-time and -threads must be positive")
	}
	return s, nil
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) error {
	s, err := parseFlags(args, stderr)
	if err != nil {
		return err
	}
	only, err := regexp.Compile(s.only)
	if err != nil {
		return fmt.Errorf("-only: %w", err)
	}
	instances, err := readReference(s.reference)
	if err != nil {
		return err
	}
	if s.first || s.last {
		instances = ends(instances, s.first, s.last)
	}
	ours, err := readResults(s.results)
	if err != nil && !errors.Is(err, os.ErrNotExist) {
		return err
	}
	gecode, err := readResults(s.gecodeResults)
	if err != nil {
		return err
	}
	if !s.tableOnly {
		if err := s.measure(ctx, instances, only, ours, stderr); err != nil {
			return err
		}
	}
	return printTable(stdout, s.solver, instances, ours, gecode)
}

func (s *settings) measure(ctx context.Context, instances []instance, only *regexp.Regexp, found results, stderr io.Writer) error {
	b, err := newBench(ctx, s)
	if err != nil {
		return err
	}
	for _, in := range instances {
		if !only.MatchString(in.model) {
			continue
		}
		r := b.solve(ctx, in)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		found[in.key] = r
		fmt.Fprintf(stderr, "%-36s %-10s best %-10s %5.1f s  %s\n", in.problem(), r.value, in.best, r.seconds, r.status+" "+r.by)
		if err := found.write(s.results); err != nil {
			return err
		}
	}
	return nil
}
