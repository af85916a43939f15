package cli

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"text/tabwriter"
	"time"

	"github.com/lslua/lslua/cli/internal/stats"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/internal/printable"
	"github.com/lslua/lslua/ls"
)

func (s *session) results() []heuristics.Result {
	results := make([]heuristics.Result, len(s.runs))
	for i, r := range s.runs {
		results[i] = r.result
	}
	return results
}

func (s *session) writeStatistics(w io.Writer) {
	solved, rows := stats.Table(s.results(), s.best.model.Goals())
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
		fmt.Fprintf(table, "%.1f%%\t%.4f\t%d\t%d\t  %s\n", 100*u.Time.Seconds()/max(total, 1).Seconds(), u.Time.Seconds(), u.Probes, u.Commits, printable.Name(u.Name))
	}
	_ = table.Flush()
}

func plus(a, b ls.Usage) ls.Usage {
	return ls.Usage{Name: a.Name, Probes: a.Probes + b.Probes, Commits: a.Commits + b.Commits, Time: a.Time + b.Time}
}
