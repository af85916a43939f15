package tactic

import (
	"math/bits"

	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/ls"
)

// tabuList forbids assignments for a number of steps. It is a hash table that keeps no keys,
// so now and then it forbids one too many.
type tabuList struct {
	until []int
	shift int
	now   int
	// wholeVariable forbids every value of a variable, and not only the one that it has left.
	wholeVariable bool
}

func newTabuList(leaders int) *tabuList {
	const bitsEach, mostBits = 6, 18 // 64 cells for each variable make collisions rare; more would not fit a cache
	size := min(bits.Len(uint(leaders))+bitsEach, mostBits)
	return &tabuList{until: make([]int, 1<<size), shift: 64 - size}
}

func (t *tabuList) cell(x *ls.Var, v int) *int {
	if t.wholeVariable {
		v = 0
	}
	return &t.until[(uint64(x.Index())*0x9e3779b97f4a7c15+uint64(v)*0xc2b2ae3d27d4eb4f)>>t.shift]
}

func (t *tabuList) forbids(x *ls.Var, v int) bool { return t != nil && *t.cell(x, v) > t.now }

// forbid makes it tabu to undo a move that is about to be made.
func (t *tabuList) forbid(m *moves.Move, steps int) {
	const mostForbidden = 4 // of the variables of a long move
	for _, x := range m.Vars[:min(len(m.Vars), mostForbidden)] {
		*t.cell(x, x.Value()) = t.now + 1 + steps
	}
}
