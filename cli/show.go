package cli

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/lslua/lslua/cli/internal/progress"
	"github.com/lslua/lslua/cli/internal/stats"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/printable"
	"github.com/lslua/lslua/internal/saved"
	"github.com/lslua/lslua/ls"
)

// How many constraints an explanation lists: unasked, and with --explain.
const (
	fewShares  = 5
	manyShares = 1000
)

// showRun prints what is shown of each run: its line of JSON, or its line in a series.
func (s *session) showRun(r *run) error {
	if !s.JSON {
		if s.Runs > 1 {
			fmt.Fprintf(s.out, "seed %d: %s, %.3fs\n", r.result.Seed, r.verdict(), r.result.Elapsed.Seconds())
		}
		return nil
	}
	var solution any = r.result.Solution
	if r.report != nil {
		solution = r.report(r.result.Solution)
	}
	score := scoreOf(r.result)
	line, err := json.Marshal(struct {
		Status     string                `json:"status"`
		StopReason heuristics.StopReason `json:"stop_reason"`
		saved.Numbers
		Iterations    int      `json:"iterations"`
		BuildSeconds  float64  `json:"build_seconds"`
		SearchSeconds float64  `json:"search_seconds"`
		Seed          uint64   `json:"seed"`
		Conflict      []string `json:"conflict,omitempty"`
		Solution      any      `json:"solution"`
	}{
		score.Status(), r.result.StopReason, score.Numbers(r.model.Goals()),
		r.result.Iterations, seconds(r.build), seconds(r.result.Elapsed), r.result.Seed, r.result.Conflict.Lines(), solution,
	})
	if err == nil {
		_, _ = s.out.Write(append(line, '\n')) // s.out keeps its error for the end
	}
	return err
}

// seconds, unlike Duration.Seconds, rounds only once, and so prints in nine decimals or fewer.
func seconds(d time.Duration) float64 { return float64(d) / float64(time.Second) }

// conclude prints the best run, its explanation, and the statistics of a series.
func (s *session) conclude() error {
	best, to := s.best, s.prints()
	if !s.JSON {
		s.showBest()
	}
	var err error
	if unasked := !best.result.Feasible || s.Evaluate != ""; s.Explain || unasked && !s.JSON {
		err = s.explain(to)
	}
	if s.Explain && s.Start != "" {
		s.writeChanges(to)
	}
	if s.Runs > 1 && (!s.JSON || !s.Quiet) {
		s.writeStatistics(to)
	}
	if r := best.result; s.line != nil && s.Runs == 1 && s.Evaluate == "" {
		fmt.Fprintf(s.errs, "Built in %.3fs and searched for %.3fs, at %s moves/s.\n", best.build.Seconds(), r.Elapsed.Seconds(), progress.Pace(r.Iterations, r.Elapsed))
	}
	return err
}

func (s *session) showBest() {
	best := s.best
	if s.Runs > 1 {
		fmt.Fprintf(s.out, "\nThe best run has seed %d:\n", best.result.Seed)
	}
	if !best.shown {
		buffered := bufio.NewWriter(s.out)
		best.writeSolution(buffered)
		_ = buffered.Flush() // s.out keeps its error for the end
	}
	switch {
	case s.Runs > 1:
	case !best.private || !best.result.Feasible || s.Evaluate != "":
		fmt.Fprintln(s.out, best.verdict())
	case s.line != nil: // a script that works has standard output to itself
		fmt.Fprintln(s.errs, best.verdict())
	}
}

func (s *session) explain(w io.Writer) error {
	most := fewShares
	if s.Explain {
		most = manyShares
	}
	if conflict := s.best.result.Conflict; conflict != nil {
		fmt.Fprint(w, "\nThese cannot hold together:\n")
		lines := conflict.Lines()
		for _, line := range lines[:min(len(lines), manyShares)] {
			fmt.Fprintln(w, " ", printable.Name(line))
		}
		if len(lines) > manyShares {
			fmt.Fprintf(w, "  and %d more, which --json lists\n", len(lines)-manyShares)
		}
	}
	collectCopies(s.best.model)
	e, err := s.best.model.Explain(s.best.result.Solution, most)
	if err != nil {
		return err
	}
	if !s.Explain && s.Evaluate == "" {
		e.Goals = nil
	}
	fmt.Fprintf(w, "\n%v", e)
	if !s.Explain && e.Violated.Others > 0 {
		fmt.Fprintln(w, "--explain lists more.")
	}
	return nil
}

func (r *run) writeSolution(w io.Writer) {
	if r.print != nil {
		r.print(w, r.result.Solution)
		return
	}
	writeValues(w, r.model, r.result.Solution)
}

// verdict has no time in it, so that a run that repeats itself prints the same.
func (r *run) verdict() string {
	text := scoreOf(r.result).Status()
	if !r.result.Feasible {
		text += fmt.Sprintf(", violations %d", r.result.Violations)
	}
	if goals := r.model.Goals(); len(goals) > 0 {
		text += ", objective " + formatLevels(goals, r.result.Objectives)
	}
	if r.result.StopReason == evaluated {
		return text
	}
	text += fmt.Sprintf(", iterations %d", r.result.Iterations)
	if reason := r.result.StopReason; reason != heuristics.StopSolved {
		text += " (" + cmp.Or(stats.Endings[reason], string(reason)) + ")"
	}
	return text
}

func formatLevels(goals []ls.Goal, values []int) string {
	levels := make([]string, len(values))
	for level, v := range values {
		levels[level] = goals[level].Format(v)
	}
	return strings.Join(levels, " / ")
}
