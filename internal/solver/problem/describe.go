package problem

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// Term is an operand of the form of an object.
type Term = engine.Term

// Described is the Op of an object that has a form.
type Described interface {
	// Describe returns what a constraint over args demands, or the function that any other object computes.
	// It may return nil.
	Describe(args []Term) Form[Term]
}

// Decomposed is the Op of an object that simpler objects can stand for.
type Decomposed interface {
	// Decompose returns a term with the same degree, value or cost as the object over args, or a mistake if that
	// would be too large. An object with neither method is still exact in a flat problem, as a [Computed].
	Decompose(args []Term) Term
}

// Describe returns the form of the object at the top of t, whose offset it ignores. It returns nil for a constant,
// a variable and an object that has no form.
func Describe(t Term) Form[Term] {
	args := engine.Args(t)
	if op, ok := engine.OpOf(t).(Described); ok {
		return op.Describe(args)
	}
	if coefs, constant, ok := engine.SumOf(t); ok {
		return Sum[Term]{args, coefs, constant}
	}
	if value, equal, ok := engine.ValueTestOf(t); ok {
		set := intset.Of(value)
		if !equal {
			set = intset.Range(-intset.Infinity, intset.Infinity).Without(set)
		}
		return Member[Term]{args[0], set}
	}
	switch {
	case engine.IsRead(t):
		return Element[Term]{Index: args[1], Cells: engine.Args(args[0])}
	case engine.IsWeighted(t):
		return Product[Term]{args[0], args[1]}
	case engine.IsSatisfaction(t):
		return Clause[Term]{args, []int{1}}
	}
	return nil
}

// Demand returns the form of what a constraint demands, looking through its weights and Satisfaction.
func Demand(c Term) Form[Term] {
	for c = engine.Strict(c); ; c = engine.Args(c)[0] {
		if !engine.IsSatisfaction(c) && (!IsConjunction(c) || len(engine.Args(c)) != 1) {
			return Describe(c)
		}
	}
}

// IsConjunction reports whether t is a constraint that holds exactly when all its arguments do.
func IsConjunction(t Term) bool {
	coefs, _, isSum := engine.SumOf(t)
	return isSum && engine.KindOf(t) == engine.Constraint &&
		!slices.ContainsFunc(coefs, func(coef int) bool { return coef <= 0 }) &&
		!slices.ContainsFunc(engine.Args(t), func(a Term) bool { return engine.KindOf(a) != engine.Constraint })
}

// SetOf returns the values of a domain.
func SetOf(d engine.Domain) intset.Set {
	if listed := engine.Listed(d); listed != nil {
		return intset.Of(listed...)
	}
	return intset.Range(max(d.Min(), -intset.Infinity), min(d.Max(), intset.Infinity))
}
