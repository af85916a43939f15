package constraint

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// Inverse holds if f[i] names j exactly when g[j] names i, where the value first names the place 0.
// Its degree is the number of expressions that name no place, or one that does not name them back,
// and it blames each of those for 1.
func Inverse(f, g []ls.Term, first int) ls.Term {
	args := slices.Concat(f, g)
	if bad, failed := engine.Failed(append(args, engine.Const(first))...); failed {
		return bad
	}
	if len(f) != len(g) {
		return engine.Failf("Inverse has arrays of %d and %d elements; make their lengths equal", len(f), len(g))
	}
	return engine.New(engine.Constraint, inverseOp{first}, args, engine.Bounds{Hi: len(args)})
}

// inverseOp is over f, and then g.
type inverseOp struct{ first int }

func (inverseOp) Name() string { return "Inverse" }

func (op inverseOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	return problem.Inverse[ls.Term]{F: args[:len(args)/2], G: args[len(args)/2:], FirstOfF: op.first, FirstOfG: op.first}
}

func (op inverseOp) New(s *engine.State, in []engine.Input) engine.Node {
	n := &inverseNode{first: op.first, in: in, named: make([]int32, len(in))}
	for slot, input := range in {
		n.named[slot] = n.slotNamed(slot, s.At(input))
	}
	return n
}

type inverseNode struct {
	first  int
	named  []int32 // by slot, a slot on the other side or -1
	in     []engine.Input
	ledger *engine.Ledger // nil until blame is wanted
}

func (n *inverseNode) slotNamed(slot, v int) int32 {
	half := len(n.named) / 2
	if uint(v-n.first) >= uint(half) {
		return -1
	}
	return int32(v - n.first + half*engine.Bit(slot < half))
}

// answers returns 1 if other is a slot that names slot.
func (n *inverseNode) answers(other int32, slot int) int {
	return engine.Bit(other >= 0 && int(n.named[other]) == slot)
}

func (n *inverseNode) Value(s *engine.State) int {
	degree := 0
	for slot := range n.named {
		degree += n.InputBlame(s, slot)
	}
	return degree
}

func (n *inverseNode) Shift(s *engine.State, slot, _, now int) int {
	from, to := n.named[slot], n.slotNamed(slot, now)
	s.Set32(&n.named[slot], to)
	if n.ledger != nil && !s.Probing() {
		for _, changed := range [...]int32{int32(slot), from, to} {
			if changed >= 0 {
				n.ledger.Set(changed, n.InputBlame(s, int(changed)))
			}
		}
	}
	return 2 * (n.answers(from, slot) - n.answers(to, slot))
}

func (n *inverseNode) Delta(_ *engine.State, slot, _, now int) int {
	return 2 * (n.answers(n.named[slot], slot) - n.answers(n.slotNamed(slot, now+n.in[slot].Offset), slot))
}

func (n *inverseNode) AddRow(_ *engine.State, slot int, d *engine.Domain, coef int, row []int) {
	offset := n.in[slot].Offset
	for i := range row {
		row[i] -= 2 * coef * n.answers(n.slotNamed(slot, d.At(i)+offset), slot)
	}
}

func (n *inverseNode) InputBlame(_ *engine.State, slot int) int {
	return 1 - n.answers(n.named[slot], slot)
}

func (n *inverseNode) Track(_ *engine.State, l *engine.Ledger) { n.ledger = l }
