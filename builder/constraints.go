package builder

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
)

// Constraints describes a list of constraints, to be posted, combined or counted.
// Posting it posts each of them. Where one constraint is wanted, it stands for all of them together.
type Constraints struct {
	m      *Model
	terms  []ls.Term
	labels []ls.Label // nil if none has a name
}

// Constraints returns a list of the constraints. One that is itself a list adds all of its own.
func (m *Model) Constraints(constraints ...Condition) Constraints {
	cs := Constraints{m: m, terms: make([]ls.Term, 0, len(constraints))}
	for _, c := range constraints {
		switch list, isList := c.(Constraints); {
		case c == nil:
			cs.terms = append(cs.terms, m.constraint(c))
		case isList && list.m != nil:
			for i := range list.terms {
				cs.add(list.At(i))
			}
		default:
			cs.add(c.asConstraint())
		}
	}
	return cs
}

// ConstraintsOf returns the list of element(0) to element(n-1).
func (m *Model) ConstraintsOf(n int, element func(i int) Constraint) Constraints {
	if element == nil {
		return Constraints{m: m, terms: m.noFunction()}
	}
	if n < 0 {
		return Constraints{m: m, terms: m.generate(n, nil)}
	}
	cs := Constraints{m: m, terms: make([]ls.Term, 0, n)}
	for i := range n {
		cs.add(element(i))
	}
	return cs
}

func (cs *Constraints) add(c Constraint) {
	if c.name != "" && cs.labels == nil {
		cs.labels = make([]ls.Label, len(cs.terms), cap(cs.terms))
	}
	if cs.terms = append(cs.terms, cs.m.own(c.handle)); cs.labels != nil {
		cs.labels = append(cs.labels, ls.Label{Name: c.name})
	}
}

func (cs Constraints) nameOf(i int) string {
	if i < 0 || i >= len(cs.labels) {
		return ""
	}
	return cs.labels[i].Name
}

// Named gives a name to each constraint of the list that has none.
func (cs Constraints) Named(name string) Constraints {
	labels := make([]ls.Label, cs.Len())
	for i := range labels {
		if labels[i].Name = cs.nameOf(i); labels[i].Name == "" {
			labels[i].Name = name
		}
	}
	cs.labels = labels
	return cs
}

// Len returns the number of constraints.
func (cs Constraints) Len() int { return len(cs.terms) }

// At returns the i-th constraint.
func (cs Constraints) At(i int) Constraint {
	return cs.m.newConstraint(cs.m.at(cs.terms, i)).Named(cs.nameOf(i))
}

func (cs Constraints) asConstraint() Constraint { return cs.And() }

// Term returns the description of [Constraints.And], for binding to a closed model.
func (cs Constraints) Term() ls.Term { return cs.And().Term() }

// And holds if all the constraints do. Its degree is the sum of theirs.
func (cs Constraints) And() Constraint {
	return cs.m.newConstraint(constraint.System(cs.terms, cs.labels))
}

// Or holds if one of the constraints does. Its degree is the least of theirs.
func (cs Constraints) Or() Constraint { return cs.m.newConstraint(constraint.Or(cs.terms)) }

// Exactly holds if k of the constraints do. The bound may be an expression.
func (cs Constraints) Exactly(k Operand) Constraint {
	return cs.m.newConstraint(constraint.Exactly(cs.m.expression(k), cs.terms))
}

// AtMost holds if no more than k of the constraints do.
func (cs Constraints) AtMost(k Operand) Constraint {
	return cs.m.newConstraint(constraint.AtMost(cs.m.expression(k), cs.terms))
}

// AtLeast holds if k or more of the constraints do.
func (cs Constraints) AtLeast(k Operand) Constraint {
	return cs.m.newConstraint(constraint.AtLeast(cs.m.expression(k), cs.terms))
}

// Truths returns the array of their truths, each 1 or 0.
func (cs Constraints) Truths() Array {
	return cs.m.ArrayOf(cs.Len(), func(i int) Expr { return cs.At(i).Truth() })
}
