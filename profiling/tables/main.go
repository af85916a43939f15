// Command tables reruns Tables 2, 3, 5 and 6 of the paper, and prints them in Markdown beside the published figures.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := newCommand().ExecuteContext(ctx)
	stop()
	if err != nil {
		os.Exit(2)
	}
}

func newCommand() *cobra.Command {
	var r rerun
	var numbers []int
	command := &cobra.Command{
		Use:          "tables [CELAR-FOLDER]",
		Short:        "Rerun the paper's tables. Table 5 needs a folder that holds scen01, scen02 and scen03.",
		Example:      "  go run ./profiling/tables celar\n  go run ./profiling/tables --tables 2,6 --runs 5",
		Args:         cobra.MaximumNArgs(1),
		SilenceUsage: true,
		RunE: func(command *cobra.Command, args []string) error {
			if r.runs < 1 || r.limit <= 0 {
				return errors.New("--runs and --time must be above 0")
			}
			tables, err := choose(numbers, args)
			if err != nil {
				return err
			}
			total := 0
			for _, t := range tables {
				for _, row := range t.rows {
					total += r.runsOf(row)
				}
			}
			r.bar = newBar(total)
			for _, t := range tables {
				if err := r.print(command.Context(), command.OutOrStdout(), t); err != nil {
					return err
				}
			}
			return nil
		},
	}
	command.Flags().IntSliceVar(&numbers, "tables", []int{2, 3, 5, 6}, "the tables to rerun")
	command.Flags().IntVar(&r.runs, "runs", 50, "runs for each row; the two longest rows of Table 6 get at most 10")
	command.Flags().Uint64Var(&r.seed, "seed", 1, "the seed of each row's first run")
	command.Flags().DurationVar(&r.limit, "time", 5*time.Minute, "when to give up on a run")
	return command
}

// newBar returns a bar on standard error, which is silent unless that is a terminal.
func newBar(total int) *progressbar.ProgressBar {
	out := io.Discard
	if term.IsTerminal(int(os.Stderr.Fd())) {
		out = os.Stderr
	}
	return progressbar.NewOptions(total, progressbar.OptionSetWriter(out), progressbar.OptionShowCount(),
		progressbar.OptionSetPredictTime(false), progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionClearOnFinish())
}

// choose returns the tables with the given numbers, having made sure that their files can be read.
func choose(numbers []int, args []string) ([]table, error) {
	var tables []table
	for _, number := range numbers {
		switch number {
		case 2:
			tables = append(tables, magicTable())
		case 3:
			tables = append(tables, partyTable())
		case 5:
			if len(args) == 0 {
				return nil, errors.New("give the CELAR folder for Table 5, or leave that out with --tables 2,3,6")
			}
			published, stronger := frequencyTables(args[0])
			for _, row := range published.rows {
				if _, err := published.sample.Build(row.input); err != nil {
					return nil, err
				}
			}
			tables = append(tables, published, stronger)
		case 6:
			tables = append(tables, intervalTable())
		default:
			return nil, fmt.Errorf("--tables %d: give 2, 3, 5 or 6", number)
		}
	}
	return tables, nil
}
