package constraint

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// LexLess holds if a comes before b in dictionary order, where a list comes before any longer one that it begins.
// Its degree is how far a must fall at the first place where they differ, and 1 if there is none. It blames that
// place for the degree, and each place before it for 1.
func LexLess(a, b []ls.Term) ls.Term { return lexOp{"LexLess", len(a) >= len(b)}.of(a, b) }

// LexLessEq is [LexLess] that also holds for equal lists.
func LexLessEq(a, b []ls.Term) ls.Term { return lexOp{"LexLessEq", len(a) > len(b)}.of(a, b) }

// lexOp is over the two lists, cut to the same length.
type lexOp struct {
	name     string
	tieFails bool
}

func (op lexOp) of(a, b []ls.Term) ls.Term {
	if bad, failed := engine.Failed(slices.Concat(a, b)...); failed {
		return bad
	}
	n := min(len(a), len(b))
	widest := max(0, engine.Hull(a[:n]).Hi-engine.Hull(b[:n]).Lo)
	return engine.New(engine.Constraint, op, slices.Concat(a[:n], b[:n]), engine.Bounds{Hi: widest + 1})
}

func (op lexOp) Name() string { return op.name }

func (op lexOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	return problem.Lex[ls.Term]{Left: args[:len(args)/2], Right: args[len(args)/2:], Strict: op.tieFails}
}

func (op lexOp) New(s *engine.State, in []engine.Input) engine.Node {
	places := len(in) / 2
	n := &lexNode{tieFails: op.tieFails, gaps: make([]int, places), differ: newMarks(places)}
	for slot, input := range in {
		n.Notify(s, slot, 0, s.At(input))
	}
	return n
}

type lexNode struct {
	gaps     []int // a less b, by place
	differ   marks
	tieFails bool
}

func (n *lexNode) Notify(s *engine.State, slot, old, now int) {
	if slot >= len(n.gaps) {
		slot, old, now = slot-len(n.gaps), now, old
	}
	s.Set(&n.gaps[slot], n.gaps[slot]+now-old)
	n.differ.put(s, slot, n.gaps[slot] != 0)
}

// failsAt reports whether the lists are out of order if place is the first where they differ, or -1 for none.
func (n *lexNode) failsAt(place int) bool {
	if place < 0 {
		return n.tieFails
	}
	return n.gaps[place] > 0
}

func (n *lexNode) Value(*engine.State) int {
	first := n.differ.from(0)
	if first < 0 || n.gaps[first] < 0 {
		return engine.Bit(n.failsAt(first))
	}
	return n.gaps[first] + engine.Bit(n.failsAt(n.differ.from(first+1)))
}

func (n *lexNode) Blame(s *engine.State, blameTable *engine.BlameTable) {
	first := n.differ.from(0)
	for place := range n.gaps {
		amount := 1
		if place == first {
			amount = n.Value(s)
		}
		blameTable.Input(place, amount)
		blameTable.Input(len(n.gaps)+place, amount)
		if place == first {
			return
		}
	}
}
