package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/lslua/lslua/cli/internal/stats"
	"github.com/lslua/lslua/heuristics"
)

// convergence plots the violations while there were any, and the objective from then on.
func (r Report) convergence() (charts []chart) {
	violations := r.curves(func(p heuristics.Improvement) (float64, bool) { return float64(p.Violations), true })
	goals := r.Model.Goals()
	if _, hi := extent(violations...); hi.y > 0 || hi.y == 0 && len(goals) == 0 {
		charts = append(charts, r.plotCurves("Violations", violations, 1, "bad"))
	}
	if len(goals) == 0 {
		return charts
	}
	unit := math.Pow10(-goals[0].Decimals)
	objectives := r.curves(func(p heuristics.Improvement) (float64, bool) { return float64(p.Objective) * unit, p.Violations == 0 })
	if len(objectives) > 0 {
		charts = append(charts, r.plotCurves(r.goalName(0)+" of feasible solutions", objectives, unit, "good"))
	}
	return charts
}

// curves returns a measure over time for the first few runs, and for the best one last.
func (r Report) curves(measure func(heuristics.Improvement) (float64, bool)) (curves [][]point) {
	const others = 24
	runs := slices.DeleteFunc(slices.Clone(r.Runs), func(run heuristics.Result) bool { return run.Seed == r.Best.Seed })
	for _, run := range append(runs[:min(len(runs), others)], r.Best) {
		var curve []point
		for _, p := range run.History {
			if v, counts := measure(p); counts && (curve == nil || v != curve[len(curve)-1].y) {
				curve = append(curve, point{p.Elapsed.Seconds(), v})
			}
		}
		if curve != nil {
			last := curve[len(curve)-1]
			curves = append(curves, append(curve, point{max(last.x, run.Elapsed.Seconds()), last.y}))
		}
	}
	return curves
}

func (r Report) plotCurves(title string, curves [][]point, unit float64, class string) chart {
	lo, hi := extent(curves...)
	x, y := timeAxis(lo.x, hi.x), linearAxis(lo.y, hi.y, unit, bottom, top, number)
	c := chart{Title: title, Caption: "The best so far, over time.", X: x.ticks, Y: y.ticks}
	if len(curves) > 1 {
		c.Caption = "The best so far, over time. Other runs are grey."
	}
	best := curves[len(curves)-1]
	for _, curve := range curves[:len(curves)-1] {
		c.Lines = append(c.Lines, line{"other", staircase(curve, x, y)})
	}
	// The dot marks the last improvement.
	c.Lines = append(c.Lines, line{class, staircase(best, x, y)}, line{class + " mark", dots(best[len(best)-2:len(best)-1], x, y)})
	return c
}

// solveTimes returns, in order, how long each feasible run took to find its best solution.
func (r Report) solveTimes() (times []float64) {
	for _, run := range r.Runs {
		if run.Feasible {
			times = append(times, run.BestElapsed.Seconds())
		}
	}
	slices.Sort(times)
	return times
}

// distribution plots the share of a series of runs that was done by each moment.
func (r Report) distribution() *chart {
	if len(r.Runs) < 2 {
		return nil
	}
	times := r.solveTimes()
	c := &chart{Title: "Distribution of run times", Caption: "The share of runs solved within each time."}
	var ends []float64
	for _, run := range r.Runs {
		ends = append(ends, run.Elapsed.Seconds())
	}
	slices.Sort(ends)
	class, longest := "good", ends[len(ends)-1]
	if len(times) == 0 {
		times, class, c.Caption = ends, "bad", "No run was solved. This is the share that had stopped within each time."
	} else if len(r.Model.Goals()) > 0 {
		c.Caption = "The share of runs that had found their best feasible solution within each time."
	}
	const mostSteps = 500
	points := []point{{}}
	for i, t := range times {
		if i%(len(times)/mostSteps+1) == 0 || i == len(times)-1 {
			points = append(points, point{t, 100 * float64(i+1) / float64(len(r.Runs))})
		}
	}
	x := linearAxis(0, longest, 1e-6, left, right, func(v, _ float64) string { return seconds(v) })
	y := linearAxis(0, 100, 1, bottom, top, func(v, _ float64) string { return fmt.Sprintf("%.0f%%", v) })
	c.X, c.Y = x.ticks, y.ticks
	c.Lines = []line{
		{class, staircase(append(points, point{longest, points[len(points)-1].y}), x, y)},
		{class + " dot", dots(points[1:], x, y)},
	}
	return c
}

// overview plots an even sample of the values of an array that is too long for a table.
func overview(values []int, firstIndex int) *chart {
	const mostDots = 3000
	stride := len(values)/mostDots + 1
	var points []point
	for i := 0; i < len(values); i += stride {
		points = append(points, point{float64(i + firstIndex), float64(values[i])})
	}
	lo, hi := extent(points)
	x, y := linearAxis(lo.x, hi.x, 1, left, right, number), linearAxis(lo.y, hi.y, 1, bottom, top, number)
	caption := "Value by position."
	if stride > 1 {
		caption = fmt.Sprintf("Value by position, for a sample of %s.", stats.Short(float64(len(points))))
	}
	return &chart{Caption: caption, X: x.ticks, Y: y.ticks, Lines: []line{{"good speck", dots(points, x, y)}}}
}
