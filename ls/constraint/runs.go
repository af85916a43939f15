package constraint

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/expr"
)

// Runs holds if each unbroken run of expressions that have one of the values is least to most long. Its degree is the
// sum over the runs of the distance from that range. It blames each expression of a wrong run for 1, and each
// neighbour of a short one.
func Runs(exprs []ls.Term, values ls.Domain, least, most int) ls.Term {
	return (&runsOp{}).of(exprs, values, least, most)
}

// OpenRuns is [Runs] where a run at either end may be shorter than least, since it may go on beyond the list.
func OpenRuns(exprs []ls.Term, values ls.Domain, least, most int) ls.Term {
	return (&runsOp{open: true}).of(exprs, values, least, most)
}

type runsOp struct {
	countOp
	open bool
	// sight is the length from which one more element has the same effect on any run.
	sight int
}

func (op *runsOp) of(exprs []ls.Term, values ls.Domain, least, most int) ls.Term {
	if least > most || most < 0 {
		return engine.Failf("%s asks for runs of %d to %d; give the lower limit first, and an upper one of 0 or more", op.Name(), least, most)
	}
	n := len(exprs)
	least, most = limitCounts(least, most, n)
	op.countOp, op.sight = newCountOp(exprs, engine.Domain(values), least, most), most
	if most >= n {
		op.sight = least
	}
	short := engine.Bounds{Hi: max(0, least-1)}.Times(engine.Exactly((n + 1) / 2))
	return engine.New(engine.Constraint, op, exprs, short.Plus(engine.Bounds{Hi: max(0, n-most)}))
}

func (op *runsOp) Name() string { return [...]string{"Runs", "OpenRuns"}[engine.Bit(op.open)] }

// Describe hides that of the count.
func (*runsOp) Describe([]ls.Term) problem.Form[ls.Term] { return nil }

// degree returns that of the run from first up to end, in a list of n.
func (op *runsOp) degree(first, end, n int) int {
	if first == end || op.open && (first == 0 || end == n) {
		return max(0, end-first-op.most)
	}
	return outside(end-first, op.least, op.most)
}

// Decompose counts the full windows of most+1, and for each run the lengths below least that it does not pass.
func (op *runsOp) Decompose(args []ls.Term) ls.Term {
	const mostTerms = 1 << 22
	n := len(args)
	if op.least > n+1 || op.least*op.least > mostTerms/max(n, 1) {
		return engine.Failf("%s is too long to spell out", op.Name())
	}
	parts := []ls.Term{Sequence(args, ls.Domain(op.values), op.most+1, 0, op.most)}
	counted := make([]ls.Term, n)
	for i := range args {
		counted[i] = expr.CountIn(args[i:i+1], ls.Domain(op.values))
	}
	for first := engine.Bit(op.open); first < n; first++ {
		noStart := []ls.Term{Le(counted[first], engine.Const(0))}
		if first > 0 {
			noStart = append(noStart, Ge(counted[first-1], engine.Const(1)))
		}
		for length := 1; length < op.least; length++ {
			rest, wanted := counted[first+1:min(first+1+length, n)], length
			if op.open {
				wanted = len(rest)
			}
			parts = append(parts, Or(append([]ls.Term{Ge(expr.Sum(rest), engine.Const(wanted))}, noStart...)))
		}
	}
	return And(parts)
}

func (op *runsOp) New(s *engine.State, in []engine.Input) engine.Node {
	n := &runsNode{runsOp: *op, in: in, member: make([]int32, len(in))}
	for slot, input := range in {
		n.member[slot] = int32(op.counted(s.At(input)))
	}
	return n
}

type runsNode struct {
	runsOp
	member []int32 // by slot, 1 if it has one of the values
	in     []engine.Input
	ledger *engine.Ledger // nil until blame is wanted
}

// around returns the run that a slot would lie in as a member, as far as it is within sight.
func (n *runsNode) around(slot int) (first, end int) {
	first, end = slot, slot+1
	for first > 0 && slot-first < n.sight && n.member[first-1] == 1 {
		first--
	}
	for end < len(n.member) && end-slot <= n.sight && n.member[end] == 1 {
		end++
	}
	return first, end
}

// joining returns how much higher the degree is with a slot as a member than without.
func (n *runsNode) joining(slot int) int {
	first, end := n.around(slot)
	all := len(n.member)
	return n.degree(first, end, all) - n.degree(first, slot, all) - n.degree(slot+1, end, all)
}

func (n *runsNode) Value(*engine.State) int {
	degree, first := 0, 0
	for slot, member := range n.member {
		if member == 0 {
			degree, first = degree+n.degree(first, slot, len(n.member)), slot+1
		}
	}
	return degree + n.degree(first, len(n.member), len(n.member))
}

func (n *runsNode) Shift(s *engine.State, slot, old, now int) int {
	step := n.counted(now) - n.counted(old)
	if step == 0 {
		return 0
	}
	s.Set32(&n.member[slot], int32(n.counted(now)))
	if n.ledger != nil && !s.Probing() {
		first, end := n.around(slot)
		for near := max(first-1, 0); near < min(end+1, len(n.member)); near++ {
			n.ledger.Set(int32(near), n.InputBlame(s, near))
		}
	}
	return step * n.joining(slot)
}

func (n *runsNode) Delta(_ *engine.State, slot, old, now int) int {
	offset := n.in[slot].Offset
	step := n.counted(now+offset) - n.counted(old+offset)
	if step == 0 {
		return 0
	}
	return step * n.joining(slot)
}

func (n *runsNode) AddRow(_ *engine.State, slot int, d *engine.Domain, coef int, row []int) {
	gap, offset := coef*n.joining(slot), n.in[slot].Offset
	for i := 0; gap != 0 && i < len(row); i++ {
		row[i] += gap * n.counted(d.At(i)+offset)
	}
}

func (n *runsNode) InputBlame(_ *engine.State, slot int) int {
	first, end := n.around(slot)
	all := len(n.member)
	if n.member[slot] == 1 {
		return min(n.degree(first, end, all), 1)
	}
	// No run that is seen from beside it is too long.
	return min(n.degree(first, slot, all)+n.degree(slot+1, end, all), 1)
}

func (n *runsNode) Track(_ *engine.State, l *engine.Ledger) { n.ledger = l }
