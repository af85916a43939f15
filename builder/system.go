package builder

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
)

// System describes a conjunction to which constraints are posted one by one. Once it is used, in another
// object or by a closed model, it takes no more.
type System struct {
	m            *Model
	satisfaction bool
	terms        []ls.Term
	labels       []ls.Label
	whole        *Constraint
}

// System returns an empty system, whose degree is the sum of its constraints' degrees.
// It is not required unless it is passed to [Model.Require].
func (m *Model) System() *System { return &System{m: m} }

// SatisfactionSystem returns an empty system whose degree counts its false constraints, each by its weight.
func (m *Model) SatisfactionSystem() *System { return &System{m: m, satisfaction: true} }

// Post adds constraints. A list of [Constraints] adds each of its own.
func (s *System) Post(constraints ...Condition) *System { return s.PostWeighted(1, constraints...) }

// PostWeighted adds constraints, each with a weight as in [Constraint.Weight].
// In a satisfaction system the weight applies after the degree has been capped at 1.
func (s *System) PostWeighted(weight Operand, constraints ...Condition) *System {
	m := s.m
	switch {
	case len(constraints) == 0:
		return s
	case m == nil || s == m.required && !m.open("require a constraint"):
		return s
	case s.whole != nil:
		m.failf("cannot post to a system that is already in use; post all of its constraints first")
		return s
	}
	place, w := m.place(), m.expression(weight)
	list := m.Constraints(constraints...)
	for i, t := range list.terms {
		label := ls.Label{Name: list.nameOf(i), Place: place}
		if s.satisfaction {
			t = constraint.Satisfaction(t)
		}
		if weight != 1 {
			t = constraint.Weight(t, w)
		}
		s.terms, s.labels = append(s.terms, m.check(t)), append(s.labels, label)
	}
	if s.whole != nil {
		m.failf("a system is posted to itself; post its constraints to another system")
	}
	return s
}

// Constraint returns the whole system as one constraint.
func (s *System) Constraint() Constraint {
	if s == nil {
		return Constraint{}
	}
	if s.whole == nil {
		whole := s.m.newConstraint(constraint.System(s.terms, s.labels))
		s.whole = &whole
	}
	return *s.whole
}

func (s *System) asConstraint() Constraint { return s.Constraint() }

// Term returns the description, for binding to a closed model.
func (s *System) Term() ls.Term { return s.Constraint().Term() }
