package constraint

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
)

// And holds if all the constraints do. Its degree and its blame are the sums of theirs.
func And(constraints []ls.Term) ls.Term { return System(constraints, nil) }

// System is [And] with a label for each constraint.
func System(constraints []ls.Term, labels []ls.Label) ls.Term {
	if labels != nil && len(labels) != len(constraints) {
		return engine.Failf("a system has %d constraints but %d labels; give one for each", len(constraints), len(labels))
	}
	var named []engine.Label
	if labels != nil {
		named = make([]engine.Label, len(labels))
		for i, label := range labels {
			named[i] = engine.Label(label)
		}
	}
	return engine.Connect(constraints, func(cs []ls.Term) ls.Term { return engine.Sum(engine.Constraint, cs, nil, named) })
}
