package engine

import "slices"

// Label says what a part of a sum is called and where it was posted. Either may be empty.
type Label struct{ Name, Place string }

// String returns the name, or else the place.
func (l Label) String() string {
	if l.Name != "" {
		return l.Name
	}
	return l.Place
}

// sumOp is every linear node: a sum of expressions, a conjunction, a system, a constant weight, a sum of objectives.
type sumOp struct {
	coefs    []int // nil for all ones
	constant int
	labels   []Label // nil for none
}

func (*sumOp) Name() string { return "Sum" }

// New is never called: the compiler flattens sums itself.
func (*sumOp) New(*State, []Input) Node { return nil }

func (op *sumOp) coef(i int) int {
	if op.coefs == nil {
		return 1
	}
	return op.coefs[i]
}

// Sum returns the sum of coefs[i]·args[i], where nil coefs are all 1. It keeps its arguments, and sets no strict form or value.
// As a constraint or an objective it blames each variable for |coef| times each argument's blame,
// which for an expression is the size of its value.
func Sum(kind Kind, args []Term, coefs []int, labels []Label) Term {
	if bad, failed := Failed(args...); failed {
		return bad
	}
	op := &sumOp{coefs: coefs, labels: labels}
	var bounds Bounds
	varying, last := 0, 0
	for i, a := range args {
		bounds = bounds.Plus(BoundsOf(a).Times(Exactly(op.coef(i))))
		if a.t != nil {
			varying, last = varying+1, i
		}
	}
	switch {
	case !bounds.Fits():
		return overflow("a weighted sum")
	case kind == Expression && varying == 0:
		return Const(bounds.Lo)
	case kind == Expression && varying == 1 && op.coef(last) == 1:
		return Offset(args[last], bounds.Lo-BoundsOf(args[last]).Lo)
	}
	return summarized(&term{op: op, args: args, bounds: bounds, kind: kind})
}

// SumOf returns the coefficients of the arguments of t, which are nil for all ones, and its constant, if t is a sum.
func SumOf(t Term) (coefs []int, constant int, ok bool) {
	op, ok := OpOf(t).(*sumOp)
	if !ok {
		return nil, 0, false
	}
	return op.coefs, op.constant, true
}

// Part is one term of a sum, as it was written.
type Part struct {
	Term  Term
	Coef  int
	Label Label
}

// Parts returns the terms of t if it is a sum, leaving out its constant.
func Parts(t Term) ([]Part, bool) {
	op, ok := OpOf(t).(*sumOp)
	if !ok {
		return nil, false
	}
	parts := make([]Part, len(t.t.args))
	for i, a := range t.t.args {
		parts[i] = Part{Term: a, Coef: op.coef(i)}
		if op.labels != nil {
			parts[i].Label = op.labels[i]
		}
	}
	return parts, true
}

// sumNode needs no hook: the engine adds coef·change along each edge.
type sumNode struct {
	in       []Input
	coefs    []int
	sized    []bool // the input is an expression, so its blame is its size
	constant int
}

func (n *sumNode) Value(s *State) int {
	total := n.constant
	for i, in := range n.in {
		total += n.coefs[i] * s.At(in)
	}
	return total
}

func (n *sumNode) Inherits(slot int) bool { return !n.sized[slot] }

func (n *sumNode) Blame(s *State, blameTable *BlameTable) {
	for slot, coef := range n.coefs {
		if n.sized[slot] {
			blameTable.Input(slot, Abs(coef*s.At(n.in[slot])))
		} else {
			blameTable.Inherit(slot, Abs(coef))
		}
	}
}

// LinearForm is Constant plus the sum of Coefs[i]·Terms[i]. The terms differ, have no offset, and are
// neither constants nor sums of expressions. A term that cancels out stays, with coefficient 0.
type LinearForm struct {
	Terms    []Term
	Coefs    []int
	Constant int
}

// Linear multiplies out the expression t, in time linear in the sums under it.
func Linear(t Term) LinearForm { return Difference(t, Term{}) }

// Difference is Linear for l-r.
func Difference(l, r Term) LinearForm {
	var form LinearForm
	factor := map[*term]int{}
	place := map[*term]int{}
	add := func(a Term, coef int) {
		form.Constant += coef * a.offset
		switch {
		case isArithmetic(a.t):
			factor[a.t] += coef
		case a.t != nil:
			at, seen := place[a.t]
			if !seen {
				at, place[a.t] = len(form.Terms), len(form.Terms)
				form.Terms, form.Coefs = append(form.Terms, Term{t: a.t}), append(form.Coefs, 0)
			}
			form.Coefs[at] += coef
		}
	}
	add(l, 1)
	add(r, -1)
	for _, sum := range slices.Backward(sumsUnder(l.t, r.t)) {
		op, f := sum.op.(*sumOp), factor[sum]
		form.Constant += f * op.constant
		for i, a := range sum.args {
			add(a, f*op.coef(i))
		}
	}
	return form
}

func isArithmetic(t *term) bool {
	if t == nil || t.kind != Expression {
		return false
	}
	_, ok := t.op.(*sumOp)
	return ok
}

// sumsUnder lists the sums that can be reached from the tops through sums alone, children first.
func sumsUnder(tops ...*term) []*term {
	type visit struct {
		t    *term
		next int
	}
	var order []*term
	var stack []visit
	seen := map[*term]bool{}
	enter := func(t *term) {
		if isArithmetic(t) && !seen[t] {
			seen[t] = true
			stack = append(stack, visit{t: t})
		}
	}
	for _, t := range tops {
		for enter(t); len(stack) > 0; {
			top := &stack[len(stack)-1]
			if top.next == len(top.t.args) {
				order, stack = append(order, top.t), stack[:len(stack)-1]
				continue
			}
			top.next++
			enter(top.t.args[top.next-1].t)
		}
	}
	return order
}
