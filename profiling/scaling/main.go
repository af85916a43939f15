// Command scaling measures what a search loses by being shared through NATS, and prints the tables of docs/cluster.md.
// It starts a nats-server on loopback, and wants two cores to itself.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/lslua/lslua/internal/cluster"
	"github.com/lslua/lslua/internal/natstest"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := newCommand().ExecuteContext(ctx)
	stop()
	if err != nil {
		os.Exit(2)
	}
}

// study is what to measure.
type study struct {
	seeds, lone, crowd int
}

func newCommand() *cobra.Command {
	var s study
	command := &cobra.Command{
		Use:          "scaling [flags] LSLUA ARG...",
		Short:        "Time an lslua command, which must end at a solution or a target, with two threads and with two members.",
		Example:      "  go run ./profiling/scaling --lone 30 --crowd 32 lslua sample party -p hosts=1-11,19,21 -p periods=8",
		Args:         cobra.MinimumNArgs(2),
		SilenceUsage: true,
		RunE: func(command *cobra.Command, args []string) error {
			if s.seeds < 2 || s.lone < 0 || s.lone == 1 || s.crowd < 0 {
				return errors.New("--seeds must be 2 or more, --lone 0 or that, and --crowd 0 or more")
			}
			dir, err := os.MkdirTemp("", "scaling")
			if err != nil {
				return err
			}
			defer func() { _ = os.RemoveAll(dir) }() // it is a temporary one
			server, err := natstest.New(dir)
			if err != nil {
				return err
			}
			defer server.Kill()
			return s.print(command.Context(), command.OutOrStdout(), &launcher{line: args, url: server.URL})
		},
	}
	command.Flags().SetInterspersed(false)
	command.Flags().IntVar(&s.seeds, "seeds", 30, "how many seeds to compare threads and members on")
	command.Flags().IntVar(&s.lone, "lone", 0, "how many runs of one walk to estimate the gain of many walks from")
	command.Flags().IntVar(&s.crowd, "crowd", 0, "how many members to start on one more job")
	return command
}

func (s study) print(ctx context.Context, w io.Writer, l *launcher) error {
	fmt.Fprintf(w, "%s\n\n", strings.Join(l.line[1:], " "))
	if err := s.compare(ctx, w, l); err != nil {
		return err
	}
	if s.crowd > 0 {
		seconds, members, err := l.job(ctx, 1, s.crowd)
		if err != nil {
			return err
		}
		fmt.Fprintf(w, "\n%d members all ended with a solution, after %.2f s; %s\n", len(members), seconds, traffic(members))
	}
	if s.lone == 0 {
		return nil
	}
	times, err := l.lone(ctx, s.lone)
	if err != nil {
		return err
	}
	fmt.Fprintf(w, "\nOne walk, %d seeds: mean %.3f s, deviation %.3f s, shortest %.3f s\n\n", len(times), mean(times), deviation(times), slices.Min(times))
	fmt.Fprintln(w, "| Walks | Estimated gain, by resampling | By a shifted exponential |\n|--:|--:|--:|")
	for _, walks := range []int{2, 64, 1024} {
		fmt.Fprintf(w, "| %d | %.1f | %.1f |\n", walks, resampledGain(times, walks), fittedGain(times, walks))
	}
	return nil
}

// compare lets threads and members take turns, so that a machine whose speed drifts favours neither.
func (s study) compare(ctx context.Context, w io.Writer, l *launcher) error {
	var threads, shared, differences []float64
	var members []cluster.MemberStatus
	for seed := 1; seed <= s.seeds; seed++ {
		began := time.Now()
		if _, err := l.run(ctx, seed, 2); err != nil {
			return err
		}
		alone := time.Since(began).Seconds()
		together, pair, err := l.job(ctx, seed, 2)
		if err != nil {
			return err
		}
		threads, shared, members = append(threads, alone), append(shared, together), append(members, pair...)
		differences = append(differences, together-alone)
	}
	fmt.Fprintf(w, "| Seeds | Two threads | Two members | Ratio, with its standard error |\n|--:|--:|--:|--:|\n| %d | %.3f s | %.3f s | %.3f ± %.3f |\n\n%s\n",
		s.seeds, mean(threads), mean(shared), mean(shared)/mean(threads), standardError(differences)/mean(threads), traffic(members))
	return nil
}

func traffic(members []cluster.MemberStatus) string {
	var messages, bytes, seconds float64
	for _, m := range members {
		messages, bytes, seconds = messages+float64(m.Messages), bytes+float64(m.Bytes), seconds+m.Seconds
	}
	return fmt.Sprintf("each member sent and received %.0f messages and %.0f bytes a second", messages/seconds, bytes/seconds)
}
