package problem

import "github.com/lslua/lslua/internal/engine"

// Setups says that between the end of task i and the start of any later task j lies Times[Families[i]][Families[j]].
type Setups struct {
	Families []int
	Times    [][]int
}

// WithSetups is the Op of a machine with setup times. A flat problem has its decomposition, whose size is quadratic.
type WithSetups interface {
	Decomposed
	// Machine returns the tasks of the constraint over args, and what must lie between them.
	Machine(args []Term) (Disjunctive[Term], Setups)
}

// SetupsOf returns the tasks and the setup times of a constraint that has them.
func SetupsOf(c Term) (tasks Disjunctive[Term], setups Setups, ok bool) {
	c = engine.Strict(c)
	for engine.IsSatisfaction(c) || IsConjunction(c) && len(engine.Args(c)) == 1 {
		c = engine.Args(c)[0]
	}
	op, ok := engine.OpOf(c).(WithSetups)
	if ok {
		tasks, setups = op.Machine(engine.Args(c))
	}
	return tasks, setups, ok
}
