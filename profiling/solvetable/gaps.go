package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"path"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/textfile"
)

// family is a row of a table: the instances in one folder of the data.
type family struct{ page, title, folder, sample string }

var families = []family{
	{"routing", "Capacities", "cvrp", "routing"},
	{"routing", "Time windows", "vrptw", "routing"},
	{"routing", "Pickups and deliveries", "pdptw", "routing"},
	{"scheduling", "Job shops", "jobshop", "jobshop"},
	{"scheduling", "Flexible job shops", "fjsp", "fjsp"},
	{"scheduling", "Projects", "rcpsp", "rcpsp"},
	{"scheduling", "Flow shops", "flowshop", "flowshop"},
	{"scheduling", "Staff rosters", "shifts", "shifts"},
}

// instance is a line of best.tsv, and what a run made of it.
type instance struct {
	family
	file     string
	best     float64
	vehicles int // of the best, where they count before the distance; else 0

	feasible bool
	found    float64
	used     int // vehicles
}

type gaps struct {
	folder   string
	limit    time.Duration
	seed     uint64
	parallel int
}

func newGapsCommand() *cobra.Command {
	var g gaps
	var only string
	command := &cobra.Command{
		Use:   "gaps DATA-FOLDER",
		Short: "Print the tables of docs/routing.md and docs/scheduling.md",
		Long: `Run Solve once, on one thread, on each instance that best.tsv in the folder lists under
cvrp, vrptw, pdptw, jobshop, fjsp, rcpsp, flowshop or shifts. Its first line names the columns. Each other has
a file, the best known value, and for pdptw that solution's vehicles, as in "pdptw/lr101.txt 1650.8 19".`,
		Example: "  go run ./profiling/solvetable gaps data\n  go run ./profiling/solvetable gaps data --only shop --time 1s",
		Args:    cobra.ExactArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if g.folder = args[0]; g.parallel < 1 || g.limit <= 0 {
				return errors.New("--parallel and --time must be above 0")
			}
			pattern, err := regexp.Compile(only)
			if err != nil {
				return fmt.Errorf("--only: %w", err)
			}
			chosen, err := g.read(pattern)
			if err == nil {
				err = g.solveAll(command.Context(), chosen)
			}
			if err == nil {
				printGaps(command.OutOrStdout(), chosen)
			}
			return err
		},
	}
	command.Flags().StringVar(&only, "only", "", "run only the files whose path matches this regular expression")
	command.Flags().DurationVar(&g.limit, "time", 10*time.Second, "the length of each run")
	command.Flags().Uint64Var(&g.seed, "seed", 1, "the seed of each run")
	command.Flags().IntVar(&g.parallel, "parallel", runtime.GOMAXPROCS(0), "how many instances to run side by side")
	return command
}

func (g gaps) read(pattern *regexp.Regexp) (chosen []*instance, err error) {
	list := filepath.Join(g.folder, "best.tsv")
	s, err := textfile.Open(list)
	if err != nil {
		return nil, fmt.Errorf("%w; --help says what it holds", err)
	}
	s.Expect("file")
	s.Rest()
	for line := s.NextLine(); line != nil; line = s.NextLine() {
		file := line.Word("a file")
		f := slices.IndexFunc(families, func(f family) bool { return f.folder == path.Dir(file) })
		if f < 0 || !pattern.MatchString(file) {
			continue
		}
		in := &instance{family: families[f], file: file, best: line.Float("the best known value")}
		if in.folder == "pdptw" {
			in.vehicles = line.Int("the number of vehicles", 1, math.MaxInt32)
		}
		if in.best <= 0 {
			_ = line.Failf("a gap needs a best known value above 0; remove the line")
		}
		if _, err := textfile.Find(g.folder, file); err != nil {
			_ = line.Failf("%v; add it, or leave it out with --only", err)
		}
		chosen = append(chosen, in)
	}
	if s.Err() == nil && chosen == nil {
		return nil, fmt.Errorf("%s has no instance to run; check --only, and the folders that --help names", list)
	}
	return chosen, s.Err()
}

func (g gaps) solveAll(ctx context.Context, chosen []*instance) error {
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	var running sync.WaitGroup
	cores := make(chan struct{}, g.parallel)
	for _, in := range chosen {
		cores <- struct{}{}
		if ctx.Err() != nil {
			break
		}
		running.Go(func() {
			if err := g.solve(ctx, in); err != nil {
				fail(err)
			}
			<-cores
		})
	}
	running.Wait()
	return context.Cause(ctx)
}

func (g gaps) solve(ctx context.Context, in *instance) error {
	problem, err := row{sample: in.sample, file: in.file}.build(g.folder)
	if err != nil {
		return err
	}
	result, err := heuristics.Solve(ctx, problem.Model, heuristics.Threads(1), heuristics.Seed(g.seed), heuristics.TimeLimit(g.limit))
	if err != nil {
		return fmt.Errorf("%s: %w", in.file, err)
	}
	last := len(result.Objectives) - 1
	in.feasible, in.found = result.Feasible, float64(result.Objectives[last])/math.Pow10(problem.Model.Goals()[last].Decimals)
	if in.vehicles > 0 {
		in.used = result.Objectives[0]
	}
	return nil
}

// printGaps writes a table for each page, in Markdown.
func printGaps(w io.Writer, chosen []*instance) {
	page := ""
	for _, f := range families {
		var cells []string
		sum, counted := 0.0, 0
		for _, in := range chosen {
			if in.family != f {
				continue
			}
			cells = append(cells, in.cell())
			// Distances compare only between solutions with equally many vehicles.
			if in.feasible && in.used == in.vehicles {
				sum, counted = sum+100*(in.found/in.best-1), counted+1
			}
		}
		if cells == nil {
			continue
		}
		if f.page != page {
			page = f.page
			fmt.Fprintf(w, "\ndocs/%s.md\n\n| Problem | Found (best known) | Mean gap |\n|---|---|--:|\n", page)
		}
		mean := "none"
		if counted > 0 {
			mean = fmt.Sprintf("%.1f%%", math.Round(10*sum/float64(counted))/10+0) // adding 0 turns -0 into 0
		}
		if 0 < counted && counted < len(cells) {
			mean += fmt.Sprintf(" on %d of %d", counted, len(cells))
		}
		fmt.Fprintf(w, "| %s | %s | %s |\n", f.title, strings.Join(cells, ", "), mean)
	}
}

func (in *instance) cell() string {
	tenths := func(v float64) string { return strconv.FormatFloat(math.Round(10*v)/10, 'f', -1, 64) }
	found, best := tenths(in.found), tenths(in.best)
	switch {
	case !in.feasible:
		found = "unsolved"
	case in.used != in.vehicles:
		found, best = fmt.Sprintf("%s with %d vehicles", found, in.used), fmt.Sprintf("%s with %d", best, in.vehicles)
	}
	return fmt.Sprintf("%s %s (%s)", stem(in.file), found, best)
}
