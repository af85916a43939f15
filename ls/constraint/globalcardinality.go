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
	ones := slices.Repeat([]int{1}, len(values))
	return (&globalCardinalityOp{name: "GlobalCardinality"}).of(exprs, values, least, most, ones, ones)
}

// PricedCardinality is [GlobalCardinality] where each one too few of values[k] adds under[k] to the degree, and each
// one too many over[k]. It blames an expression for the priced excess of its value, plus 1 while some shortage has
// a price and its own value can spare it. As with a weight, a price of 0 leaves the truth as it is.
func PricedCardinality(exprs []ls.Term, values, least, most, under, over []int) ls.Term {
	if len(under) != len(values) || len(over) != len(values) {
		return engine.Failf("PricedCardinality has %d values but %d prices for too few and %d for too many; give one of each for each value", len(values), len(under), len(over))
	}
	cheapest := slices.Min(slices.Concat(under, over, []int{1}))
	if cheapest < 0 {
		return engine.Failf("PricedCardinality has a price of %d; prices must not be negative", cheapest)
	}
	priced := (&globalCardinalityOp{name: "PricedCardinality"}).of(exprs, values, least, most, under, over)
	if cheapest > 0 || priced.Err() != nil {
		return priced
	}
	return engine.WithStrict(priced, GlobalCardinality(exprs, values, least, most))
}

type globalCardinalityOp struct {
	name                     string
	values                   engine.Domain
	least, most, under, over []int // by the index of the value; a limit without a price is left out
}

func (op *globalCardinalityOp) of(exprs []ls.Term, values, least, most, under, over []int) ls.Term {
	n := len(values)
	if len(least) != n || len(most) != n {
		return engine.Failf("%s has %d values but %d lower and %d upper limits; give one of each for each value", op.name, n, len(least), len(most))
	}
	op.values, op.least, op.most, op.under, op.over = engine.Set(values), make([]int, n), make([]int, n), make([]int, n), make([]int, n)
	seen, shortage, dearest := make([]bool, n), engine.Bounds{}, 1
	for i, v := range values {
		k := op.values.Index(v)
		if seen[k] {
			return engine.Failf("%s lists the value %d twice; give each value once", op.name, v)
		}
		if least[i] > most[i] || most[i] < 0 {
			return engine.Failf("%s asks for %d to %d of the value %d; give the lower limit first, and an upper one of 0 or more", op.name, least[i], most[i], v)
		}
		seen[k], op.under[k], op.over[k] = true, max(under[i], 1), max(over[i], 1)
		op.least[k], op.most[k] = limitCounts(least[i]*min(under[i], 1), max(most[i], len(exprs)*engine.Bit(over[i] == 0)), len(exprs))
		shortage, dearest = shortage.Plus(engine.Bounds{Hi: op.least[k]}.Times(engine.Exactly(under[i]))), max(dearest, over[i])
	}
	return engine.New(engine.Constraint, op, exprs, shortage.Plus(engine.Bounds{Hi: len(exprs)}.Times(engine.Exactly(dearest))))
}

func (op *globalCardinalityOp) Name() string { return op.name }

func (op *globalCardinalityOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	return problem.Cardinality[ls.Term]{Vars: args, Values: slices.Collect(op.values.Values()), Least: op.least, Most: op.most}
}

func (op *globalCardinalityOp) Decompose(args []ls.Term) ls.Term {
	parts := make([]ls.Term, op.values.Size())
	for k := range parts {
		count := expr.Count(args, engine.Const(op.values.At(k)))
		limits := []ls.Term{Ge(count, engine.Const(op.least[k])), Le(count, engine.Const(op.most[k]))}
		parts[k] = engine.Sum(engine.Constraint, limits, []int{op.under[k], op.over[k]}, nil)
	}
	return And(parts)
}

func (op *globalCardinalityOp) New(s *engine.State, in []engine.Input) engine.Node {
	n := &globalCardinalityNode{values: op.values, in: in, quotas: make([]quota, 1, 1+len(op.least))}
	n.quotas[0].most = len(in) + 1
	for k, least := range op.least {
		n.quotas = append(n.quotas, quota{least: least, most: op.most[k], under: op.under[k], over: op.over[k]})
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

type quota struct{ count, least, most, under, over int }

func (q *quota) entering() int {
	return q.over*engine.Bit(q.count >= q.most) - q.under*engine.Bit(q.count < q.least)
}

func (q *quota) leaving() int {
	return q.under*engine.Bit(q.count <= q.least) - q.over*engine.Bit(q.count > q.most)
}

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
		degree += max(q.under*max(0, q.least-q.count), q.over*max(0, q.count-q.most))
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
	return q.over*max(0, q.count-q.most) + engine.Bit(n.overbooked || short && q.count > q.least)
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
