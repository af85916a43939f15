package constraint

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/expr"
)

// GlobalCardinality holds if each values[k] is taken by least[k] to most[k] of the expressions. Other values are
// free. Its degree is the sum over the values of the distance from their range. It blames an expression for the
// excess of its value, plus 1 while some value is short and its own can spare it.
func GlobalCardinality(exprs []ls.Term, values, least, most []int) ls.Term {
	if len(least) != len(values) || len(most) != len(values) {
		return engine.Failf("GlobalCardinality has %d values but %d lower and %d upper limits; give one of each for each value", len(values), len(least), len(most))
	}
	op := &globalCardinalityOp{values: engine.Set(values), least: make([]int, len(values)), most: make([]int, len(values))}
	seen, needed := make([]bool, len(values)), engine.Bounds{}
	for i, v := range values {
		k := op.values.Index(v)
		if seen[k] {
			return engine.Failf("GlobalCardinality lists the value %d twice; give each value once", v)
		}
		if least[i] > most[i] || most[i] < 0 {
			return engine.Failf("GlobalCardinality asks for %d to %d of the value %d; give the lower limit first, and an upper one of 0 or more", least[i], most[i], v)
		}
		seen[k] = true
		op.least[k], op.most[k] = limitCounts(least[i], most[i], len(exprs))
		needed = needed.Plus(engine.Bounds{Hi: op.least[k]})
	}
	return engine.New(engine.Constraint, op, exprs, needed.Plus(engine.Bounds{Hi: len(exprs)}))
}

type globalCardinalityOp struct {
	values      engine.Domain
	least, most []int // by the index of the value
}

func (*globalCardinalityOp) Name() string { return "GlobalCardinality" }

func (op *globalCardinalityOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	return problem.Cardinality[ls.Term]{Vars: args, Values: slices.Collect(op.values.Values()), Least: op.least, Most: op.most}
}

func (op *globalCardinalityOp) Decompose(args []ls.Term) ls.Term {
	parts := make([]ls.Term, op.values.Size())
	for k := range parts {
		parts[k] = between(expr.Count(args, engine.Const(op.values.At(k))), op.least[k], op.most[k])
	}
	return And(parts)
}

func (op *globalCardinalityOp) New(s *engine.State, in []engine.Input) engine.Node {
	n := &globalCardinalityNode{values: op.values, in: in, quotas: make([]quota, 1, 1+len(op.least))}
	n.quotas[0].most = len(in) + 1
	for k, least := range op.least {
		n.quotas = append(n.quotas, quota{least: least, most: op.most[k]})
		n.shortage += least
	}
	n.overbooked = n.shortage > len(in)
	for _, input := range in {
		q := n.quotaOf(s.At(input))
		n.shortage -= engine.Bit(q.count < q.least)
		q.count++
	}
	return n
}

type quota struct{ count, least, most int }

func (q *quota) entering() int { return engine.Bit(q.count >= q.most) - engine.Bit(q.count < q.least) }
func (q *quota) leaving() int  { return engine.Bit(q.count <= q.least) - engine.Bit(q.count > q.most) }

type globalCardinalityNode struct {
	values     engine.Domain
	quotas     []quota // the first is for all free values
	in         []engine.Input
	slots      engine.SlotIndex
	classes    *engine.Classes // nil until blame is wanted
	ledger     *engine.Ledger
	shortage   int // as of the last commit
	shownShort bool
	overbooked bool // the lower limits ask for more expressions than there are, so none is ever spare
}

func (n *globalCardinalityNode) classOf(v int) int    { return n.values.Index(v) + 1 }
func (n *globalCardinalityNode) quotaOf(v int) *quota { return &n.quotas[n.classOf(v)] }

func (n *globalCardinalityNode) Value(*engine.State) int {
	degree := 0
	for _, q := range n.quotas {
		degree += outside(q.count, q.least, q.most)
	}
	return degree
}

