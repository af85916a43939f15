package constraint

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// AllDifferentExcept is [AllDifferent] over those of the expressions whose values lie outside except.
func AllDifferentExcept(exprs []ls.Term, except ls.Domain) ls.Term {
	return engine.New(engine.Constraint, &allDifferentExceptOp{engine.Domain(except), engine.Hull(exprs)}, exprs, engine.Bounds{Hi: max(0, len(exprs)-1)})
}

type allDifferentExceptOp struct {
	except engine.Domain
	values engine.Bounds
}

func (*allDifferentExceptOp) Name() string { return "AllDifferentExcept" }

func (op *allDifferentExceptOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	return problem.AllDifferent[ls.Term]{Vars: args, Except: problem.SetOf(op.except)}
}

func (op *allDifferentExceptOp) New(s *engine.State, in []engine.Input) engine.Node {
	n := &allDifferentExceptNode{except: op.except, in: in, tally: engine.NewTally(s, in, op.values)}
	for _, input := range in {
		if v := s.At(input); op.except.Contains(v) {
			n.tally.Leave(s, v)
		}
	}
	return n
}

type allDifferentExceptNode struct {
	except  engine.Domain
	tally   engine.Tally    // leaves out the exceptions
	classes *engine.Classes // nil until blame is wanted
	ledger  *engine.Ledger
	in      []engine.Input
}

func (n *allDifferentExceptNode) Value(*engine.State) int {
	degree := 0
	for _, count := range n.tally.Counts() {
		degree += max(0, int(count)-1)
	}
	return degree
}

func (n *allDifferentExceptNode) Shift(s *engine.State, slot, old, now int) int {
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
	return engine.Bit(met > 0) - engine.Bit(left > 0)
}

func (n *allDifferentExceptNode) Delta(_ *engine.State, slot, old, now int) int {
	offset := n.in[slot].Offset
	return engine.Bit(n.tally.Count(now+offset) > 0) - engine.Bit(n.tally.Count(old+offset) > 1)
}

func (n *allDifferentExceptNode) AddRow(s *engine.State, slot int, d *engine.Domain, coef int, row []int) {
	(&allDifferentNode{tally: n.tally, in: n.in}).AddRow(s, slot, d, coef, row)
}

func (n *allDifferentExceptNode) InputBlame(s *engine.State, slot int) int {
	return max(0, n.tally.Count(s.At(n.in[slot]))-1)
}

func (n *allDifferentExceptNode) Track(s *engine.State, l *engine.Ledger) {
	n.ledger = l
	n.classes = engine.NewClasses(l, len(n.tally.Counts()), func(slot int) int { return n.tally.Class(s.At(n.in[slot])) })
}

func (n *allDifferentExceptNode) Reblame(s *engine.State, l *engine.Ledger) {
	for _, class := range n.classes.Touched() {
		for slot := n.classes.First(class); slot >= 0; slot = n.classes.Next(slot) {
			l.Set(slot, n.InputBlame(s, int(slot)))
		}
	}
}
