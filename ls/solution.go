package ls

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/lslua/lslua/internal/engine"
)

// Solution is a saved assignment to some or all of a model's decision variables.
// It fits the model that made it, and every clone.
type Solution struct {
	space  *Space
	values []int
	from   *engine.State // whose journal can bring values up to date
	moves  uint64
}

const unset = math.MinInt

// NewSolution returns a solution that has no value yet, to be filled in with [Solution.Set].
func (m *Model) NewSolution() *Solution {
	return &Solution{space: m.description.Space, values: slices.Repeat([]int{unset}, len(m.vars))}
}

// Save returns the current assignment.
func (m *Model) Save() *Solution {
	s := &Solution{}
	m.SaveInto(s)
	return s
}

// SaveInto overwrites s with the current assignment. If s was last saved from m,
// it takes time proportional to the moves since.
func (m *Model) SaveInto(s *Solution) {
	if s.from == m.state {
		m.state.CatchUp(s.values, s.moves)
	} else {
		s.space, s.from, s.values = m.description.Space, m.state, append(s.values[:0], m.state.Values()...)
	}
	s.moves = m.state.Moves()
}

var errForeignSolution = errors.New("the solution belongs to another model; use one saved from this model or a clone of it")

// Restore gives the variables their values from s. Parameters, pinned variables and those that s lacks keep theirs.
// For a solution of another model it returns false, and [Model.Err] says so.
func (m *Model) Restore(s *Solution) bool {
	if s == nil || s.space != m.description.Space {
		m.Fail(errForeignSolution)
		return false
	}
	m.ids, m.row = m.ids[:0], m.row[:0]
	for i, now := range m.state.Values() {
		if v := s.values[i]; v != now && v != unset && m.state.Movable(int32(i)) {
			m.ids, m.row = append(m.ids, int32(i)), append(m.row, v)
		}
	}
	m.state.Commit(m.ids, m.row)
	return true
}

// Clone returns a copy of s.
func (s *Solution) Clone() *Solution {
	return &Solution{space: s.space, values: slices.Clone(s.values)}
}

// Set gives a variable its value in s.
func (s *Solution) Set(x Source, v int) error {
	leaf, ok := s.leaf(x)
	if !ok {
		return errors.New("a solution holds only the decision variables of its own model")
	}
	if !leaf.Domain.Contains(v) {
		return fmt.Errorf("%s cannot take %d; choose a value from its domain, %v", engine.NameOf(x.Term()), v, leaf.Domain)
	}
	s.values[leaf.Node], s.from = v, nil
	return nil
}

func (s *Solution) leaf(x Source) (engine.Leaf, bool) {
	leaf, ok := engine.VariableOf(x.Term())
	return leaf, ok && leaf.Offset == 0 && engine.SpaceOf(x.Term()) == s.space.inner()
}

// Value returns the value of a variable, and whether s has one.
func (s *Solution) Value(x Source) (int, bool) {
	if leaf, ok := s.leaf(x); ok && s.values[leaf.Node] != unset {
		return s.values[leaf.Node], true
	}
	return 0, false
}

// Named returns the values of the variables declared under a name, row by row.
// It returns nil if the name is unknown, or if s lacks any of them.
func (s *Solution) Named(name string) []int {
	b := engine.BlockNamed(s.space.inner(), name)
	if b == nil || b.Parameter || slices.Contains(s.values[b.First:b.First+b.Len], unset) {
		return nil
	}
	return slices.Clone(s.values[b.First : b.First+b.Len])
}

// MarshalJSON writes an object with a number, a list or a list of lists under each name, and null for a missing value.
func (s *Solution) MarshalJSON() ([]byte, error) {
	out := []byte{'{'}
	for _, b := range engine.Blocks(s.space.inner()) {
		if b.Parameter {
			continue
		}
		name, err := json.Marshal(b.Name)
		if err != nil {
			return nil, err
		}
		if len(out) > 1 {
			out = append(out, ',')
		}
		out = appendNested(append(append(out, name...), ':'), s.values[b.First:b.First+b.Len], b.Shape)
	}
	return append(out, '}'), nil
}

func appendNested(out []byte, values, shape []int) []byte {
	if len(shape) == 0 {
		if values[0] == unset {
			return append(out, "null"...)
		}
		return strconv.AppendInt(out, int64(values[0]), 10)
	}
	out = append(out, '[')
	for i := range shape[0] {
		if i > 0 {
			out = append(out, ',')
		}
		size := len(values) / shape[0]
		out = appendNested(out, values[i*size:(i+1)*size], shape[1:])
	}
	return append(out, ']')
}
