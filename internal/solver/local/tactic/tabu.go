package tactic

import (
	"math/bits"

	"github.com/lslua/lslua/internal/solver/local/moves"
	"github.com/lslua/lslua/ls"
)

// tabuList bars assignments for a number of steps. It is a hash table that keeps no keys,
// so now and then it bars one too many.
type tabuList struct {
	until []int
	shift int
	now   int
	// wholeVariable bars every value of a variable, and not only the one that it has left.
	wholeVariable bool
}

func newTabuList(leaders int) *tabuList {
	size := min(bits.Len(uint(leaders))+6, 18)
	return &tabuList{until: make([]int, 1<<size), shift: 64 - size}
}

func (t *tabuList) cell(x *ls.Var, v int) *int {
	if t.wholeVariable {
		v = 0
	}
	return &t.until[(uint64(x.Index())*0x9e3779b97f4a7c15+uint64(v)*0xc2b2ae3d27d4eb4f)>>t.shift]
}

func (t *tabuList) bars(x *ls.Var, v int) bool { return t != nil && *t.cell(x, v) > t.now }

// forbid bars the way back from a move that is about to be made.
func (t *tabuList) forbid(m *moves.Move, steps int) {
	const mostBarred = 4
	for _, x := range m.Vars[:min(len(m.Vars), mostBarred)] {
		*t.cell(x, x.Value()) = t.now + 1 + steps
	}
}
