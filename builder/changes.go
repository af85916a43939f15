package builder

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
	"github.com/lslua/lslua/ls/objective"
)

// Changes counts the elements whose value differs from the one that they have in a plan, which may be a solution of
// an earlier model. It leaves out those for which the plan has no value that fits, and is 0 for a nil plan.
// Give it a level of its own with [Model.Minimize], or a price with Mul.
func (a Array) Changes(plan *ls.Solution) Objective {
	var kept []ls.Term
	for _, t := range a.Terms() {
		if t.Err() != nil {
			return a.m.newObjective(t)
		}
		if v, known := plan.Value(t); known {
			kept = append(kept, constraint.Satisfaction(constraint.Eq(t, a.m.expression(v))))
		}
	}
	return a.m.newObjective(objective.WeightedSum(kept, nil)).Named("changes")
}

// Changes is [Array.Changes] for all cells.
func (x Matrix) Changes(plan *ls.Solution) Objective { return x.cells.Changes(plan) }
