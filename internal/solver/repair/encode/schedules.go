package encode

import (
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/repair/learn"
)

func (e *encoder) cumulative(all []learn.View) {
	last := len(all) - 1
	starts, durations, demands := problem.Part(all[:last], 0, 3), problem.Part(all[:last], 1, 3), problem.Part(all[:last], 2, 3)
	tasks := make([]learn.Task, len(starts))
	for i := range tasks {
		tasks[i] = learn.Task{Start: starts[i], Duration: durations[i], Demand: demands[i]}
	}
	e.Cumulative(tasks, all[last])
}

// precedes returns a new literal that puts the end of one extent at or before the start of another.
func (e *encoder) precedes(start, length, later learn.View) learn.Lit {
	if e.Min(start)+e.Min(length) > e.Max(later) {
		return learn.False
	}
	before := e.NewBool()
	e.nonPositive(before, sumOf(start).plus(1, length).plus(-1, later))
	return before
}

// disjunctive orders each pair of tasks by a Boolean, which makes for short clauses, unless there are too many.
func (e *encoder) disjunctive(all []learn.View) {
	const mostTasks = 150
	starts, durations := problem.Part(all, 0, 2), problem.Part(all, 1, 2)
	if n := len(starts); n > mostTasks || !e.afford(4*n*n) {
		for range starts {
			all = append(all, e.constant(1))
		}
		e.cumulative(append(all, e.constant(1)))
		return
	}
	for i, a := range starts {
		for j, b := range starts[:i] {
			first := e.precedes(a, durations[i], b)
			if e.Min(durations[i]) > 0 && e.Min(durations[j]) > 0 {
				e.nonPositive(first.Not(), sumOf(b).plus(1, durations[j]).plus(-1, a))
			} else {
				e.Clause(first, e.precedes(b, durations[j], a), durations[i].AtMost(0), durations[j].AtMost(0))
			}
		}
	}
}

func (e *encoder) noOverlap(all []learn.View) {
	x, y, width, height := problem.Part(all, 0, 4), problem.Part(all, 1, 4), problem.Part(all, 2, 4), problem.Part(all, 3, 4)
	for i := 0; i < len(x) && !e.Interrupted(); i++ {
		for j := range i {
			e.Clause(e.precedes(x[i], width[i], x[j]), e.precedes(x[j], width[j], x[i]),
				e.precedes(y[i], height[i], y[j]), e.precedes(y[j], height[j], y[i]))
		}
	}
	e.projection(x, width, y, height)
	e.projection(y, height, x, width)
}

// projection adds that the boxes over any one point of an axis fit the room along the other.
func (e *encoder) projection(starts, lengths, across, thicknesses []learn.View) {
	lo, hi := e.Min(across[0]), e.Min(across[0])
	tasks := make([]learn.Task, len(starts))
	for i := range tasks {
		tasks[i] = learn.Task{Start: starts[i], Duration: lengths[i], Demand: thicknesses[i]}
		lo, hi = min(lo, e.Min(across[i])), max(hi, e.Max(across[i])+e.Max(thicknesses[i]))
	}
	e.Cumulative(tasks, e.constant(hi-lo))
}
