package problem

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// function marks the forms that have a value. In a flat problem that is the Result of their constraint.
type function interface{ function() }

// IsFunction reports whether a form has a value.
func IsFunction[V any](form Form[V]) bool {
	_, ok := form.(function)
	return ok
}

// Sum is Constant plus the sum of Coefs[i]·Vars[i], where nil Coefs are all 1. A sum of constraints is their
// conjunction. A flat problem has a [Linear] in its place.
type Sum[V any] struct {
	Vars     []V
	Coefs    []int
	Constant int
}

func (f Sum[V]) flat(o *operands[V]) Form[Var] { return Sum[Var]{o.list(f.Vars), f.Coefs, f.Constant} }

// Coef returns the coefficient of Vars[i].
func (f Sum[V]) Coef(i int) int { return weightAt(f.Coefs, i) }

// Product is X·Y.
type Product[V any] struct{ X, Y V }

func (f Product[V]) flat(o *operands[V]) Form[Var] { return Product[Var]{o.one(f.X), o.one(f.Y)} }

// Division is X/Y truncated towards zero, or the remainder of that. Y is never 0.
type Division[V any] struct {
	X, Y      V
	Remainder bool
}

func (f Division[V]) flat(o *operands[V]) Form[Var] {
	return Division[Var]{o.one(f.X), o.one(f.Y), f.Remainder}
}

// Power is Base to the power of Exponent, as [intset.Pow] defines it.
type Power[V any] struct{ Base, Exponent V }

func (f Power[V]) flat(o *operands[V]) Form[Var] { return Power[Var]{o.one(f.Base), o.one(f.Exponent)} }

// Abs is the absolute value of X.
type Abs[V any] struct{ X V }

func (f Abs[V]) flat(o *operands[V]) Form[Var] { return Abs[Var]{o.one(f.X)} }

// Extremum is the greatest of one or more operands, or the least.
type Extremum[V any] struct {
	Vars  []V
	Least bool
}

func (f Extremum[V]) flat(o *operands[V]) Form[Var] { return Extremum[Var]{o.list(f.Vars), f.Least} }

// Element is Cells[Index-First].
type Element[V any] struct {
	Index V
	First int
	Cells []V
}

func (f Element[V]) flat(o *operands[V]) Form[Var] {
	return Element[Var]{o.one(f.Index), f.First, o.list(f.Cells)}
}

// Lookup is Entries[Index-First].
type Lookup[V any] struct {
	Index   V
	First   int
	Entries []int
}

func (f Lookup[V]) flat(o *operands[V]) Form[Var] {
	return Lookup[Var]{o.one(f.Index), f.First, f.Entries}
}

// Lookup2D is Entries[Row·Columns+Column]. A flat problem has a [Lookup] in its place.
type Lookup2D[V any] struct {
	Row, Column V
	Columns     int
	Entries     []int
}

func (f Lookup2D[V]) flat(o *operands[V]) Form[Var] {
	return Lookup2D[Var]{o.one(f.Row), o.one(f.Column), f.Columns, f.Entries}
}

// Count is the number of Vars that equal Value.
type Count[V any] struct {
	Value V
	Vars  []V
}

func (f Count[V]) flat(o *operands[V]) Form[Var] { return Count[Var]{o.one(f.Value), o.list(f.Vars)} }

// Load is the total weight of the Vars that have one of the Values. Nil Weights are all 1.
type Load[V any] struct {
	Vars    []V
	Weights []int
	Values  intset.Set
	// Bins, unless it is empty, says that the same items have a Load for each of its values.
	Bins intset.Set
}

func (f Load[V]) flat(o *operands[V]) Form[Var] {
	return Load[Var]{o.list(f.Vars), f.Weights, f.Values, f.Bins}
}

// Weight returns the weight of Vars[i].
func (f Load[V]) Weight(i int) int { return weightAt(f.Weights, i) }

func weightAt(weights []int, i int) int {
	if weights == nil {
		return 1
	}
	return weights[i]
}

// NValue is the number of different values among the operands.
type NValue[V any] struct{ Vars []V }

func (f NValue[V]) flat(o *operands[V]) Form[Var] { return NValue[Var]{o.list(f.Vars)} }

// Computed is the value that the engine computes for Op from the operands. It is exact, but tells a search nothing
// until they are all known. It stands for whatever has no better description.
type Computed[V any] struct {
	Vars []V
	Op   engine.Op
}

func (f Computed[V]) flat(o *operands[V]) Form[Var] { return Computed[Var]{o.list(f.Vars), f.Op} }

func (Sum[V]) function()      {}
func (Product[V]) function()  {}
func (Division[V]) function() {}
func (Power[V]) function()    {}
func (Abs[V]) function()      {}
func (Extremum[V]) function() {}
func (Element[V]) function()  {}
func (Lookup[V]) function()   {}
func (Lookup2D[V]) function() {}
func (Count[V]) function()    {}
func (Load[V]) function()     {}
func (NValue[V]) function()   {}
func (Computed[V]) function() {}
