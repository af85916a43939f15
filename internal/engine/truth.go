package engine

// Testable is the Op of a constraint whose truth is cheaper to keep than its degree.
type Testable interface {
	Op
	// Truth returns the expression that is 1 while the constraint over args holds, else 0.
	Truth(args []Term) Term
}

// Truth returns the expression that is 1 while the constraint c holds, else 0.
func Truth(c Term) Term {
	c = Strict(c)
	if op, ok := OpOf(c).(Testable); ok {
		return op.Truth(c.t.args)
	}
	return IsValue(c, 0)
}

// IsValue returns the expression that is 1 while t has the value v, else 0. It wakes only when t takes or leaves v.
func IsValue(t Term, v int) Term { return New(Expression, isValueOp{v, 0}, []Term{t}, Bounds{0, 1}) }

// IsNotValue is the opposite of IsValue.
func IsNotValue(t Term, v int) Term { return New(Expression, isValueOp{v, 1}, []Term{t}, Bounds{0, 1}) }

type isValueOp struct{ value, flip int }

func (isValueOp) Name() string                     { return "Truth" }
func (isValueOp) Shareable()                       {}
func (op isValueOp) New(_ *State, in []Input) Node { return &isValueNode{in[0], op} }

type isValueNode struct {
	in Input
	isValueOp
}

func (n *isValueNode) of(v int) int                        { return Bit(v == n.value) ^ n.flip }
func (n *isValueNode) Value(s *State) int                  { return n.of(s.At(n.in)) }
func (n *isValueNode) Watched(int) (int, bool)             { return n.value, true }
func (n *isValueNode) Shift(_ *State, _, old, now int) int { return n.of(now) - n.of(old) }

// ValueTestOf returns v if t is IsValue or IsNotValue of its argument and v, and whether it is the former.
func ValueTestOf(t Term) (v int, equal, ok bool) {
	op, ok := OpOf(t).(isValueOp)
	return op.value, op.flip == 0, ok
}
