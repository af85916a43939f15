package ls

import "github.com/lslua/lslua/ls/internal/core"

// Check makes the model and its later clones verify every move: each object's value is recomputed from its
// inputs, and compared with the value that it kept and the deltas that it gave. [Model.Err] names the first
// object that is wrong. Moves become as slow as building the model.
func (m *Model) Check() { m.state.Check() }

// Usage is the work done for one Name: the calls that served Probes and Commits, and the Time that they took.
type Usage = core.Usage

// Profile makes the model and its later clones count and time the work of each named constraint.
// A model that is not profiled pays nothing for this.
func (m *Model) Profile() { m.state.Meter() }

// Usage returns what [Model.Profile] has measured, the costliest first. No clone may be running.
func (m *Model) Usage() []Usage { return m.state.Usage() }
