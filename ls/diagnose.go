package ls

import "time"

// Check makes the model and its later clones verify every move: each object's value is recomputed from its
// inputs, and compared with the value that it kept and the deltas that it gave. [Model.Err] names the first
// object that is wrong. Moves become as slow as building the model.
func (m *Model) Check() { m.state.Check() }

// Usage is the work that one part of a model has done.
type Usage struct {
	// Name is the name of the constraint, or the place where it was posted. Constraints that were
	// compiled into one node are listed together.
	Name string
	// Probes counts the calls that served a delta, and Commits those that served a move.
	Probes, Commits int64
	// Time is estimated from a sample of the calls.
	Time time.Duration
}

// Profile makes the model and its later clones count and time the work of each named constraint.
// A model that is not profiled pays nothing for this.
func (m *Model) Profile() { m.state.Meter() }

// Usage returns what [Model.Profile] has measured, the costliest first. No clone may be running.
func (m *Model) Usage() []Usage {
	var list []Usage
	for _, u := range m.state.Usage() {
		list = append(list, Usage(u))
	}
	return list
}
