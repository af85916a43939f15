package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/schollz/progressbar/v3"

	"github.com/lslua/lslua/cli"
	"github.com/lslua/lslua/heuristics"
)

// table runs one sample on an input for each row.
type table struct {
	title  string
	sample cli.Program
	// given names the cells that a row brings: its instance, and then the published figures.
	given    []string
	measured []column
	rows     []row
}

type row struct {
	given    []string
	input    cli.Input
	options  []heuristics.Option
	limit    time.Duration // if not 0, a shorter one than the flag's
	mostRuns int           // likewise
}

// column sums up the runs of a row.
type column struct {
	name string
	cell func(results []heuristics.Result) string
}

func count(name string, holds func(heuristics.Result) bool) column {
	return column{name, func(results []heuristics.Result) string {
		n := 0
		for _, result := range results {
			if holds(result) {
				n++
			}
		}
		return fmt.Sprintf("%d/%d", n, len(results))
	}}
}

// spread shows the mean and the deviation, and then the best and the worst.
func spread(name string, decimals int, value func(heuristics.Result) float64) column {
	return column{name + ": mean ± deviation (best to worst)", func(results []heuristics.Result) string {
		values := make([]float64, len(results))
		for i, result := range results {
			values[i] = value(result)
		}
		var mean, squares float64
		for _, v := range values {
			mean += v / float64(len(values))
		}
		for _, v := range values {
			squares += (v - mean) * (v - mean)
		}
		deviation := math.Sqrt(squares / float64(max(len(values)-1, 1)))
		return fmt.Sprintf("%.[1]*[2]f ± %.[1]*[3]f (%.[1]*[4]f to %.[1]*[5]f)", decimals, mean, deviation, slices.Min(values), slices.Max(values))
	}}
}

type rerun struct {
	runs  int
	seed  uint64
	limit time.Duration
	bar   *progressbar.ProgressBar
}

func (r rerun) runsOf(row row) int { return min(r.runs, cmp.Or(row.mostRuns, r.runs)) }

// print writes each row as soon as it is measured.
func (r rerun) print(ctx context.Context, w io.Writer, t table) error {
	line := func(cells []string) {
		_ = r.bar.Clear()
		fmt.Fprintf(w, "| %s |\n", strings.Join(cells, " | "))
	}
	names := slices.Clone(t.given)
	for _, c := range t.measured {
		names = append(names, c.name)
	}
	_ = r.bar.Clear()
	fmt.Fprintf(w, "## %s\n\n", t.title)
	line(names)
	line(slices.Repeat([]string{"---"}, len(names)))
	for _, row := range t.rows {
		r.bar.Describe(t.sample.Name + " " + row.given[0])
		results, err := r.measure(ctx, t.sample, row)
		if err != nil {
			return err
		}
		cells := slices.Clone(row.given)
		for _, c := range t.measured {
			cells = append(cells, c.cell(results))
		}
		line(cells)
	}
	fmt.Fprintln(w)
	return nil
}

func (r rerun) measure(ctx context.Context, s cli.Program, row row) ([]heuristics.Result, error) {
	problem, err := s.Build(row.input)
	if err != nil {
		return nil, err
	}
	results, limit := make([]heuristics.Result, r.runsOf(row)), min(r.limit, cmp.Or(row.limit, r.limit))
	for i := range results {
		options := append([]heuristics.Option{heuristics.Seed(r.seed + uint64(i)), heuristics.TimeLimit(limit)}, row.options...)
		results[i], err = heuristics.Run(ctx, problem.Model.Clone(), problem.Search, options...)
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		results[i].Solution = nil // it would keep the clone alive
		_ = r.bar.Add(1)
	}
	return results, nil
}
