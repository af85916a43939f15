package ls

import "github.com/lslua/lslua/ls/internal/core"

// Domain is the set of values that a variable may take, in rising order. It has the methods
// Min, Max, Size, At, Index, Contains, Nearest, Equal and Values.
type Domain = core.Domain

// Range returns the domain lo..hi.
func Range(lo, hi int) Domain { return core.Range(lo, hi) }

// Values returns the domain of the given values, in any order.
func Values(values ...int) Domain { return core.Set(values) }

// Term is the immutable description of an expression, a constraint or an objective. Packages expr, constraint
// and objective make terms, and package builder wraps them. A term that could not be made carries the reason,
// which its Err method returns.
type Term = core.Term

// Source is anything that describes one object: a [Term], a value from package builder, or an object of a model.
type Source interface{ Term() Term }

// Label says what a posted constraint is called (Name) and where it was posted (Place). Either may be empty.
type Label = core.Label

// Space holds the variables of a model. Its zero value is empty, and its Declare method adds to it.
type Space = core.Space

// Declaration names a variable or an array of them, with its Shape and Domains.
type Declaration = core.Declaration

// Description is a whole model, ready for [Compile].
type Description struct {
	Space *Space
	// Required is the constraint that a feasible solution must satisfy.
	Required Term
	// Goals are the objectives, the most important first.
	Goals []Goal
}

// Goal is one level of a model's objective.
type Goal struct {
	Objective Term
	Maximize  bool
	// Decimals is the number of the value's last digits that stand behind the decimal point in reports.
	Decimals int
}

// Guide returns an objective whose cost falls as the goal improves.
func (g Goal) Guide() Term {
	o := core.AsObjective(g.Objective)
	if trend := core.TrendOf(o); trend == core.Mixed || (trend == core.Falling) == g.Maximize {
		return o
	}
	return core.Sum(core.Objective, []Term{o}, []int{-1}, nil)
}

// Loss returns the goal's value as an expression, negated if it is to be maximized.
func (g Goal) Loss() Term {
	return core.Sum(core.Expression, []Term{core.AsExpression(core.Value(g.Objective))}, []int{1 - 2*core.Bit(g.Maximize)}, nil)
}

// Mistake returns a term that carries an error.
func Mistake(err error) Term { return core.Failf("%w", err) }
