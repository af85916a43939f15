package ls

import "github.com/lslua/lslua/internal/engine"

// Differentiable is an object that knows what a move would change: an expression's value, a constraint's degree,
// an objective's cost. Deltas are exact, and asking for one changes nothing. A move that a domain or a pin does
// not allow has the delta [Forbidden].
//
// Only a [Model] makes these objects. To add a kind of your own, see the Custom functions of package builder.
type Differentiable interface {
	Source
	// Model returns the model whose assignment the object follows.
	Model() *Model
	// Variables returns the decision variables that the object uses, each once, in the order of their declaration.
	// The caller must not change the list.
	Variables() []*Var
	// AssignDelta returns the change if x took the value v.
	AssignDelta(x *Var, v int) int
	// SwapDelta returns the change if x and y exchanged values.
	SwapDelta(x, y *Var) int
	// MultiDelta returns the change if each of the variables took its value.
	MultiDelta(vars []*Var, values []int) int
	// AssignDeltas returns the AssignDelta of each value of x, in the order of its domain.
	// It writes them to row if that has room.
	AssignDeltas(x *Var, row []int) []int
	// SwapDeltas returns the SwapDelta of x with each of the partners. It writes them to row if that has room.
	SwapDeltas(x *Var, partners []*Var, row []int) []int

	root() *engine.Root
}

// Expr is an integer expression.
type Expr interface {
	Differentiable
	Value() int
}

// Objective has a value, which is reported, and a cost, which guides the search: the lower, the better.
type Objective interface {
	Expr
	Cost() int
	// Blame returns the share of the cost that falls on x.
	Blame(x *Var) int
}

// Constraint is true or false, and has a degree of violation. As an objective, its value and cost are that degree.
type Constraint interface {
	Objective
	// Holds reports whether the constraint is true, whatever its weights.
	Holds() bool
	// Violations returns the degree of violation.
	Violations() int
}

// System is a conjunction that knows its constraints.
type System interface {
	Constraint
	// Len returns the number of constraints.
	Len() int
	// Constraint returns the i-th constraint, counted from 0, with any weight that it was posted with.
	Constraint(i int) Constraint
	// Label returns the name of the i-th constraint and the place where it was posted.
	Label(i int) Label
	// Violated returns the indexes of the constraints that are false, in no set order.
	// It writes them to list if that has room.
	Violated(list []int) []int
	// RandomViolated returns the index of a false constraint, chosen uniformly in constant time, or -1.
	RandomViolated() int
}
