// Command solvetable runs Solve on public instances, and prints the table of docs/solve.md in Markdown.
// Its subcommand gaps prints those of docs/routing.md and docs/scheduling.md.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"os"
	"os/signal"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/lslua/lslua/cli"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/samples"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := newCommand().ExecuteContext(ctx)
	stop()
	if err != nil {
		os.Exit(2)
	}
}

type table struct {
	folder        string
	runs, threads int
	limit         time.Duration
}

func newCommand() *cobra.Command {
	var t table
	var only string
	command := &cobra.Command{
		Use:          "solvetable DATA-FOLDER",
		Short:        "Run Solve on public instances. The folder holds cars, celar, cnf, coloring, kmedian, opb, qap, tsp and warehouse.",
		Example:      "  go run ./profiling/solvetable data\n  go run ./profiling/solvetable data --only 'qap|tsp' --runs 3",
		Args:         cobra.ExactArgs(1),
		SilenceUsage: true,
		RunE: func(command *cobra.Command, args []string) error {
			if t.folder = args[0]; t.runs < 1 || t.limit <= 0 {
				return errors.New("--runs and --time must be above 0")
			}
			pattern, err := regexp.Compile(only)
			if err != nil {
				return fmt.Errorf("--only: %w", err)
			}
			chosen := slices.DeleteFunc(rows(), func(r row) bool { return !pattern.MatchString(r.name()) })
			if len(chosen) == 0 {
				return fmt.Errorf("--only %s matches no row; try a sample's name, such as qap", only)
			}
			return t.print(command.Context(), command.OutOrStdout(), chosen)
		},
	}
	command.Flags().StringVar(&only, "only", "", "run only the rows whose name matches this regular expression")
	command.Flags().IntVar(&t.runs, "runs", 10, "runs for each row, with the seeds from 1")
	command.Flags().IntVar(&t.threads, "threads", 2, "walks in each run")
	command.Flags().DurationVar(&t.limit, "time", 10*time.Second, "when to give up on a run; the million queens get 30s")
	command.CompletionOptions.DisableDefaultCmd = true
	command.AddCommand(newGapsCommand())
	return command
}

func stem(file string) string { return strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)) }

func (r row) name() string {
	words := []string{r.sample}
	if r.file != "" {
		words = append(words, stem(r.file))
	}
	for _, key := range slices.Sorted(maps.Keys(r.params)) {
		words = append(words, key+"="+r.params[key])
	}
	return strings.Join(words, " ")
}

func (r row) aim() string {
	best := strconv.FormatFloat(r.best, 'f', -1, 64)
	switch {
	case r.best == 0:
		return "feasible"
	case r.within > 0:
		return fmt.Sprintf("within %d%% of %s", r.within, best)
	}
	return best
}

func (t table) print(ctx context.Context, w io.Writer, chosen []row) error {
	for _, r := range chosen {
		if _, err := os.Stat(filepath.Join(t.folder, r.file)); err != nil && r.file != "" {
			return fmt.Errorf("%w; add it, or leave its row out with --only", err)
		}
	}
	fmt.Fprintln(w, "| Instance | Aim | Reached | Median time | Longest time | Worst miss |\n|---|---|---|---|---|---|")
	for _, r := range chosen {
		cells, err := t.measure(ctx, r)
		if err != nil {
			return err
		}
		fmt.Fprintf(w, "| %s | %s | %s |\n", r.name(), r.aim(), cells)
	}
	return nil
}

func (r row) build(folder string) (*cli.Problem, error) {
	all := samples.All()
	s := all[slices.IndexFunc(all, func(s cli.Program) bool { return s.Name == r.sample })]
	in := s.Input("")
	if r.file != "" {
		in.File = filepath.Join(folder, r.file)
	}
	maps.Copy(in.Params, r.params)
	return s.Build(in)
}

func (t table) measure(ctx context.Context, r row) (string, error) {
	problem, err := r.build(t.folder)
	if err != nil {
		return "", err
	}
	model, unit := problem.Model, 1.0
	options := []heuristics.Option{heuristics.Threads(t.threads), heuristics.TimeLimit(cmp.Or(r.limit, t.limit))}
	if r.best != 0 {
		unit = math.Pow10(model.Goals()[0].Decimals)
		options = append(options, heuristics.Target(int(r.best*unit*float64(100+r.within)/100+1e-3)))
	}
	var times []float64
	var worst heuristics.Result
	reached, miss := 0, ""
	for seed := range uint64(t.runs) {
		result, err := heuristics.Solve(ctx, model, append(options, heuristics.Seed(seed+1))...)
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return "", err
		}
		times = append(times, result.Elapsed.Seconds())
		switch {
		case result.StopReason == heuristics.StopSolved || result.StopReason == heuristics.StopTarget:
			reached++
		case miss != "" && !worst.Better(result, model):
		case result.Feasible:
			worst, miss = result, strconv.FormatFloat(float64(result.Objectives[0])/unit, 'f', -1, 64)
		default:
			worst, miss = result, fmt.Sprintf("violations: %d", result.Violations)
		}
	}
	slices.Sort(times)
	return fmt.Sprintf("%d/%d | %.2f s | %.2f s | %s", reached, t.runs, (times[(t.runs-1)/2]+times[t.runs/2])/2, times[t.runs-1], miss), nil
}
