package runner

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"text/tabwriter"
	"time"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/stats"
	"github.com/lslua/lslua/ls"
)

// statistics takes times and iterations from all runs, and objectives from the feasible ones.
func (s *Session) statistics() (solved int, rows []stats.Row) {
	var all, feasible []heuristics.Result
	for _, r := range s.runs {
		if all = append(all, r.result); r.result.Feasible {
			feasible = append(feasible, r.result)
		}
	}
	of := func(results []heuristics.Result, measure func(heuristics.Result) float64) stats.Summary {
		values := make([]float64, len(results))
		for i, r := range results {
			values[i] = measure(r)
		}
		return stats.Of(values)
	}
	rows = []stats.Row{
		of(all, func(r heuristics.Result) float64 { return r.Elapsed.Seconds() }).Row("time (s)", 4, false),
		of(all, func(r heuristics.Result) float64 { return float64(r.Iterations) }).Row("iterations", 0, false),
	}
	if len(feasible) < len(all) {
		rows = append(rows, of(all, func(r heuristics.Result) float64 { return float64(r.Violations) }).Row("violations", 0, false))
	}
	goals := s.best.model.Goals()
	// A script may build a model with other goals for another seed.
	scored := slices.DeleteFunc(slices.Clone(feasible), func(r heuristics.Result) bool { return len(r.Objectives) != len(goals) })
	if len(scored) == 0 || len(goals) == 0 {
		return len(feasible), rows
	}
	for level, goal := range goals {
		name := "objective"
		if len(goals) > 1 {
			name = fmt.Sprint("objective ", level+1)
		}
		value := func(r heuristics.Result) float64 { return float64(r.Objectives[level]) / math.Pow10(goal.Decimals) }
		rows = append(rows, of(scored, value).Row(name, goal.Decimals, goal.Maximize))
	}
	return len(feasible), append(rows, of(scored, func(r heuristics.Result) float64 { return r.BestElapsed.Seconds() }).Row("time to best (s)", 4, false))
}

func (s *Session) writeStatistics(w io.Writer) {
	solved, rows := s.statistics()
	fmt.Fprintf(w, "\nSolved %d of %d runs.\n", solved, len(s.runs))
	width := len(slices.MaxFunc(rows, func(a, b stats.Row) int { return len(a.Name) - len(b.Name) }).Name)
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	for _, row := range append([]stats.Row{{Best: "best", Mean: "mean", Worst: "worst", Deviation: "deviation"}}, rows...) {
		fmt.Fprintf(table, "%-*s\t%s\t%s\t%s\t%s\t\n", width, row.Name, row.Best, row.Mean, row.Worst, row.Deviation)
	}
	_ = table.Flush()
}

// writeUsage lists the constraints that took the most time.
func writeUsage(w io.Writer, models []*ls.Model) {
	const shown = 20
	byName := map[string]ls.Usage{}
	var total time.Duration
	for _, model := range models {
		for _, u := range model.Usage() {
			byName[u.Name], total = plus(u, byName[u.Name]), total+u.Time
		}
	}
	list := slices.SortedFunc(maps.Values(byName), func(a, b ls.Usage) int {
		return cmp.Or(cmp.Compare(b.Time, a.Time), cmp.Compare(a.Name, b.Name))
	})
	if len(list) == 0 {
		return
	}
	if len(list) > shown+1 {
		rest := ls.Usage{Name: fmt.Sprintf("%d more", len(list)-shown)}
		for _, u := range list[shown:] {
			rest = plus(rest, u)
		}
		list = append(list[:shown], rest)
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintln(table, "share\ttime (s)\tprobes\tcommits\t  constraint")
	for _, u := range list {
		fmt.Fprintf(table, "%.1f%%\t%.4f\t%d\t%d\t  %s\n", 100*u.Time.Seconds()/max(total, 1).Seconds(), u.Time.Seconds(), u.Probes, u.Commits, u.Name)
	}
	_ = table.Flush()
}

func plus(a, b ls.Usage) ls.Usage {
	return ls.Usage{Name: a.Name, Probes: a.Probes + b.Probes, Commits: a.Commits + b.Commits, Time: a.Time + b.Time}
}
