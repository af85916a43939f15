package constraint

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// AllPresent holds if each of the values is taken by one of the expressions. Its degree is the number that are
// missing. It blames by 1 each expression that is spare, since its value repeats or is not wanted, or all of
// them if none is.
func AllPresent(values ls.Domain, exprs []ls.Term) ls.Term {
	if values.Min() <= values.Max() && !(engine.Bounds{Lo: values.Min(), Hi: values.Max()}).Fits() {
		return engine.Failf("AllPresent wants the values %v; keep them within ±2^61", values)
	}
	bounds := engine.Bounds{Lo: max(0, values.Size()-len(exprs)), Hi: values.Size()}
	return engine.New(engine.Constraint, &allPresentOp{engine.Domain(values), engine.Hull(exprs)}, exprs, bounds)
}

type allPresentOp struct {
	wanted engine.Domain
	hull   engine.Bounds
}

func (*allPresentOp) Name() string { return "AllPresent" }

func (op *allPresentOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	if op.wanted.Size() > len(args) {
		return problem.Clause[ls.Term]{} // which never holds, and spares a list of so many values
	}
	values := slices.Collect(op.wanted.Values())
	return problem.Cardinality[ls.Term]{
		Vars: args, Values: values, Least: slices.Repeat([]int{1}, len(values)), Most: slices.Repeat([]int{len(args)}, len(values)),
	}
}

func (op *allPresentOp) New(s *engine.State, in []engine.Input) engine.Node {
	n := &allPresentNode{wanted: op.wanted, census: engine.NewCensus(s, in, op.hull)}
	seen := engine.NewTally(s, in, op.hull)
	for _, input := range in {
		v := s.At(input)
		n.present += engine.Bit(seen.Leave(s, v) == 0 && op.wanted.Contains(v))
	}
	return n
}

// culprits says whom an AllPresent blames.
type culprits uint8

const (
	blameNobody culprits = iota
	blameSpare
	blameEverybody
)

type allPresentNode struct {
	census  engine.Census
	wanted  engine.Domain
	present int
	spare   engine.IndexSet // as of the last Reblame, like shown
	shown   culprits
}

func (n *allPresentNode) Value(*engine.State) int { return n.wanted.Size() - n.present }

func (n *allPresentNode) Shift(s *engine.State, slot, old, now int) int {
	left, met := n.census.MoveAmongRepeats(s, slot, old, now)
	shift := engine.Bit(left == 0 && n.wanted.Contains(old)) - engine.Bit(met == 0 && n.wanted.Contains(now))
	s.Set(&n.present, n.present-shift)
	return shift
}

// supplies is 1 if the slot would be the only one to give the wanted value v.
func (n *allPresentNode) supplies(s *engine.State, slot, v int) int {
	return engine.Bit(n.census.Others(s, slot, v) == 0 && n.wanted.Contains(v))
}

func (n *allPresentNode) Delta(s *engine.State, slot, old, now int) int {
	offset := n.census.In[slot].Offset
	return n.supplies(s, slot, old+offset) - n.supplies(s, slot, now+offset)
}

func (n *allPresentNode) AddRow(s *engine.State, slot int, d *engine.Domain, coef int, row []int) {
	offset := n.census.In[slot].Offset
	for i := range row {
		row[i] -= coef * n.supplies(s, slot, d.At(i)+offset)
	}
}

func (n *allPresentNode) culprits() culprits {
	switch n.present {
	case n.wanted.Size():
		return blameNobody
	case len(n.census.In):
		return blameEverybody
	}
	return blameSpare
}

func (n *allPresentNode) isSpare(s *engine.State, slot int) bool {
	return n.supplies(s, slot, s.At(n.census.In[slot])) == 0
}

func (n *allPresentNode) InputBlame(s *engine.State, slot int) int {
	who := n.culprits()
	return engine.Bit(who == blameEverybody || who == blameSpare && n.isSpare(s, slot))
}

func (n *allPresentNode) Track(s *engine.State, l *engine.Ledger) {
	n.census.Track(s, l)
	n.spare, n.shown = engine.NewIndexSet(len(n.census.In)), n.culprits()
	for slot := range n.census.In {
		n.spare.Put(int32(slot), n.isSpare(s, slot))
	}
}

func (n *allPresentNode) Reblame(s *engine.State, l *engine.Ledger) {
	review := func(slot int32) { l.Set(slot, n.InputBlame(s, int(slot))) }
	n.census.Review(func(slot int32) {
		n.spare.Put(slot, n.isSpare(s, int(slot)))
		review(slot)
	})
	switch who := n.culprits(); {
	case who == n.shown:
	case who == blameEverybody || n.shown == blameEverybody:
		for slot := range n.census.In {
			review(int32(slot))
		}
	default:
		for _, slot := range n.spare.Members() {
			review(slot)
		}
	}
	n.shown = n.culprits()
}
