package constraint

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/internal/core"
)

// And holds if all the constraints do. Its degree and its blame are the sums of theirs.
func And(constraints []ls.Term) ls.Term { return System(constraints, nil) }

// System is [And] with a label for each constraint.
func System(constraints []ls.Term, labels []ls.Label) ls.Term {
	if labels != nil && len(labels) != len(constraints) {
		return core.Failf("a system has %d constraints but %d labels; give one for each", len(constraints), len(labels))
	}
	return core.Connect(constraints, func(cs []ls.Term) ls.Term { return core.Sum(core.Constraint, cs, nil, labels) })
}
