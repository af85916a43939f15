package problem

import "github.com/lslua/lslua/internal/solver/problem/intset"

// Relations are the forms that a Boolean can switch both ways. An expression with such a form is its truth.

// Comparison is how a sum stands to a bound.
type Comparison uint8

// A flat problem has no Unequal: it negates the control of an Equal.
const (
	AtMost Comparison = iota
	Equal
	Unequal
)

// Linear compares the sum of Coefs[i]·Vars[i] with Bound.
type Linear[V any] struct {
	Vars       []V
	Coefs      []int
	Comparison Comparison
	Bound      int
}

func (f Linear[V]) flat(o *operands[V]) Form[Var] {
	return Linear[Var]{o.list(f.Vars), f.Coefs, f.Comparison, f.Bound}
}

// Member says that Var is in Set.
type Member[V any] struct {
	Var V
	Set intset.Set
}

func (f Member[V]) flat(o *operands[V]) Form[Var] { return Member[Var]{o.one(f.Var), f.Set} }

// Clause says that some operand is true where its sign is 1, or false where that is -1.
// Among terms, a constraint stands for its truth here.
type Clause[V any] struct {
	Vars  []V
	Signs []int
}

func (f Clause[V]) flat(o *operands[V]) Form[Var] { return Clause[Var]{o.list(f.Vars), f.Signs} }

// Odd says that an odd number of Booleans is true.
type Odd[V any] struct{ Vars []V }

func (f Odd[V]) flat(o *operands[V]) Form[Var] { return Odd[Var]{o.list(f.Vars)} }

// IsRelation reports whether a form is one of those above.
func IsRelation[V any](form Form[V]) bool {
	switch form.(type) {
	case Linear[V], Member[V], Clause[V], Odd[V]:
		return true
	}
	return false
}
