package stats

import (
	"fmt"
	"math"
	"slices"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

// Table takes times and iterations from all runs, and objectives from the feasible ones.
func Table(all []heuristics.Result, goals []ls.Goal) (solved int, rows []Row) {
	feasible := slices.DeleteFunc(slices.Clone(all), func(r heuristics.Result) bool { return !r.Feasible })
	of := func(results []heuristics.Result, measure func(heuristics.Result) float64) Summary {
		values := make([]float64, len(results))
		for i, r := range results {
			values[i] = measure(r)
		}
		return Of(values)
	}
	rows = []Row{
		of(all, func(r heuristics.Result) float64 { return r.Elapsed.Seconds() }).Row("time (s)", 4, false),
		of(all, func(r heuristics.Result) float64 { return float64(r.Iterations) }).Row("iterations", 0, false),
	}
	if len(feasible) < len(all) {
		rows = append(rows, of(all, func(r heuristics.Result) float64 { return float64(r.Violations) }).Row("violations", 0, false))
	}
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

// Endings words the reasons to stop that a reader would not take for granted.
var Endings = map[heuristics.StopReason]string{
	heuristics.StopOptimal:    "none can be better",
	heuristics.StopInfeasible: "proved to have no solution",
	heuristics.StopTarget:     "target reached",
	heuristics.StopTime:       "out of time",
	heuristics.StopIterations: "iteration limit",
	heuristics.StopStagnation: "no more improvement",
	heuristics.StopCancelled:  "interrupted",
	heuristics.StopJobEnded:   "the job has ended",
	heuristics.StopNoMoves:    "no variable can move",
	heuristics.StopFinished:   "the search ended",
}
