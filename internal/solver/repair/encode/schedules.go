package encode

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/repair/learn"
)

// Order is a literal that puts the task with one start before that with another.
type Order struct {
	Lit           learn.Lit
	First, Second learn.View
}

// HoldsIn reports whether the literal is true, given a value for each of the solver's variables.
func (o Order) HoldsIn(values []int) bool {
	sign := 1 - 2*int(o.Lit.View%2)
	return sign*values[o.Lit.View/2] >= o.Lit.Min
}

// mostOrdered is the most tasks on one machine that get a Boolean for each pair.
const mostOrdered = 150

func (e *encoder) cumulative(starts, durations, demands []learn.View, capacity learn.View) {
	tasks := make([]learn.Task, len(starts))
	for i := range tasks {
		tasks[i] = learn.Task{Start: starts[i], Duration: durations[i], Demand: demands[i]}
	}
	e.resource(tasks, capacity)
}

// resource adds the propagator of a cumulative resource, which no guard can switch off.
func (e *encoder) resource(tasks []learn.Task, capacity learn.View) {
	if e.guard == learn.True {
		e.Cumulative(tasks, capacity)
	}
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
func (e *encoder) disjunctive(starts, durations []learn.View) {
	if n := len(starts); n > mostOrdered || !e.afford(4*n*n) {
		e.cumulative(starts, durations, slices.Repeat([]learn.View{e.constant(1)}, n), e.constant(1))
		return
	}
	for i, a := range starts {
		for j, b := range starts[:i] {
			first := e.precedes(a, durations[i], b)
			second := first.Not()
			if e.Min(durations[i]) > 0 && e.Min(durations[j]) > 0 {
				e.nonPositive(first.Not(), sumOf(b).plus(1, durations[j]).plus(-1, a))
			} else {
				second = e.precedes(b, durations[j], a)
				e.Clause(first, second, durations[i].AtMost(0), durations[j].AtMost(0))
			}
			e.orders = append(e.orders, Order{first, a, b}, Order{second, b, a})
		}
	}
}

func (e *encoder) noOverlap(x, y, width, height []learn.View) {
	if len(x) == 0 {
		return
	}
	for i := 0; i < len(x) && !e.Interrupted(); i++ {
		for j := range i {
			e.Clause(e.precedes(x[i], width[i], x[j]), e.precedes(x[j], width[j], x[i]),
				e.precedes(y[i], height[i], y[j]), e.precedes(y[j], height[j], y[i]),
				width[i].AtMost(0), height[i].AtMost(0), width[j].AtMost(0), height[j].AtMost(0))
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
	e.resource(tasks, e.constant(hi-lo))
}
