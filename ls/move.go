package ls

import (
	"errors"
	"fmt"

	"github.com/lslua/lslua/internal/engine"
)

// Forbidden is the delta of a move that a domain or a pin does not allow. It is greater than every real delta.
const Forbidden = engine.Forbidden

// Assign gives each variable its value in one move. Where a variable is listed twice, its last value counts.
// If any of them does not allow its value, nothing changes, Assign returns false and [Model.Err] says why.
func (m *Model) Assign(vars []*Var, values []int) bool {
	if !m.stage(vars, values) {
		for i, x := range vars {
			if m.Err() == nil && !x.Allows(values[i]) {
				m.Fail(x.refusal(values[i]))
			}
		}
		return false
	}
	m.state.Commit(m.ids, values)
	return true
}

// stage puts the variables of a move into m.ids, and reports whether the move is allowed.
func (m *Model) stage(vars []*Var, values []int) bool {
	if len(vars) != len(values) {
		m.Fail(fmt.Errorf("a move has %d variables but %d values; give one value for each", len(vars), len(values)))
		return false
	}
	m.ids = m.ids[:0]
	for i, x := range vars {
		if !m.owns(x) || !x.Allows(values[i]) {
			return false
		}
		m.ids = append(m.ids, x.id)
	}
	return true
}

var errNoVariable = errors.New("a variable is nil; a selector returns nil when it has nothing to choose from, so check for that")

// owns reports whether x is one of m's variables, and records the misuse if not.
func (m *Model) owns(x *Var) bool {
	return x != nil && x.model == m || m.disown(x)
}

func (m *Model) disown(x *Var) bool {
	if x == nil {
		m.Fail(errNoVariable)
	} else {
		m.Fail(fmt.Errorf("%s: %w; in a clone, get it from Model.Var", x.Name(), engine.ErrForeign))
	}
	return false
}

// Gauge gives the deltas of several objects for the price of one probe.
type Gauge struct {
	model  *Model
	roots  []*engine.Root
	focus  uint64
	deltas []int
}

// Gauge returns a gauge for objects of m.
func (m *Model) Gauge(objects ...Differentiable) *Gauge {
	g := &Gauge{model: m, deltas: make([]int, len(objects))}
	for _, o := range objects {
		root := m.compile(o.Term())
		g.roots, g.focus = append(g.roots, root), g.focus|root.Focus()
	}
	return g
}

// Deltas returns each object's MultiDelta. The list is valid until the next call.
func (g *Gauge) Deltas(vars []*Var, values []int) []int {
	m := g.model
	if !m.stage(vars, values) {
		for i := range g.deltas {
			g.deltas[i] = Forbidden
		}
		return g.deltas
	}
	for i, r := range g.roots {
		g.deltas[i] = -r.Value()
	}
	m.state.Probe(g.focus)
	for i, id := range m.ids {
		m.state.Put(id, values[i])
	}
	m.state.Settle()
	for i, r := range g.roots {
		g.deltas[i] += r.Value()
	}
	m.state.Drop()
	return g.deltas
}
