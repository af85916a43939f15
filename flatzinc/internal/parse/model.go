// Package parse reads FlatZinc into a model whose constraints have arguments of the right types.
package parse

import "github.com/lslua/lslua/internal/solver/problem/intset"

// Var numbers a variable of a [Model]. A constant in a variable's place becomes a variable with one value.
type Var int32

// None is no variable.
const None Var = -1

// Model is a FlatZinc file as it was written.
type Model struct {
	File        string
	Variables   []Variable
	Constraints []Constraint
	Outputs     []Output

	Goal      Goal
	Objective Var
	// Search lists the parts of the search annotation in order.
	Search []Phase
	// WarmStart has the values that the annotations of that name suggest.
	WarmStart []Hint
}

// Goal is what the solve item asks for.
type Goal int

// The goals.
const (
	Satisfy Goal = iota
	Minimize
	Maximize
)

// Variable is an integer or a Boolean, whose values are 0 and 1. A missing bound is ±intset.Infinity.
type Variable struct {
	Name       string
	Domain     intset.Set
	Introduced bool
}

// Constraint is a call of a predicate.
type Constraint struct {
	// Name lacks the ending _reif or _imp, and Args the Boolean that comes with it, which is Control.
	Name string
	Args []Arg
	// Control is None, or is true exactly when the predicate holds; if Half is set, only when it holds.
	Control Var
	Half    bool
	// Defines is the variable that defines_var names, or None.
	Defines Var
	Line    int
}

// Arg is an argument. One field is set, as the predicate's signature says, and a scalar is a list of one.
// Lists are shared, and must not be changed.
type Arg struct {
	Ints []int
	Vars []Var
	Set  intset.Set
}

// Output is a variable or an array that each solution shows.
type Output struct {
	Name string
	Vars []Var
	Bool bool
	// Indexes has an array's index sets, and is nil for a single variable.
	Indexes []intset.Span
}

// Phase is one int_search or bool_search.
type Phase struct {
	Vars []Var
	// Choice picks the variable, as first_fail does, and Branch its value, as indomain_min does.
	Choice, Branch string
}

// Hint suggests a value for a variable.
type Hint struct {
	Var   Var
	Value int
}
