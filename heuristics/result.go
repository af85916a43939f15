package heuristics

import (
	"time"

	"github.com/lslua/lslua/ls"
)

// Result is the best assignment that a run has seen: the one with the fewest violations,
// and among those the best objectives, level by level.
type Result struct {
	Solution *ls.Solution
	// Feasible is false if no feasible solution was found. Only [StopInfeasible] means that there is none.
	Feasible   bool
	Violations int
	// Objectives has the value of each of the model's goals.
	Objectives []int
	// StopReason is empty while the run goes on.
	StopReason StopReason
	// Conflict says why there is no solution. It is nil unless the StopReason is [StopInfeasible].
	Conflict *Conflict
	// Iterations counts the steps of the walk that found the solution, and BestIteration those until it did.
	Iterations, BestIteration int
	// Elapsed is the time spent searching, and BestElapsed the time until the solution was found.
	Elapsed, BestElapsed time.Duration
	Seed                 uint64
	// History lists the improvements in order. Of those within 1% of each other in iterations, it has the last.
	// It is filled in when the run ends.
	History []Improvement
}

// Better reports whether r has fewer violations than another result for the model, or as many and better objectives.
func (r Result) Better(than Result, model *ls.Model) bool {
	if r.Solution == nil || than.Solution == nil {
		return r.Solution != nil
	}
	if r.Violations != than.Violations {
		return r.Violations < than.Violations
	}
	for level, goal := range model.Goals()[:min(len(model.Goals()), len(r.Objectives), len(than.Objectives))] {
		if r.Objectives[level] != than.Objectives[level] {
			return r.Objectives[level] > than.Objectives[level] == goal.Maximize
		}
	}
	return false
}

// Improvement is a moment when the best assignment changed.
type Improvement struct {
	Elapsed    time.Duration
	Iteration  int
	Violations int
	// Objective is the value of the first goal, or 0 if there is none.
	Objective int
}

// StopReason says why a run ended.
type StopReason string

// The reasons for a run to end.
const (
	StopSolved     StopReason = "solved"     // feasible, and the model has no goal
	StopOptimal    StopReason = "optimal"    // feasible, and proved that nothing is better
	StopInfeasible StopReason = "infeasible" // proved that there is no solution; see [Conflict]
	StopTarget     StopReason = "target"     // see [Target]
	StopTime       StopReason = "time"       // see [TimeLimit]; also the context's deadline
	StopIterations StopReason = "iterations" // see [Iterations]
	StopStagnation StopReason = "stagnation" // see [Stagnation]
	StopCancelled  StopReason = "cancelled"  // by the context
	StopJobEnded   StopReason = "job_ended"  // by a stop, or by another member's proof or target; see package cluster
	StopNoMoves    StopReason = "no_moves"   // no variable that matters can move
	StopFinished   StopReason = "finished"   // the search returned of its own accord
	StopError      StopReason = "error"      // the error is returned beside the result
)

// decided reports whether the run has nothing left to look for.
func (r StopReason) decided() bool {
	return r == StopSolved || r == StopOptimal || r == StopTarget || r == StopInfeasible
}
