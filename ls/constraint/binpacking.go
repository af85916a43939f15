package constraint

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/expr"
)

// BinPacking puts item i, of weights[i], into the bin bins[i], and holds if each item is in a bin and no bin is
// loaded past its capacity, which is an expression. The k-th least value of numbers names the bin with
// capacities[k]. The degree is the sum of the overloads, plus for each item in no bin 1 more than its weight.
// A bin's items and its capacity are each blamed for its whole overload.
func BinPacking(bins []ls.Term, weights []int, numbers ls.Domain, capacities []ls.Term) ls.Term {
	return (&binPackingOp{weights, engine.Domain(numbers), false}).of(bins, capacities, "capacities")
}

// BinPackingLoads is [BinPacking] where each bin's load must equal loads[k]. The degree also counts what a bin
// lacks, and blames that on loads[k].
func BinPackingLoads(bins []ls.Term, weights []int, numbers ls.Domain, loads []ls.Term) ls.Term {
	return (&binPackingOp{weights, engine.Domain(numbers), true}).of(bins, loads, "loads")
}

// binPackingOp is over the items, and then the limit of each bin.
type binPackingOp struct {
	weights []int
	numbers engine.Domain
	exact   bool
}

func (op *binPackingOp) of(bins, limits []ls.Term, what string) ls.Term {
	if !(engine.Bounds{Lo: op.numbers.Min(), Hi: op.numbers.Max()}).Fits() {
		return engine.Failf("%s has the bins %v; keep their numbers within ±2^61", op.Name(), op.numbers)
	}
	if bad, failed := checkSizes(op.Name(), "bins", op.numbers.Size(), what, limits); failed {
		return bad
	}
	if len(bins) != len(op.weights) {
		return engine.Failf("%s has %d items but %d weights; give one for each", op.Name(), len(bins), len(op.weights))
	}
	bounds := engine.Bounds{Hi: len(bins)}
	for _, weight := range op.weights {
		if weight < 0 {
			return engine.Failf("%s has an item of weight %d; weights must not be negative", op.Name(), weight)
		}
		bounds = bounds.Plus(engine.Bounds{Hi: weight})
	}
	for _, limit := range limits {
		b := engine.BoundsOf(limit)
		bounds = bounds.Plus(engine.Bounds{Hi: max(op.degree(-b.Lo), op.degree(-b.Hi))})
	}
	return engine.New(engine.Constraint, op, slices.Concat(bins, limits), bounds)
}

func (op *binPackingOp) Name() string {
	if op.exact {
		return "BinPackingLoads"
	}
	return "BinPacking"
}

func (op *binPackingOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	items := len(op.weights)
	return problem.Packing[ls.Term]{Items: args[:items], Weights: op.weights, Bins: problem.SetOf(op.numbers), Limits: args[items:], Exact: op.exact}
}

func (op *binPackingOp) Decompose(args []ls.Term) ls.Term {
	items, relate := args[:len(op.weights)], Le
	if op.exact {
		relate = Eq
	}
	var parts []ls.Term
	for k, load := range expr.Loads(items, op.weights, ls.Domain(op.numbers)) {
		parts = append(parts, relate(load, args[len(items)+k]))
	}
	for i := range items {
		placed := Ge(expr.CountIn(items[i:i+1], ls.Domain(op.numbers)), engine.Const(1))
		parts = append(parts, Weight(placed, engine.Const(op.weights[i]+1)))
	}
	return And(parts)
}

func (op *binPackingOp) degree(excess int) int { return max(excess, -excess*engine.Bit(op.exact)) }

func (op *binPackingOp) New(s *engine.State, in []engine.Input) engine.Node {
	items := len(op.weights)
	n := &binPackingNode{binPackingOp: *op, in: in, excess: make([]int, len(in)-items+1)}
	for slot, input := range in {
		if slot >= items {
			n.excess[slot-items+1] -= s.At(input)
			continue
		}
		bin := n.binOf(s.At(input))
		n.excess[bin] += n.weightIn(slot, bin)
	}
	return n
}

type binPackingNode struct {
	binPackingOp
	excess  []int // load less limit, by bin; the first is for the items in no bin, and has the limit 0
	in      []engine.Input
	classes *engine.Classes // nil until blame is wanted
}

func (n *binPackingNode) binOf(v int) int            { return n.numbers.Index(v) + 1 }
func (n *binPackingNode) weightIn(slot, bin int) int { return n.weights[slot] + engine.Bit(bin == 0) }

func (n *binPackingNode) effect(bin, change int) int {
	return n.degree(n.excess[bin]+change) - n.degree(n.excess[bin])
}

func (n *binPackingNode) Value(*engine.State) int {
	degree := 0
	for _, excess := range n.excess {
		degree += n.degree(excess)
	}
	return degree
}

func (n *binPackingNode) load(s *engine.State, bin, change int) int {
	before := n.degree(n.excess[bin])
	s.Set(&n.excess[bin], n.excess[bin]+change)
	after := n.degree(n.excess[bin])
	if n.classes != nil && before+after > 0 && !s.Probing() {
		n.classes.Touch(bin)
	}
	return after - before
}

func (n *binPackingNode) Shift(s *engine.State, slot, old, now int) int {
	if slot >= len(n.weights) {
		return n.load(s, slot-len(n.weights)+1, old-now)
	}
	from, to := n.binOf(old), n.binOf(now)
	if n.classes != nil && !s.Probing() {
		n.classes.Move(slot, from, to)
		if n.classes.Blamed(slot) {
			n.classes.Touch(to)
		}
	}
	return n.load(s, from, -n.weightIn(slot, from)) + n.load(s, to, n.weightIn(slot, to))
}

func (n *binPackingNode) Delta(_ *engine.State, slot, old, now int) int {
	if slot >= len(n.weights) {
		return n.effect(slot-len(n.weights)+1, old-now)
	}
	offset := n.in[slot].Offset
	from, to := n.binOf(old+offset), n.binOf(now+offset)
	if from == to {
		return 0
	}
	return n.effect(from, -n.weightIn(slot, from)) + n.effect(to, n.weightIn(slot, to))
}

func (n *binPackingNode) AddRow(s *engine.State, slot int, d *engine.Domain, coef int, row []int) {
	if slot >= len(n.weights) {
		addRowByDeltas(n, s, n.in, slot, d, coef, row)
		return
	}
	in := n.in[slot]
	own := n.binOf(s.At(in))
	n.excess[own] -= n.weightIn(slot, own)
	for i := range row {
		bin := n.binOf(d.At(i) + in.Offset)
		row[i] += coef * n.effect(bin, n.weightIn(slot, bin))
	}
	n.excess[own] += n.weightIn(slot, own)
}

func (n *binPackingNode) InputBlame(s *engine.State, slot int) int {
	if slot >= len(n.weights) {
		return n.degree(n.excess[slot-len(n.weights)+1])
	}
	return max(0, n.excess[n.binOf(s.At(n.in[slot]))])
}

func (n *binPackingNode) Track(s *engine.State, l *engine.Ledger) {
	n.classes = engine.NewClasses(l, len(n.excess), func(slot int) int {
		if slot >= len(n.weights) {
			return slot - len(n.weights) + 1
		}
		return n.binOf(s.At(n.in[slot]))
	})
}

func (n *binPackingNode) Reblame(s *engine.State, l *engine.Ledger) {
	for _, bin := range n.classes.Touched() {
		for slot := n.classes.First(bin); slot >= 0; slot = n.classes.Next(slot) {
			l.Set(slot, n.InputBlame(s, int(slot)))
		}
	}
}
