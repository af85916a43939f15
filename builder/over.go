package builder

import (
	"errors"

	"github.com/lslua/lslua/ls"
)

// Over returns a builder for a model that was closed elsewhere, such as the one that a search is given. Like any
// closed builder, it describes new expressions, constraints and objectives. Get its first ones with [FromTerm].
func Over(closed *ls.Model, options ...Option) *Model {
	m := New(options...)
	_, _ = m.Close() // so that it refuses new variables; an empty model has no mistake
	whole := m.newConstraint(closed.Required().Term())
	m.closed, m.required.whole = closed, &whole
	return m
}

// FromTerm returns the description of a variable or an object of the closed model, for building on it.
func FromTerm[T Expr | Constraint | Objective](m *Model, t ls.Term) T {
	var description T
	switch d := any(&description).(type) {
	case *Expr:
		*d = m.newExpr(t)
	case *Constraint:
		*d = m.newConstraint(t)
	case *Objective:
		*d = m.newObjective(t)
	}
	return description
}

// TakeErr returns the first mistake, without its place, and forgets it. It is for a model made with [ForScript],
// whose script hears of a mistake at once and may carry on.
func (m *Model) TakeErr() error {
	err := errors.Unwrap(m.err)
	m.err = nil
	return err
}

// Adopt returns another builder's description as part of m, which must be [Over] that builder's closed model or a
// clone of it. A builder serves one goroutine, so this is how each walk of a search builds on the same objects.
// The original is not changed, and any value but a description is returned as it is.
func (m *Model) Adopt(description any) any {
	switch d := description.(type) {
	case Expr:
		d.m = m
		return d
	case Constraint:
		d.m = m
		return d
	case Objective:
		d.m = m
		return d
	case Array:
		d.m = m
		return d
	case Constraints:
		d.m = m
		return d
	case Matrix:
		d.cells.m = m
		return d
	case Goal:
		d.m = m
		return d
	case Lists:
		d.m = m
		return d
	case Timetable:
		d.lists.m = m
		return d
	case *System:
		return m.adoptSystem(d)
	}
	return description
}

func (m *Model) adoptSystem(original *System) *System {
	if original == original.m.required {
		return m.required
	}
	system := *original
	system.m = m
	// With no spare room, posting to the copy cannot write to the original.
	n := len(system.terms)
	system.terms, system.labels = system.terms[:n:n], system.labels[:n:n]
	if original.whole != nil {
		whole := *original.whole
		whole.m, system.whole = m, &whole
	}
	return &system
}
