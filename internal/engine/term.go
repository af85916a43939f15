package engine

import (
	"fmt"
	"slices"
)

// Kind says what a term's value stands for.
type Kind uint8

// An expression's value is its value, a constraint's its degree, an objective's its cost.
const (
	Expression Kind = iota
	Constraint
	Objective
)

// Term describes an expression, a constraint or an objective. It is immutable, and its zero value is the
// constant 0. A term that could not be made carries its error, and so does every term made from it.
type Term struct {
	t      *term // nil for a constant
	offset int   // makes x+c a view that costs no node
}

type term struct {
	op      Op
	args    []Term
	bounds  Bounds
	plain   *term  // a constraint without its weights, or an objective's value; nil if that is the term itself
	home    *Space // of all its variables; nil where compiling it might fail, or call a user's code
	leaf    int32  // the node of a variable or parameter; the TreeSize of any other term
	kind    Kind
	trend   Trend
	wording Wording
}

// Op is the fixed part of an object. It is shared between states, so it must not change.
type Op interface {
	// Name is what messages call the object.
	Name() string
	// New returns a node that is up to date with the current values of its inputs, one for each argument.
	// It may keep in.
	New(s *State, in []Input) Node
}

// Shareable marks a comparable Op: equal ones over the same few arguments become one node.
type Shareable interface {
	Op
	Shareable()
}

// Term returns t, so that a bare term serves wherever something that has a term is wanted.
func (t Term) Term() Term { return t }

// Err returns the reason why t could not be made, or nil.
func (t Term) Err() error {
	if f, failed := OpOf(t).(failure); failed {
		return f.err
	}
	return nil
}

// Bounds returns an interval that holds every value of t: of its degree for a constraint, of its cost for an objective.
func (t Term) Bounds() (lo, hi int) {
	b := BoundsOf(t)
	return b.Lo, b.Hi
}

type failure struct{ err error }

func (failure) Name() string             { return "a mistake" }
func (failure) New(*State, []Input) Node { return nil }

// Failf returns a term that carries an error.
func Failf(format string, args ...any) Term {
	return Term{t: &term{op: failure{fmt.Errorf(format, args...)}}}
}

// Failed returns the first of the terms that carries an error.
func Failed(terms ...Term) (Term, bool) {
	for _, t := range terms {
		if t.Err() != nil {
			return t, true
		}
	}
	return Term{}, false
}

func overflow(name string) Term {
	return Failf("%s could overflow: values must stay within ±2^61; narrow the domains, or scale down the coefficients and weights", name)
}

// Const returns the constant v.
func Const(v int) Term { return Offset(Term{}, v) }

// Offset returns the expression t+c.
func Offset(t Term, c int) Term {
	switch {
	case t.Err() != nil:
		return t
	case !BoundsOf(t).Plus(Exactly(c)).Fits():
		return overflow(fmt.Sprintf("adding %d", c))
	}
	t = AsExpression(t)
	t.offset += c
	return t
}

// New returns the term op(args), whose values lie within bounds. It keeps args.
// An expression over constants is folded to a constant.
func New(kind Kind, op Op, args []Term, bounds Bounds) Term {
	if bad, failed := Failed(args...); failed {
		return bad
	}
	if !bounds.Fits() {
		return overflow(op.Name())
	}
	if kind == Expression && !slices.ContainsFunc(args, func(a Term) bool { return a.t != nil }) {
		return fold(op, args)
	}
	return summarized(&term{op: op, args: args, bounds: bounds, kind: kind})
}

func fold(op Op, constants []Term) Term {
	s := &State{value: []int{0}}
	in := make([]Input, len(constants))
	for i, c := range constants {
		in[i].Offset = c.offset
	}
	return Const(op.New(s, in).Value(s))
}

// BoundsOf returns the bounds of t.
func BoundsOf(t Term) Bounds {
	if t.t == nil {
		return Exactly(t.offset)
	}
	return Bounds{t.t.bounds.Lo + t.offset, t.t.bounds.Hi + t.offset}
}

// KindOf returns the kind of t.
func KindOf(t Term) Kind {
	if t.t == nil {
		return Expression
	}
	return t.t.kind
}

// OpOf returns the operation at the top of t, and nil for a constant. It ignores t's offset.
func OpOf(t Term) Op {
	if t.t == nil {
		return nil
	}
	return t.t.op
}

// Args returns the arguments of OpOf(t). The caller must not change them.
func Args(t Term) []Term {
	if t.t == nil {
		return nil
	}
	return t.t.args
}

// Split returns t as base+offset. The base of a constant is the constant 0.
func Split(t Term) (base Term, offset int) { return Term{t: t.t}, t.offset }

// Constant returns the value of t if it is a constant.
func Constant(t Term) (int, bool) { return t.offset, t.t == nil }

// alias is the value of a constraint or an objective, seen as an expression. It compiles to no node.
type alias struct{}

func (alias) Name() string             { return "Degree" }
func (alias) New(*State, []Input) Node { return nil }

// AsExpression returns a constraint's degree or an objective's cost as an expression, and any other term as it is.
func AsExpression(t Term) Term {
	if KindOf(t) == Expression {
		return t
	}
	return New(Expression, alias{}, []Term{t}, BoundsOf(t))
}
