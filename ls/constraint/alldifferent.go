package constraint

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/engine/vec"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/expr"
)

// AllDifferent holds if no two of the expressions are equal. Its degree is their number less the number of their
// different values, and it blames each for the others that share its value.
func AllDifferent(exprs []ls.Term) ls.Term {
	return engine.New(engine.Constraint, allDifferentOp{engine.Hull(exprs)}, exprs, engine.Bounds{Hi: max(0, len(exprs)-1)})
}

type allDifferentOp struct{ values engine.Bounds }

func (allDifferentOp) Name() string { return "AllDifferent" }

func (allDifferentOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	return problem.AllDifferent[ls.Term]{Vars: args}
}

func (allDifferentOp) Decompose(args []ls.Term) ls.Term {
	return Ge(expr.NValue(args), engine.Const(len(args)))
}

func (op allDifferentOp) New(s *engine.State, in []engine.Input) engine.Node {
	return &allDifferentNode{in: in, tally: engine.NewTally(s, in, op.values)}
}

type allDifferentNode struct {
	tally   engine.Tally
	classes *engine.Classes // nil until blame is wanted
	in      []engine.Input
	slots   engine.SlotIndex
}

func (n *allDifferentNode) Value(*engine.State) int {
	degree := 0
	for _, count := range n.tally.Counts() {
		degree += max(0, int(count)-1)
	}
	return degree
}

func (n *allDifferentNode) Shift(s *engine.State, slot, old, now int) int {
	left, met := n.tally.Leave(s, old), n.tally.Enter(s, now)
	if n.classes != nil && !s.Probing() {
		from, to := n.tally.Class(old), n.tally.Class(now)
		n.classes.Move(slot, from, to)
		if left > 0 {
			n.classes.Touch(from)
		}
		if left > 0 || met > 0 || n.classes.Blamed(slot) {
			n.classes.Touch(to)
		}
	}
	return engine.Bit(met > 0) - engine.Bit(left > 0)
}

func (n *allDifferentNode) Delta(_ *engine.State, slot, old, now int) int {
	offset := n.in[slot].Offset
	return engine.Bit(n.tally.Count(now+offset) > 0) - engine.Bit(n.tally.Count(old+offset) > 1)
}

func (n *allDifferentNode) AddRow(s *engine.State, slot int, d *engine.Domain, coef int, row []int) {
	in := n.in[slot]
	if counts := n.tally.Flat(d.Min() + in.Offset); counts != nil && engine.Listed(*d) == nil {
		vec.AddWherePositive(row, counts, coef)
	} else {
		for i := range row {
			row[i] += coef * engine.Bit(n.tally.Count(d.At(i)+in.Offset) > 0)
		}
	}
	if n.tally.Count(s.At(in)) == 1 { // the variable's own value is taken by nobody else
		row[d.Index(s.Value(in.Node))] -= coef
	}
}

func (n *allDifferentNode) AddSwapRow(s *engine.State, x int32, partners []int32, coef int, row []int) {
	n.slots.Prepare(s, n.in)
	vx, slotX := s.Value(x), n.slots.Of(x)
	for i, y := range partners {
		switch vy, slotY := s.Value(y), n.slots.Of(y); {
		case vx == vy:
		case slotX >= 0 && slotY >= 0:
			if ox, oy := n.in[slotX].Offset, n.in[slotY].Offset; ox != oy { // else the two only trade places
				left := engine.Bit(n.tally.Count(vx+ox) > 1) + engine.Bit(n.tally.Count(vy+oy)-engine.Bit(vy+oy == vx+ox) > 1)
				met := engine.Bit(n.tally.Count(vy+ox) > 0) + engine.Bit(n.tally.Count(vx+oy)+engine.Bit(vx+oy == vy+ox) > 0)
				row[i] += coef * (met - left)
			}
		case slotX >= 0:
			row[i] += coef * n.Delta(s, slotX, vx, vy)
		case slotY >= 0:
			row[i] += coef * n.Delta(s, slotY, vy, vx)
		}
	}
}

func (n *allDifferentNode) InputBlame(s *engine.State, slot int) int {
	return n.tally.Count(s.At(n.in[slot])) - 1
}

func (n *allDifferentNode) Track(s *engine.State, l *engine.Ledger) {
	n.classes = engine.NewClasses(l, len(n.tally.Counts()), func(slot int) int { return n.tally.Class(s.At(n.in[slot])) })
}

func (n *allDifferentNode) Reblame(s *engine.State, l *engine.Ledger) {
	for _, class := range n.classes.Touched() {
		for slot := n.classes.First(class); slot >= 0; slot = n.classes.Next(slot) {
			l.Set(slot, n.InputBlame(s, int(slot)))
		}
	}
}
