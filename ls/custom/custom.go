package custom

import (
	"math"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/printable"
	"github.com/lslua/lslua/ls"
)

// Evaluator is all that an object needs. No method may keep or change the slices of values that it is given.
type Evaluator interface {
	// Evaluate returns the degree or the cost, from the values of the arguments alone.
	// An evaluator that keeps state sets it up afresh here. The values may break any required constraint,
	// an AllDifferent or a Circuit too.
	Evaluate(values []int) int
}

// Func is an [Evaluator] without state. Parallel walks call it from several goroutines at once.
type Func func(values []int) int

// Evaluate calls f.
func (f Func) Evaluate(values []int) int { return f(values) }

// Updater is an evaluator that follows changes one at a time. It gets one call of Evaluate, at the start.
type Updater interface {
	Evaluator
	// Update is told that values[i] has just changed from old, and returns the change in degree or cost.
	// A probe is undone by further updates. Between the updates of one move, each value is within its own
	// bounds, but they may be a combination that no assignment gives.
	Update(values []int, i, old int) int
}

// Blamer is an evaluator that knows whom to blame. Without it, each variable bears the whole degree or cost.
type Blamer interface {
	Evaluator
	// Blame sets blame[i], which starts at 0, to the share of argument i. It goes to each of that argument's
	// variables. It is not called on a constraint that holds.
	Blame(values, blame []int)
}

// Rower is an evaluator that gives the deltas of many values at once.
// It is used where the arguments are different variables, each perhaps plus a constant.
type Rower interface {
	Evaluator
	// Row sets deltas[k], which starts at 0, to the change in degree or cost if argument i took candidates[k].
	Row(values []int, i int, candidates, deltas []int)
}

// Definition describes a kind of object.
type Definition struct {
	// Name is what messages and profiles call it.
	Name string
	// New returns an evaluator that shares no changing state with any other. Each clone of a model calls it.
	New func() Evaluator
	// Min and Max bound the degree or cost. If both are 0, a degree may be up to 2^31-1, and a cost of that size.
	Min, Max int
}

// Constraint returns a constraint over the expressions that holds where its degree is 0.
// A degree outside the bounds, as a negative one always is, goes to [ls.Model.Err].
func Constraint(d Definition, args []ls.Term) ls.Term {
	if d.Min < 0 {
		return engine.Failf("%s has Min %d, but a degree is never negative; give 0 or more, or make it an objective", d.Name, d.Min)
	}
	return d.term(engine.Constraint, args, 0)
}

// Objective returns an objective over the expressions, whose value is its cost.
// A cost outside the bounds goes to [ls.Model.Err].
func Objective(d Definition, args []ls.Term) ls.Term {
	return d.term(engine.Objective, args, -math.MaxInt32)
}

func (d Definition) term(kind engine.Kind, args []ls.Term, least int) ls.Term {
	switch {
	case d.Name == "":
		return engine.Failf("a custom object has no name; give it one for messages and profiles")
	case d.New == nil:
		return engine.Failf("%s has no function; give it one that computes its degree or cost", d.Name)
	case d.Min > d.Max:
		return engine.Failf("%s has Min %d above Max %d; give the lower bound first", d.Name, d.Min, d.Max)
	case d.Min == 0 && d.Max == 0:
		d.Min, d.Max = least, math.MaxInt32
	}
	d.Name = printable.Name(d.Name)
	return engine.New(kind, &op{d, kind}, args, engine.Bounds{Lo: d.Min, Hi: d.Max})
}
