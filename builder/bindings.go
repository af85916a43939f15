package builder

import (
	"errors"

	"github.com/lslua/lslua/internal/bindings"
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/engine/sequence"
	"github.com/lslua/lslua/ls"
)

// services implements [bindings.Services].
type services struct{ m *Model }

// hidden shows the services to bindings alone.
type hidden = bindings.Handle

func (s services) Attach(closed *ls.Model) {
	m := s.m
	_, _ = m.Close() // so that it refuses new variables; an empty model has no mistake
	whole := m.newConstraint(closed.Required().Term())
	m.closed, m.required.whole = closed, &whole
}

func (s services) Describe(description any, t ls.Term) {
	switch d := description.(type) {
	case *Expr:
		*d = s.m.newExpr(t)
	case *Constraint:
		*d = s.m.newConstraint(t)
	case *Objective:
		*d = s.m.newObjective(t)
	}
}

func (s services) Lists(name string) any {
	b, _ := engine.BlockOf(s.m.closed.Named(name)[0].Term())
	return s.m.listsOf(sequence.Of(b))
}

func (s services) TakeErr() error {
	err := errors.Unwrap(s.m.err)
	s.m.err = nil
	return err
}

func (s services) Adopt(description any) any {
	m := s.m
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
