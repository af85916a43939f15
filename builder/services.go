package builder

import (
	"errors"

	"github.com/lslua/lslua/internal/bridge"
	"github.com/lslua/lslua/ls"
)

// services implements [bridge.Services].
type services struct{ m *Model }

func init() {
	bridge.ServicesOf = func(m *Model) bridge.Services[Expr, Constraint, Objective, Array] { return services{m} }
}

func (s services) Attach(closed *ls.Model) {
	_, _ = s.m.Close() // so that it refuses new variables; an empty model has no mistake
	whole := s.m.newConstraint(closed.Required().Term())
	s.m.closed, s.m.required.whole = closed, &whole
}

func (s services) TakeErr() error {
	err := errors.Unwrap(s.m.err)
	s.m.err = nil
	return err
}

func (s services) Expr(t ls.Term) Expr { return s.m.newExpr(t) }

func (s services) Constraint(t ls.Term) Constraint { return s.m.newConstraint(t) }

func (s services) Objective(t ls.Term) Objective { return s.m.newObjective(t) }

func (s services) Array(terms []ls.Term) Array { return Array{s.m, terms} }

func (s services) Adopt(description any) any {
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

func (s services) adoptSystem(original *System) *System {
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
