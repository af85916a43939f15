package builder

import (
	"github.com/lslua/lslua/ls/constraint"
)

// When returns the array that has a[i] while conditions[i] holds, and 0 otherwise. A task without a duration takes
// no room, so durations.When(present) makes tasks optional, and durations.When(machine.Eq(k)) picks those on machine k.
func (a Array) When(conditions Constraints) Array {
	if conditions.Len() != a.Len() {
		failure := a.m.failf("When has %d elements but %d conditions; give one for each", a.Len(), conditions.Len())
		return a.Map(func(int, Expr) Expr { return a.m.newExpr(failure) })
	}
	return a.Map(func(i int, e Expr) Expr { return a.m.If(conditions.At(i), e, 0) })
}

// DisjunctiveOn starts task i at a[i] on the machine machines[i], and holds if no two run on one machine at the same
// time. Durations are as in [Array.Cumulative], and may depend on the machine.
func (a Array) DisjunctiveOn(durations Operand, machines Array) Constraint {
	return a.m.newConstraint(constraint.DisjunctiveOn(a.Terms(), a.m.oneForEach(a.Len(), durations), a.m.elements(machines)))
}

// DisjunctiveWithSetups is [Array.Disjunctive] where at least setups[families[i]][families[j]] passes between the end
// of task i and the start of any later task j.
func (a Array) DisjunctiveWithSetups(durations Operand, families []int, setups [][]int) Constraint {
	return a.m.newConstraint(constraint.DisjunctiveWithSetups(a.Terms(), a.m.oneForEach(a.Len(), durations), families, setups))
}

// Outside starts task i at a[i], and holds if none runs during one of the periods, such as those in which its resource
// is closed. Each period is {from, to}, and a task may start at to. Durations are as in [Array.Cumulative].
func (a Array) Outside(durations Operand, periods [][]int) Constraint {
	return a.m.newConstraint(constraint.Outside(a.Terms(), a.m.oneForEach(a.Len(), durations), periods))
}
