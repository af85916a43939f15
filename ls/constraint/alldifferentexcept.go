package constraint

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/internal/core"
)

// AllDifferentExcept is [AllDifferent] over those of the expressions whose values lie outside except.
func AllDifferentExcept(exprs []ls.Term, except ls.Domain) ls.Term {
	return core.New(core.Constraint, &allDifferentExceptOp{except, core.Hull(exprs)}, exprs, core.Bounds{Hi: max(0, len(exprs)-1)})
}

type allDifferentExceptOp struct {
	except core.Domain
	values core.Bounds
}

func (*allDifferentExceptOp) Name() string { return "AllDifferentExcept" }

func (op *allDifferentExceptOp) New(s *core.State, in []core.Input) core.Node {
	n := &allDifferentExceptNode{except: op.except, in: in, tally: core.NewTally(s, in, op.values)}
	for _, input := range in {
		if v := s.At(input); op.except.Contains(v) {
			n.tally.Leave(s, v)
		}
	}
	return n
}

type allDifferentExceptNode struct {
	except  core.Domain
	tally   core.Tally    // leaves out the exceptions
	classes *core.Classes // nil until blame is wanted
	ledger  *core.Ledger
	in      []core.Input
}

func (n *allDifferentExceptNode) Value(*core.State) int {
	degree := 0
	for _, count := range n.tally.Counts() {
		degree += max(0, int(count)-1)
	}
	return degree
}

func (n *allDifferentExceptNode) Shift(s *core.State, slot, old, now int) int {
	left, met := 0, 0
	if !n.except.Contains(old) {
		left = n.tally.Leave(s, old)
	}
	if !n.except.Contains(now) {
		met = n.tally.Enter(s, now)
	}
	if n.classes != nil && !s.Probing() {
		from, to := n.tally.Class(old), n.tally.Class(now)
		n.classes.Move(slot, from, to)
		n.ledger.Set(int32(slot), met)
		if left > 0 {
			n.classes.Touch(from)
		}
		if met > 0 {
			n.classes.Touch(to)
		}
	}
	return core.Bit(met > 0) - core.Bit(left > 0)
}

func (n *allDifferentExceptNode) Delta(_ *core.State, slot, old, now int) int {
	offset := n.in[slot].Offset
	return core.Bit(n.tally.Count(now+offset) > 0) - core.Bit(n.tally.Count(old+offset) > 1)
}

func (n *allDifferentExceptNode) AddRow(s *core.State, slot int, d *core.Domain, coef int, row []int) {
	(&allDifferentNode{tally: n.tally, in: n.in}).AddRow(s, slot, d, coef, row)
}

func (n *allDifferentExceptNode) InputBlame(s *core.State, slot int) int {
	return max(0, n.tally.Count(s.At(n.in[slot]))-1)
}

func (n *allDifferentExceptNode) Track(s *core.State, l *core.Ledger) {
	n.ledger = l
	n.classes = core.NewClasses(l, len(n.tally.Counts()), func(slot int) int { return n.tally.Class(s.At(n.in[slot])) })
}

func (n *allDifferentExceptNode) Reblame(s *core.State, l *core.Ledger) {
	for _, class := range n.classes.Touched() {
		for slot := n.classes.First(class); slot >= 0; slot = n.classes.Next(slot) {
			l.Set(slot, n.InputBlame(s, int(slot)))
		}
	}
}
