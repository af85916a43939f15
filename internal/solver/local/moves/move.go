// Package moves makes and applies the moves that keep a plan's structure true.
package moves

import "github.com/lslua/lslua/ls"

// Move gives each of some different variables a value.
type Move struct {
	Vars   []*ls.Var
	Values []int
}

// Clear empties the move.
func (m *Move) Clear() { m.Vars, m.Values = m.Vars[:0], m.Values[:0] }

// Add adds an assignment to a variable that the move does not have yet.
func (m *Move) Add(x *ls.Var, v int) { m.Vars, m.Values = append(m.Vars, x), append(m.Values, v) }

// Copy makes m equal to other.
func (m *Move) Copy(other *Move) {
	m.Vars, m.Values = append(m.Vars[:0], other.Vars...), append(m.Values[:0], other.Values...)
}

// Draft is a move that is built in several steps, each of which sees the values that the earlier ones gave.
type Draft struct {
	Move
	place []int32 // by variable; it counts only if it points back at the variable
}

func (d *Draft) find(x *ls.Var) int {
	if i := x.Index(); i < len(d.place) {
		if at := int(d.place[i]); at < len(d.Vars) && d.Vars[at] == x {
			return at
		}
	}
	return -1
}

// Has reports whether the draft assigns x.
func (d *Draft) Has(x *ls.Var) bool { return d.find(x) >= 0 }

// Value returns the value that x would have after the move.
func (d *Draft) Value(x *ls.Var) int {
	if at := d.find(x); at >= 0 {
		return d.Values[at]
	}
	return x.Value()
}

// Set gives x a value, in place of any that the draft has for it.
func (d *Draft) Set(x *ls.Var, v int) {
	if at := d.find(x); at >= 0 {
		d.Values[at] = v
		return
	}
	if i := x.Index(); i >= len(d.place) {
		d.place = append(d.place, make([]int32, i+1-len(d.place))...)
	}
	d.place[x.Index()] = int32(len(d.Vars))
	d.Add(x, v)
}

// Prune drops the assignments that change nothing, and reports whether any is left.
func (d *Draft) Prune() bool {
	vars, values := d.Vars, d.Values
	d.Clear()
	for i, x := range vars {
		if values[i] != x.Value() {
			d.Set(x, values[i])
		}
	}
	return len(d.Vars) > 0
}
