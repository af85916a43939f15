package engine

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
	o := withPlain(cost, value)
	if o.Err() == nil {
		o.t.trend = trend
	}
	return o
}

// Value returns the term for an objective's value, and any other term as it is.
func Value(o Term) Term {
	if KindOf(o) == Objective && o.t.plain != nil {
		return Term{t: o.t.plain}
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
