package main

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/lslua/lslua/internal/cluster"
	"github.com/lslua/lslua/internal/printable"
)

// writeStatus cleans all text, since it comes from the network.
func writeStatus(w io.Writer, s cluster.Status) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "model: %s\nstate: %s\nbest:  %s\n", printable.Name(s.Model), printable.Name(s.State), describeScore(s.Best))
	if len(s.Members) > 0 {
		fmt.Fprintln(table, "\nmember\tstate\tthreads\ttime\titerations\tmessages/s\tbytes/s\tbest")
	}
	for _, m := range s.Members {
		seconds := max(m.Seconds, 1) // or the few messages of joining would pass for a great rate
		fmt.Fprintf(table, "%s\t%s\t%d\t%.1fs\t%d\t%.0f\t%.0f\t%s\n", printable.Name(m.Name), m.State, m.Threads, m.Seconds,
			m.Iterations, float64(m.Messages)/seconds, float64(m.Bytes)/seconds, describeScore(m.Best))
	}
	if len(s.Runs) > 0 {
		fmt.Fprintln(table, "\nseed\tmember\tstop reason\ttime\titerations\tresult")
	}
	done, solved, seconds := 0, 0, 0.0
	for _, r := range s.Runs {
		if !r.Done {
			fmt.Fprintf(table, "%d\t%s\t\t\t\tnot done\n", r.Seed, printable.Name(r.Member))
			continue
		}
		fmt.Fprintf(table, "%d\t%s\t%s\t%.3fs\t%d\t%s\n", r.Seed, printable.Name(r.Member), printable.Name(string(r.StopReason)),
			r.Seconds, r.Iterations, describeScore(r.Best))
		done, seconds = done+1, seconds+r.Seconds
		if r.Best.Violations == 0 {
			solved++
		}
	}
	if done > 0 {
		fmt.Fprintf(table, "\nRuns done: %d, of which feasible: %d. Mean time: %.3fs.\n", done, solved, seconds/float64(done))
	}
	return table.Flush()
}

func describeScore(s *cluster.Score) string {
	if s == nil {
		return "none yet"
	}
	text := "feasible"
	if s.Violations != 0 {
		text = fmt.Sprintf("unsolved, violations %d", s.Violations)
	}
	var levels []string
	for _, objective := range s.Objectives {
		levels = append(levels, objective.String())
	}
	if len(levels) > 0 {
		text += ", objective " + strings.Join(levels, " / ")
	}
	return text
}
