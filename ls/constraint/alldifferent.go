package constraint

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/internal/core"
	"github.com/lslua/lslua/ls/internal/vec"
)

// AllDifferent holds if no two of the expressions are equal. Its degree is their number less the number of their
// different values, and it blames each for the others that share its value.
func AllDifferent(exprs []ls.Term) ls.Term {
	return core.New(core.Constraint, allDifferentOp{core.Hull(exprs)}, exprs, core.Bounds{Hi: max(0, len(exprs)-1)})
}

type allDifferentOp struct{ values core.Bounds }

func (allDifferentOp) Name() string { return "AllDifferent" }

func (op allDifferentOp) New(s *core.State, in []core.Input) core.Node {
	return &allDifferentNode{in: in, tally: core.NewTally(s, in, op.values)}
}

type allDifferentNode struct {
	tally   core.Tally
	classes *core.Classes // nil until blame is wanted
	in      []core.Input
}

func (n *allDifferentNode) Value(*core.State) int {
	degree := 0
	for _, count := range n.tally.Counts() {
		degree += max(0, int(count)-1)
	}
	return degree
}

func (n *allDifferentNode) Shift(s *core.State, slot, old, now int) int {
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
	return core.Bit(met > 0) - core.Bit(left > 0)
}

func (n *allDifferentNode) Delta(_ *core.State, slot, old, now int) int {
	offset := n.in[slot].Offset
	return core.Bit(n.tally.Count(now+offset) > 0) - core.Bit(n.tally.Count(old+offset) > 1)
}

func (n *allDifferentNode) AddRow(s *core.State, slot int, d *core.Domain, coef int, row []int) {
	in := n.in[slot]
	if counts := n.tally.Flat(d.Min() + in.Offset); counts != nil && core.Listed(*d) == nil {
		vec.AddWherePositive(row, counts, coef)
	} else {
		for i := range row {
			row[i] += coef * core.Bit(n.tally.Count(d.At(i)+in.Offset) > 0)
		}
	}
	if n.tally.Count(s.At(in)) == 1 { // the variable's own value is taken by nobody else
		row[d.Index(s.Value(in.Node))] -= coef
	}
}

func (n *allDifferentNode) InputBlame(s *core.State, slot int) int {
	return n.tally.Count(s.At(n.in[slot])) - 1
}

func (n *allDifferentNode) Track(s *core.State, l *core.Ledger) {
	n.classes = core.NewClasses(l, len(n.tally.Counts()), func(slot int) int { return n.tally.Class(s.At(n.in[slot])) })
}

func (n *allDifferentNode) Reblame(s *core.State, l *core.Ledger) {
	for _, class := range n.classes.Touched() {
		for slot := n.classes.First(class); slot >= 0; slot = n.classes.Next(slot) {
			l.Set(slot, n.InputBlame(s, int(slot)))
		}
	}
}
