package tactic

import (
	"math/bits"
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/internal/solver/local/structure"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// Tuples are the operands of an AllDifferent that each stand on a few variables of their own, such as the period and
// the room of a lecture. A change of one variable mostly lands on a place that is taken, so tuples trade places whole.
type Tuples struct {
	state *SearchState
	all   [][]*ls.Var
	of    []int32 // by variable, its tuple or -1
	// holders has a tuple for each hash of its values. It is a cache, whose entries are checked before they are used.
	holders []int32
	shift   int
	place   []int
}

// HasTuples reports whether a plan has a constraint whose operands are tuples.
func HasTuples(plan *structure.Plan) bool { return tupleScopes(plan) != nil }

// tupleScopes returns the variables of each tuple in the first constraint that has any, or nil.
func tupleScopes(plan *structure.Plan) [][]int {
	const fewestTuples = 3
	for _, c := range plan.Constraints {
		if len(engine.Args(c.Term)) < fewestTuples {
			continue
		}
		if f, ok := problem.Describe(c.Term).(problem.AllDifferent[ls.Term]); ok {
			if scopes := disjointScopes(f.Vars); scopes != nil {
				return scopes
			}
		}
	}
	return nil
}

// disjointScopes returns the variables of the operands, if all have equally many, more than one, and none in common.
func disjointScopes(operands []ls.Term) (scopes [][]int) {
	const largestOperand = 16
	seen := map[int]bool{}
	for i, operand := range operands {
		budget := largestOperand
		scope, ok := engine.Scope(operand, &budget)
		if !ok || len(scope) < 2 || i > 0 && len(scope) != len(scopes[0]) {
			return nil
		}
		for _, x := range scope {
			if seen[x] {
				return nil
			}
			seen[x] = true
		}
		scopes = append(scopes, scope)
	}
	return scopes
}

// FindTuples returns the tuples of the search state's plan, or nil unless it has some whose variables are all free.
// The search state tells them of each move that it makes.
func FindTuples(s *SearchState) *Tuples {
	const bitsEach = 4 // 16 cells for each tuple make collisions rare
	scopes := tupleScopes(s.Plan)
	if scopes == nil {
		return nil
	}
	size := bits.Len(uint(len(scopes))) + bitsEach
	t := &Tuples{state: s, of: slices.Repeat([]int32{-1}, s.Plan.Size), holders: make([]int32, 1<<size), shift: 64 - size}
	for i, scope := range scopes {
		vars := make([]*ls.Var, len(scope))
		for k, index := range scope {
			vars[k], t.of[index] = s.Var(index), int32(i)
			if !s.Free(vars[k]) {
				return nil
			}
		}
		t.all = append(t.all, vars)
	}
	s.tuples = t
	return t
}

// look sets the place to the values of a tuple.
func (t *Tuples) look(tuple int32) {
	t.place = t.place[:0]
	for _, x := range t.all[tuple] {
		t.place = append(t.place, x.Value())
	}
}

func (t *Tuples) holder() *int32 {
	const multiplier = 0x9e3779b97f4a7c15
	hash := uint64(0)
	for _, v := range t.place {
		hash = (bits.RotateLeft64(hash, 32) + uint64(v) + 1) * multiplier
	}
	return &t.holders[hash>>t.shift]
}

// Refresh notes where each tuple is. The tuples may be nil.
func (t *Tuples) Refresh() {
	for i := 0; t != nil && i < len(t.all); i++ {
		t.look(int32(i))
		*t.holder() = int32(i)
	}
}

// moved notes the new places of the tuples in a move that has been made.
func (t *Tuples) moved(m *moves.Move) {
	for _, x := range m.Vars {
		if tuple := t.of[x.Index()]; tuple >= 0 {
			t.look(tuple)
			*t.holder() = tuple
		}
	}
}

// Relocate changes x, and at times the other variables of its tuple. Any tuple that is in the new place takes the old one.
func (t *Tuples) Relocate(m *moves.Move, x *ls.Var) bool {
	const wholeEvery, copyEvery = 8, 3
	s, tuple := t.state, t.of[x.Index()]
	if tuple < 0 {
		return false
	}
	t.look(tuple)
	own, whole := t.all[tuple], s.Rand.IntN(wholeEvery) == 0
	m.Clear()
	for k, y := range own {
		if y != x && (!whole || !y.Movable()) {
			continue
		}
		t.place[k] = moves.OtherValue(s.Rand, y)
		if s.Rand.IntN(copyEvery) == 0 { // related variables often want the same value
			if v := s.Sibling(y).Value(); v != y.Value() && y.Allows(v) {
				t.place[k] = v
			}
		}
		m.Add(y, t.place[k])
	}
	other := t.all[*t.holder()]
	if slices.EqualFunc(other, t.place, func(y *ls.Var, v int) bool { return y.Value() == v }) {
		for k, y := range other {
			if v := own[k].Value(); !y.Allows(v) {
				return false
			} else if v != y.Value() {
				m.Add(y, v)
			}
		}
	}
	s.Complete(m)
	return true
}
