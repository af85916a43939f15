package heuristics

import (
	"cmp"
	"slices"
	"time"

	"github.com/lslua/lslua/ls"
)

// record is an assignment and when it was found.
type record struct {
	solution *ls.Solution
	// score is the violations, then each goal's value, negated if it is to be maximized. Less is better.
	score     []int
	iteration int
	elapsed   time.Duration
}

// emptyRecord is worse than every assignment.
func emptyRecord(goals int) record { return record{score: slices.Repeat([]int{unlimited}, 1+goals)} }

func (r *record) beats(other *record) bool { return slices.Compare(r.score, other.score) < 0 }

// snapshot returns a copy that other walks may read.
func (r *record) snapshot() *record {
	return &record{r.solution.Clone(), slices.Clone(r.score), r.iteration, r.elapsed}
}

// history is a walk's improvements, thinned so that their number grows with the logarithm of its length.
type history struct {
	points []Improvement
	until  int // the last point stands for all improvements before this iteration
}

func (h *history) add(point Improvement) {
	last := len(h.points) - 1
	if last > 0 && point.Iteration < h.until && (point.Violations > 0 || h.points[last-1].Violations == 0) {
		h.points[last] = point
		return
	}
	h.points, h.until = append(h.points, point), point.Iteration+point.Iteration/100+1
}

// mergeHistories keeps the improvements that no walk had beaten at the time.
func mergeHistories(walks []*Walk, sign int) []Improvement {
	if len(walks) == 1 {
		return walks[0].history.points
	}
	var all, merged []Improvement
	for _, w := range walks {
		all = append(all, w.history.points...)
	}
	slices.SortStableFunc(all, func(a, b Improvement) int { return cmp.Compare(a.Elapsed, b.Elapsed) })
	for _, p := range all {
		if last := len(merged) - 1; last < 0 ||
			cmp.Or(cmp.Compare(p.Violations, merged[last].Violations), cmp.Compare(sign*p.Objective, sign*merged[last].Objective)) < 0 {
			merged = append(merged, p)
		}
	}
	return merged
}
