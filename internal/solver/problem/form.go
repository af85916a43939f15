package problem

import "slices"

// Form is a relation, a function or a global constraint over operands of the type V. Its lists are shared,
// and must not be changed.
type Form[V any] interface {
	// flat returns the same form over the variables that o gives for its operands.
	flat(o *operands[V]) Form[Var]
}

// operands numbers the operands of one form, and collects them in the order of the form's fields.
type operands[V any] struct {
	number func(V) Var
	all    []Var
}

func (o *operands[V]) one(v V) Var {
	x := o.number(v)
	o.all = append(o.all, x)
	return x
}

func (o *operands[V]) list(vs []V) []Var {
	first := len(o.all)
	o.all = slices.Grow(o.all, len(vs))
	for _, v := range vs {
		o.one(v)
	}
	return slices.Clip(o.all[first:])
}

// NewConstraint returns the plain constraint of a form, with the variable that number gives for each operand.
// The caller sets the Result of a function, and the Control of anything that need not always hold.
func NewConstraint[V any](form Form[V], number func(V) Var) Constraint {
	o := operands[V]{number: number}
	flat := form.flat(&o)
	return Constraint{Form: flat, Vars: o.all, Forward: true, Backward: true, Result: None, Defines: None}
}

// Plain is [NewConstraint] for a form over a problem's own variables.
func Plain(form Form[Var]) Constraint { return NewConstraint(form, func(x Var) Var { return x }) }
