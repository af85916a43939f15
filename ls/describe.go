package ls

import "github.com/lslua/lslua/internal/engine"

// Term is the immutable description of an expression, a constraint or an objective. Packages expr, constraint
// and objective make terms, and package builder wraps them. Its zero value is the constant 0. Its methods are
//
//	Err() error           // why the term could not be made, or nil
//	Bounds() (lo, hi int) // an interval that holds each value, degree or cost
//	Term() Term           // the term itself, which makes it a Source
type Term = engine.Term

// Source is anything that describes one object: a [Term], a value from package builder, or an object of a model.
type Source interface{ Term() Term }

// Label says what a posted constraint is called and where it was posted. Either may be empty.
type Label struct{ Name, Place string }

// String returns the name, or else the place.
func (l Label) String() string { return engine.Label(l).String() }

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
	o := engine.AsObjective(g.Objective)
	if trend := engine.TrendOf(o); trend == engine.Mixed || (trend == engine.Falling) == g.Maximize {
		return o
	}
	return engine.Sum(engine.Objective, []Term{o}, []int{-1}, nil)
}

// Loss returns the goal's value as an expression, negated if it is to be maximized.
func (g Goal) Loss() Term {
	return engine.Sum(engine.Expression, []Term{engine.AsExpression(engine.Value(g.Objective))}, []int{1 - 2*engine.Bit(g.Maximize)}, nil)
}

// Mistake returns a term that carries an error.
func Mistake(err error) Term { return engine.Failf("%w", err) }
