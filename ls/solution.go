package ls

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/valuetree"
)

// Solution is a saved assignment to some or all of a model's decision variables.
// It belongs to the model that made it and to every clone, and serves any other model by name: see [Model.Adapt].
type Solution struct {
	space  *Space
	values []int
	read   valuetree.Branch // in place of those two, if it was read from JSON and belongs to no model
	from   *engine.State    // whose journal can bring values up to date
	moves  uint64
	// matched holds the matchedLists that were read last. Several goroutines may read one solution.
	matched atomic.Value
}

const unset = valuetree.Unset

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
		s.changed()
	} else {
		*s = Solution{space: m.description.Space, from: m.state, values: append(s.values[:0], m.state.Values()...)}
	}
	s.moves = m.state.Moves()
}

var errForeignSolution = errors.New("the solution belongs to another model, and none of its values fits this one; Adapt says why")

// Restore gives the variables their values from s. Parameters, pinned variables and those that s lacks keep theirs.
// Of another model's solution it takes what fits, as [Model.Adapt] does. If nothing does, it returns false, and
// [Model.Err] says so.
func (m *Model) Restore(s *Solution) bool {
	if s == nil || s.space != m.description.Space {
		var fit Fit
		if s, fit = m.Adapt(s); fit.Kept == 0 && fit.Missing > 0 {
			m.Fail(errForeignSolution)
			return false
		}
	}
	const batch = 1 << 10
	m.ids, m.row = m.ids[:0], m.row[:0]
	for i, now := range m.state.Values() {
		if v := s.values[i]; v != now && v != unset && m.state.Movable(int32(i)) {
			m.ids, m.row = append(m.ids, int32(i)), append(m.row, v)
		}
		if len(m.ids) == batch && m.state.Deferred() { // no node sees the steps, so the move needs no room of its own
			m.state.Commit(m.ids, m.row)
			m.ids, m.row = m.ids[:0], m.row[:0]
		}
	}
	m.state.Commit(m.ids, m.row)
	m.mendStarts(s)
	return true
}

// Clone returns a copy of s.
func (s *Solution) Clone() *Solution {
	return &Solution{space: s.space, values: slices.Clone(s.values), read: s.read}
}

// Set gives a variable its value in s.
func (s *Solution) Set(x Source, v int) error {
	leaf, ok := s.leaf(x)
	if !ok {
		return errors.New("a solution holds only the decision variables of its own model; for another, use its Adapt first")
	}
	if !leaf.Domain.Contains(v) {
		return fmt.Errorf("%s cannot take %d; choose a value from its domain, %v", engine.NameOf(x.Term()), v, leaf.Domain)
	}
	s.values[leaf.Node], s.from = v, nil
	s.changed()
	return nil
}

func (s *Solution) leaf(x Source) (engine.Leaf, bool) {
	leaf, ok := engine.VariableOf(x.Term())
	b, _ := engine.BlockOf(x.Term())
	return leaf, ok && leaf.Offset == 0 && engine.Declares(s.space.inner(), b)
}

// Value returns the value of a variable, an expression or an objective, or the degree of a constraint. It returns false
// if s lacks one of the variables. Those of another model are found as [Model.Adapt] finds them.
// Parameters count as they were when s was saved, or else at their least value.
func (s *Solution) Value(x Source) (int, bool) {
	if s == nil || x == nil {
		return 0, false
	}
	t := x.Term()
	b, place := engine.BlockOf(t)
	switch {
	case b == nil:
		return engine.Evaluate(engine.Value(t), s.valueAt)
	case b.Parameter:
		return 0, false
	}
	v, known := s.valueAt(b, place)
	if !known {
		return 0, false
	}
	_, offset := engine.Split(t)
	return v + offset, true
}

// Holds reports whether s has all the variables of a constraint, and makes it true, whatever its weights.
func (s *Solution) Holds(c Source) bool {
	if c == nil || engine.KindOf(c.Term()) != engine.Constraint {
		return false
	}
	degree, known := s.Value(engine.Strict(c.Term()))
	return known && degree == 0
}

func (s *Solution) valueAt(b *engine.Block, place int) (int, bool) {
	own := engine.Declares(s.space.inner(), b)
	switch {
	case own && s.values[b.First+place] != unset:
		return s.values[b.First+place], true
	case b.Parameter:
		return b.Domain(place).Min(), true
	case own:
		return 0, false
	case b.Lists == nil:
		return valuetree.Lookup(s.namesake(b), b, place)
	}
	matched, _ := s.matched.Load().(matchedLists)
	if matched.block != b {
		matched = matchedLists{b, valuetree.LookupLists(s.namesake(b), b)}
		s.matched.Store(matched)
	}
	if v := matched.values[place]; v != unset {
		return v, true
	}
	return 0, false
}

// matchedLists are the values that a solution gives to another model's lists. To find one takes a pass over all.
type matchedLists struct {
	block  *engine.Block
	values []int
}

// changed forgets what was worked out from the values.
func (s *Solution) changed() { s.matched = atomic.Value{} }

// namesake returns what s holds under the name of another model's declaration, or nil.
func (s *Solution) namesake(b *engine.Block) valuetree.Node {
	if s.read != nil {
		return valuetree.Entry(s.read, b.Name)
	}
	if own := s.block(b.Name); own != nil {
		return valuetree.OfBlock(own, s.values)
	}
	return nil
}

// block returns the decision variables that s's model has under a name, or nil.
func (s *Solution) block(name string) *engine.Block {
	if s.space == nil {
		return nil
	}
	if b := engine.BlockNamed(s.space.inner(), name); b != nil && !b.Parameter {
		return b
	}
	return nil
}

// Names returns the names under which s holds values, in order.
func (s *Solution) Names() []string { return slices.Clone(s.tree().Keys().List()) }

// Named returns the values of the variables declared under a name, row by row. It returns nil if the name is unknown,
// or if s lacks any of them. Values that were read by their keys have no number until [Model.Adapt] gives them one.
func (s *Solution) Named(name string) []int {
	if s.read != nil {
		if values, whole := valuetree.AppendNumbers([]int{}, valuetree.Entry(s.read, name)); whole {
			return values
		}
		return nil
	}
	b := s.block(name)
	if b == nil || slices.Contains(s.values[b.First:b.First+b.Len], unset) {
		return nil
	}
	return slices.Clone(s.values[b.First : b.First+b.Len])
}

func (s *Solution) tree() valuetree.Branch {
	if s.read != nil {
		return s.read
	}
	return valuetree.Of(cmp.Or(s.space, &Space{}).inner(), s.values)
}

// MarshalJSON writes an object with a number, a list or a list of lists under each name, and null for a missing value.
// An object stands for a list that has keys, and a string for a value that has one.
func (s *Solution) MarshalJSON() ([]byte, error) { return valuetree.AppendJSON(nil, s.tree()), nil }

// UnmarshalJSON replaces s with what MarshalJSON wrote, or with the solution in a saved file or a line of --json output.
// It loses nothing: s stays with its model, if it has one, only if all that it reads has a place there.
func (s *Solution) UnmarshalJSON(data []byte) error {
	if string(data) == "null" { // by the convention of package json
		return nil
	}
	tree, err := valuetree.Parse(string(data))
	if err != nil {
		return err
	}
	if s.space != nil {
		match := valuetree.Match{Values: slices.Repeat([]int{unset}, len(s.values))}
		match.Add(tree, s.space.inner())
		if len(match.Dropped)+len(match.Resized) == 0 {
			*s = Solution{space: s.space, values: match.Values}
			return nil
		}
	}
	*s = Solution{read: tree}
	return nil
}
