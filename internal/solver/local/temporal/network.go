// Package temporal finds the tasks of a model: its start times, the differences between them, the resources that
// they share, and the other variables that decide their durations and demands. It reads the neutral form, so the
// wording does not matter. What it cannot read is left to whoever checks a schedule on the model.
package temporal

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/problem/intset"
	"github.com/lslua/lslua/ls"
)

const (
	// Absent is the value of a lag or a bound in the modes where it does not apply. Adding a time to it is safe.
	Absent = -1 << 59
	// farthest bounds all times, and longest all other amounts, so that no path overflows.
	farthest, longest = 1 << 56, 1 << 36
)

// Network is the temporal structure of a model. It never changes once it is made.
type Network struct {
	Tasks     []Task
	Arcs      []Arc
	Resources []Resource
	Choices   []Choice
	// Order has the tasks, each after those from which it has an arc that is not Back.
	Order []int32
	// Makespan is set if the first goal is the greatest sum of a task's start and its tail, or there is no goal.
	Makespan bool
	// Regular is set if no goal ever gains from a later start.
	Regular bool
	// Unknown has the required constraints that a schedule of the network may still break.
	Unknown []structure.Constraint
}

// Task is one or more variables that move in step.
type Task struct {
	// Points is empty for a task that the model has fixed.
	Points []Point
	// Allowed has the starts that domains and constraints on this task alone leave.
	Allowed intset.Set
	// The start is at least each of Releases, and its negation at least each of Deadlines.
	Releases, Deadlines []Amount
	Tails               []Amount
	Gaps                []Gap
}

// Point is a variable whose value is its task's start plus Offset.
type Point struct {
	Var    int
	Offset Amount
}

// Gap says that a start is at least After, or its negation at least Before.
type Gap struct{ Before, After Amount }

// Arc says that To starts at least Lag after From.
type Arc struct {
	From, To int32
	Lag      Amount
	// Back marks the arcs without which there is no cycle, such as the greatest wait between two tasks.
	Back bool
}

// Resource is what tasks share.
type Resource struct {
	// Constraint states it, unless it is made of pairs.
	Constraint ls.Term
	Uses       []Use
	Capacity   Amount
	// Machine is set if it serves one task at a time.
	Machine bool
	// Setups, unless it is nil, has the least time from the end of a use to the start of any later one, by family.
	Setups [][]int
}

// Use is a task's stay on a resource. It takes nothing while its duration or its demand is not positive.
type Use struct {
	Task, Family             int32
	Offset, Duration, Demand Amount
}

// Choice is some variables that are no times, and the combinations of values, or modes, that they can take.
type Choice struct {
	Vars  []int
	Modes [][]int
}

// Amount is a number that may depend on the modes of some choices.
type Amount struct {
	// Least and Most bound it.
	Least, Most int
	table       *table // nil for a constant
}

type table struct {
	choices, sizes []int32
	values         []int // the mode of the last choice varies fastest
}

func constant(v int) Amount { return Amount{Least: v, Most: v} }

func tabulated(t *table) Amount {
	a := Amount{Least: slices.Min(t.values), Most: slices.Max(t.values)}
	if a.Least < a.Most {
		a.table = t
	}
	return a
}

// At returns the amount, given the mode of each of the network's choices.
func (a Amount) At(modes []int32) int {
	if a.table == nil {
		return a.Least
	}
	at := int32(0)
	for k, c := range a.table.choices {
		at = at*a.table.sizes[k] + modes[c]
	}
	return a.table.values[at]
}

// Choices returns the choices that the amount depends on.
func (a Amount) Choices() []int32 {
	if a.table == nil {
		return nil
	}
	return a.table.choices
}

// leastPositive returns the least value above 0, of which there must be one.
func (a Amount) leastPositive() int {
	least := a.Most
	if a.table != nil {
		for _, v := range a.table.values {
			if v > 0 {
				least = min(least, v)
			}
		}
	}
	return least
}

// Greatest returns the greatest of some amounts, or Absent.
func Greatest(amounts []Amount, modes []int32) int {
	most := Absent
	for _, a := range amounts {
		most = max(most, a.At(modes))
	}
	return most
}

// Owned returns the variables to which a schedule gives values.
func (n *Network) Owned() []int {
	var vars []int
	for i := range n.Tasks {
		for _, p := range n.Tasks[i].Points {
			vars = append(vars, p.Var)
		}
	}
	for _, c := range n.Choices {
		vars = append(vars, c.Vars...)
	}
	return vars
}

// sortTasks sets Order by Kahn's method, depth first. Where cycles stop that, it goes on from a task that waits
// only for negative lags if there is one, and makes its remaining arcs Back.
func (n *Network) sortTasks() {
	count := len(n.Tasks)
	out, waiting, firmly := make([][]int32, count), make([]int, count), make([]int, count)
	for i, a := range n.Arcs {
		out[a.From] = append(out[a.From], int32(i))
		waiting[a.To]++
		if a.Lag.Most >= 0 {
			firmly[a.To]++
		}
	}
	// Stacks of tasks, in falling preference. Nothing but a goal waits for a task without arcs of its own.
	const free, loose, rest = 0, 1, 2
	var stacks [3][]int32
	offer := func(t int32) {
		switch {
		case waiting[t] == 0:
			stacks[free] = append(stacks[free], t)
		case firmly[t] == 0 && len(out[t]) > 0:
			stacks[loose] = append(stacks[loose], t)
		}
	}
	for t := int32(count - 1); t >= 0; t-- {
		offer(t)
		stacks[rest] = append(stacks[rest], t)
	}
	done := make([]bool, count)
	for len(n.Order) < count {
		stack := &stacks[slices.IndexFunc(stacks[:], func(s []int32) bool { return len(s) > 0 })]
		t := (*stack)[len(*stack)-1]
		*stack = (*stack)[:len(*stack)-1]
		if done[t] {
			continue
		}
		done[t], n.Order = true, append(n.Order, t)
		for _, i := range out[t] {
			a := &n.Arcs[i]
			a.Back = done[a.To]
			waiting[a.To]--
			if a.Lag.Most >= 0 {
				firmly[a.To]--
			}
			offer(a.To)
		}
	}
}
