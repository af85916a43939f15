package builder

import (
	"github.com/lslua/lslua/ls/custom"
)

// CustomConstraint returns a constraint of your own over the elements. From their values, degree returns 0 if it
// holds, and otherwise how far it is from holding, at most 2^31-1. It must not keep or change the values, and
// parallel walks call it at the same time. Messages and profiles call the constraint by its name.
//
// It is called with any values within the elements' bounds, also with those that break a required constraint:
// do not count on an AllDifferent or a Circuit to hold. A panic in it goes to the caller of the search.
func (a Array) CustomConstraint(name string, degree func(values []int) int) Constraint {
	return a.CustomConstraintWith(define(name, degree))
}

// CustomObjective is [Array.CustomConstraint] for an objective, whose cost may be negative too.
func (a Array) CustomObjective(name string, cost func(values []int) int) Objective {
	return a.CustomObjectiveWith(define(name, cost))
}

// CustomConstraintWith is [Array.CustomConstraint] with bounds, updates, blame or rows of your own.
func (a Array) CustomConstraintWith(d custom.Definition) Constraint {
	return a.m.newConstraint(custom.Constraint(d, a.Terms())).Named(d.Name)
}

// CustomObjectiveWith is [Array.CustomObjective] with bounds, updates, blame or rows of your own.
func (a Array) CustomObjectiveWith(d custom.Definition) Objective {
	return a.m.newObjective(custom.Objective(d, a.Terms()))
}

func define(name string, f custom.Func) custom.Definition {
	if f == nil {
		return custom.Definition{Name: name}
	}
	return custom.Definition{Name: name, New: func() custom.Evaluator { return f }}
}
