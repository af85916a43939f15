package core

import "slices"

// Some terms have a twin, which is compiled only if someone asks for it: a constraint whose weights may be 0 has
// one that tells its truth, and an objective whose cost is not its value has one that tells its value.

// Strict returns a constraint whose degree is 0 exactly when c is true: c without the weights that may be 0.
func Strict(c Term) Term {
	if KindOf(c) == Constraint && c.t.twin != nil {
		return Term{t: c.t.twin}
	}
	return c
}

// Connect applies a connective to constraints, and again to their strict forms if those differ.
func Connect(children []Term, connective func([]Term) Term) Term {
	c := connective(children)
	if !slices.ContainsFunc(children, func(c Term) bool { return Strict(c) != c }) {
		return c
	}
	strict := make([]Term, len(children))
	for i, child := range children {
		strict[i] = Strict(child)
	}
	return withTwin(c, connective(strict))
}

// withTwin may only be given a term that nobody else has seen yet.
func withTwin(fresh, twin Term) Term {
	if bad, failed := Failed(fresh, twin); failed {
		return bad
	}
	if twin.t == nil || twin.offset != 0 {
		twin = Term{t: &term{op: &sumOp{}, args: []Term{twin}, bounds: BoundsOf(twin)}}
	}
	fresh.t.twin = twin.t
	return fresh
}

// Trend says how an objective's cost follows its value.
type Trend uint8

// A lower cost means a lower value if Rising, a higher one if Falling.
const (
	Rising Trend = iota
	Falling
	Mixed
)

// WithValue gives a value to an objective that has just been made by New or Sum.
func WithValue(cost, value Term, trend Trend) Term {
	o := withTwin(cost, value)
	if o.Err() == nil {
		o.t.trend = trend
	}
	return o
}

// Value returns the term for an objective's value, and any other term as it is.
func Value(o Term) Term {
	if KindOf(o) == Objective && o.t.twin != nil {
		return Term{t: o.t.twin}
	}
	return o
}

// TrendOf returns how o's cost follows its value.
func TrendOf(o Term) Trend {
	if o.t == nil {
		return Rising
	}
	return o.t.trend
}

// AsObjective returns an expression as an objective that blames each variable for the size of its terms.
// Constraints and objectives are returned as they are.
func AsObjective(t Term) Term {
	if KindOf(t) != Expression || t.Err() != nil {
		return t
	}
	form := Linear(t)
	op := &sumOp{coefs: form.Coefs, constant: form.Constant}
	return New(Objective, op, form.Terms, BoundsOf(t))
}
