package constraint

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/expr"
)

// Sequence holds if, of any window consecutive expressions, least to most have one of the values.
// Its degree is the sum over the windows of the distance from that range. It blames an expression that counts
// for the excess in its windows, and any other for their shortage.
func Sequence(exprs []ls.Term, values ls.Domain, window, least, most int) ls.Term {
	if window < 1 {
		return engine.Failf("Sequence has a window of %d; give 1 or more", window)
	}
	if least > most || most < 0 {
		return engine.Failf("Sequence asks for %d to %d in a window; give the lower limit first, and an upper one of 0 or more", least, most)
	}
	window = min(window, len(exprs)+1)
	least, most = limitCounts(least, most, window)
	bounds := engine.Bounds{Hi: max(least, window-most)}.Times(engine.Exactly(len(exprs) - window + 1))
	return engine.New(engine.Constraint, &sequenceOp{newCountOp(exprs, engine.Domain(values), least, most), window}, exprs, bounds)
}

type sequenceOp struct {
	countOp
	window int
}

func (*sequenceOp) Name() string { return "Sequence" }

// Describe hides that of the count in each window.
func (*sequenceOp) Describe([]ls.Term) problem.Form[ls.Term] {
	return nil
}

func (op *sequenceOp) Decompose(args []ls.Term) ls.Term {
	counted := make([]ls.Term, len(args))
	for i := range args {
		counted[i] = expr.CountIn(args[i:i+1], ls.Domain(op.values))
	}
	var windows []ls.Term
	for end := op.window; end <= len(args); end++ {
		windows = append(windows, between(expr.Sum(counted[end-op.window:end]), op.least, op.most))
	}
	return And(windows)
}

func (op *sequenceOp) New(s *engine.State, in []engine.Input) engine.Node {
	n := &sequenceNode{sequenceOp: *op, in: in, counts: make([]int, len(in)-op.window+1)}
	count := 0
	for slot := range in {
		count += n.counted(s.At(in[slot]))
		if first := slot - op.window + 1; first >= 0 {
			n.counts[first] = count
			count -= n.counted(s.At(in[first]))
		}
	}
	return n
}

type sequenceNode struct {
	sequenceOp
	counts  []int // by the first slot of the window
	in      []engine.Input
	slots   engine.SlotIndex
	flips   []int32        // by slot, what flip has found since a commit nearby; nil until a row of swaps is wanted
	ledger  *engine.Ledger // nil until blame is wanted
	flipped engine.IndexSet
}

// windows returns the range of the windows that hold a slot.
func (n *sequenceNode) windows(slot int) (from, to int) {
	return max(0, slot-n.window+1), min(slot+1, len(n.counts))
}

func (n *sequenceNode) Value(*engine.State) int {
	degree := 0
	for _, count := range n.counts {
		degree += outside(count, n.least, n.most)
	}
	return degree
}

func (n *sequenceNode) Shift(s *engine.State, slot, old, now int) int {
	step := n.counted(now) - n.counted(old)
	if step == 0 {
		return 0
	}
	from, to := n.windows(slot)
	counts, delta := n.counts[from:to], 0
	least, most := n.least+engine.Bit(step < 0), n.most+engine.Bit(step < 0)
	for w, count := range counts {
		delta += engine.Bit(count >= most) - engine.Bit(count < least)
		s.Set(&counts[w], count+step)
	}
	if !s.Probing() {
		n.noteFlip(slot, step)
	}
	return step * delta
}

func (n *sequenceNode) noteFlip(slot, step int) {
	from, to := n.windows(slot)
	if n.flips != nil {
		for near := from; near < to+n.window-1; near++ {
			n.flips[near] = unknownFlip
		}
	}
	if n.ledger == nil {
		return
	}
	for _, count := range n.counts[from:to] {
		if max(count, count-step) > n.most || min(count, count-step) < n.least {
			n.flipped.Put(int32(slot), true)
			n.ledger.Later()
			return
		}
	}
}