func (n *globalCardinalityNode) Shift(s *engine.State, slot, old, now int) int {
	left, entered := n.classOf(old), n.classOf(now)
	if left == entered {
		return 0
	}
	from, to := &n.quotas[left], &n.quotas[entered]
	delta := from.leaving() + to.entering()
	s.Set(&from.count, from.count-1)
	s.Set(&to.count, to.count+1)
	if !s.Probing() {
		n.shortage += engine.Bit(from.count < from.least) - engine.Bit(to.count <= to.least)
		if n.classes != nil {
			n.noteMove(slot, left, entered)
		}
	}
	return delta
}

// noteMove leaves out a class whose count stays well within its limits, as the blame of its members is the same.
func (n *globalCardinalityNode) noteMove(slot, left, entered int) {
	n.classes.Move(slot, left, entered)
	if q := n.quotas[left]; q.count >= q.most || q.count == q.least {
		n.classes.Touch(left)
	}
	q := n.quotas[entered]
	if q.count > q.most || q.count == q.least+1 {
		n.classes.Touch(entered)
	}
	n.ledger.Set(int32(slot), n.blameIn(&q, n.shownShort))
	n.ledger.Later()
}

func (n *globalCardinalityNode) Delta(_ *engine.State, slot, old, now int) int {
	offset := n.in[slot].Offset
	from, to := n.quotaOf(old+offset), n.quotaOf(now+offset)
	if from == to {
		return 0
	}
	return from.leaving() + to.entering()
}

func (n *globalCardinalityNode) AddRow(s *engine.State, slot int, d *engine.Domain, coef int, row []int) {
	in := n.in[slot]
	own := n.quotaOf(s.At(in))
	own.count--
	if in.Offset == 0 && d.Equal(n.values) {
		for i := range row {
			row[i] += coef * n.quotas[i+1].entering()
		}
	} else {
		for i := range row {
			row[i] += coef * n.quotaOf(d.At(i)+in.Offset).entering()
		}
	}
	own.count++
}

func (n *globalCardinalityNode) AddSwapRow(s *engine.State, x int32, partners []int32, coef int, row []int) {
	n.slots.Prepare(s, n.in)
	vx, slotX := s.Value(x), n.slots.Of(x)
	for i, y := range partners {
		switch vy, slotY := s.Value(y), n.slots.Of(y); {
		case slotX >= 0 && slotY >= 0:
			if offset := n.in[slotX].Offset; offset != n.in[slotY].Offset {
				from, to, delta := n.quotaOf(vx+offset), n.quotaOf(vy+offset), n.Delta(s, slotX, vx, vy)
				from.count--
				to.count++
				row[i] += coef * (delta + n.Delta(s, slotY, vy, vx))
				from.count++
				to.count--
			}
		case slotX >= 0:
			row[i] += coef * n.Delta(s, slotX, vx, vy)
		case slotY >= 0:
			row[i] += coef * n.Delta(s, slotY, vy, vx)
		}
	}
}

func (n *globalCardinalityNode) blameIn(q *quota, short bool) int {
	return max(0, q.count-q.most) + engine.Bit(n.overbooked || short && q.count > q.least)
}

func (n *globalCardinalityNode) InputBlame(s *engine.State, slot int) int {
	return n.blameIn(n.quotaOf(s.At(n.in[slot])), n.shortage > 0)
}

func (n *globalCardinalityNode) Track(s *engine.State, l *engine.Ledger) {
	n.classes = engine.NewClasses(l, len(n.quotas), func(slot int) int { return n.classOf(s.At(n.in[slot])) })
	n.ledger, n.shownShort = l, n.shortage > 0
}

func (n *globalCardinalityNode) Reblame(_ *engine.State, l *engine.Ledger) {
	if short := n.shortage > 0; short != n.shownShort {
		n.shownShort = short
		for class, q := range n.quotas {
			if q.count > q.least {
				n.blameClass(l, int32(class))
			}
		}
	}
	for _, class := range n.classes.Touched() {
		n.blameClass(l, class)
	}
}

func (n *globalCardinalityNode) blameClass(l *engine.Ledger, class int32) {
	blame := n.blameIn(&n.quotas[class], n.shownShort)
	for slot := n.classes.First(class); slot >= 0; slot = n.classes.Next(slot) {
		l.Set(slot, blame)
	}
}
