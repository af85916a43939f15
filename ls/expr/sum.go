package expr

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
)

// Const returns the constant v.
func Const(v int) ls.Term { return engine.Const(v) }

// Add returns a+b. With a constant it is a view, which costs nothing in a move.
func Add(a, b ls.Term) ls.Term {
	if c, constant := engine.Constant(b); constant {
		return engine.Offset(a, c)
	}
	return Sum([]ls.Term{a, b})
}

// Sub returns a-b.
func Sub(a, b ls.Term) ls.Term { return WeightedSum([]ls.Term{a, b}, []int{1, -1}) }

// Neg returns -a.
func Neg(a ls.Term) ls.Term { return WeightedSum([]ls.Term{a}, []int{-1}) }

// Sum returns the sum of the terms.
func Sum(terms []ls.Term) ls.Term { return engine.Sum(engine.Expression, terms, nil, nil) }

// WeightedSum returns the sum of coefs[i]·terms[i].
func WeightedSum(terms []ls.Term, coefs []int) ls.Term {
	if len(terms) != len(coefs) {
		return engine.Failf("WeightedSum has %d terms but %d coefficients; give one for each", len(terms), len(coefs))
	}
	return engine.Sum(engine.Expression, terms, coefs, nil)
}
