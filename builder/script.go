package builder

import (
	"errors"

	"github.com/lslua/lslua/ls"
)

// Script gives a binding to another language what a Go program has no need of. See also [ForScript].
type Script struct{ m *Model }

// Script returns the model's services to a binding.
func (m *Model) Script() Script { return Script{m} }

// Attach makes an empty model stand for a closed one that was built elsewhere, so that it can describe more over it.
func (s Script) Attach(closed *ls.Model) {
	_, _ = s.m.Close() // so that it refuses new variables; an empty model has no mistake
	whole := s.m.newConstraint(closed.Required().Term())
	s.m.closed, s.m.required.whole = closed, &whole
}

// TakeErr returns the first mistake, without its place, and forgets it.
func (s Script) TakeErr() error {
	err := errors.Unwrap(s.m.err)
	s.m.err = nil
	return err
}

// Expr returns the expression that a term describes.
func (s Script) Expr(t ls.Term) Expr { return s.m.newExpr(t) }

// Constraint returns the constraint that a term describes.
func (s Script) Constraint(t ls.Term) Constraint { return s.m.newConstraint(t) }

// Objective returns the objective that a term describes.
func (s Script) Objective(t ls.Term) Objective { return s.m.newObjective(t) }

// Array returns the array of the terms, which it keeps.
func (s Script) Array(terms []ls.Term) Array { return Array{s.m, terms} }

// Adopt returns the same description as part of this model, which must be attached to the description's own or to
// a clone of it. It changes nothing in the original, and returns any value but a description as it is.
func (s Script) Adopt(description any) any {
	switch d := description.(type) {
	case Expr:
		d.m = s.m
		return d
	case Constraint:
		d.m = s.m
		return d
	case Objective:
		d.m = s.m
		return d
	case Array:
		d.m = s.m
		return d
	case Constraints:
		d.m = s.m
		return d
	case Matrix:
		d.cells.m = s.m
		return d
	case Goal:
		d.m = s.m
		return d
	case *System:
		return s.adoptSystem(d)
	}
	return description
}

func (s Script) adoptSystem(original *System) *System {
	if original == original.m.required {
		return s.m.required
	}
	system := *original
	system.m = s.m
	// With no spare room, posting to the copy cannot write to the original.
	n := len(system.terms)
	system.terms, system.labels = system.terms[:n:n], system.labels[:n:n]
	if original.whole != nil {
		whole := *original.whole
		whole.m, system.whole = s.m, &whole
	}
	return &system
}
