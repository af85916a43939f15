package engine

// Weights and Satisfaction live here rather than in the catalogue because fusion and rows look through them.

// Weighted returns the constraint c with its degree multiplied by the expression w.
func Weighted(c, w Term) Term {
	if bad, failed := Failed(c, w); failed {
		return bad
	}
	bounds := BoundsOf(w)
	if bounds.Lo < 0 {
		return Failf("a weight can be as low as %d; give it a domain or a formula that is never negative", bounds.Lo)
	}
	if k, constant := Constant(w); constant && k > 0 {
		return Connect([]Term{c}, func(cs []Term) Term { return Sum(Constraint, cs, []int{k}, nil) })
	}
	return withPlain(New(Constraint, weightOp{}, []Term{c, w}, BoundsOf(c).Times(bounds)), Strict(c))
}

// IsWeighted reports whether t is its first argument under the second as a dynamic or zero weight.
func IsWeighted(t Term) bool { return OpOf(t) == Op(weightOp{}) }

type weightOp struct{}

func (weightOp) Name() string                  { return "Weight" }
func (weightOp) New(_ *State, in []Input) Node { return &weightNode{in[0], in[1]} }

type weightNode struct{ degree, weight Input }

func (n *weightNode) Value(s *State) int                     { return s.At(n.degree) * s.At(n.weight) }
func (n *weightNode) Inherits(slot int) bool                 { return slot == 0 }
func (n *weightNode) Blame(s *State, blameTable *BlameTable) { blameTable.Inherit(0, s.At(n.weight)) }

// Satisfaction returns c with its degree capped at 1.
func Satisfaction(c Term) Term {
	return Connect([]Term{c}, func(cs []Term) Term {
		b := BoundsOf(cs[0])
		return New(Constraint, satisfactionOp{}, cs, Bounds{min(b.Lo, 1), min(b.Hi, 1)})
	})
}

// IsSatisfaction reports whether t is the [Satisfaction] of its argument.
func IsSatisfaction(t Term) bool { return OpOf(t) == Op(satisfactionOp{}) }

type satisfactionOp struct{}

func (satisfactionOp) Name() string                  { return "Satisfaction" }
func (satisfactionOp) Shareable()                    {}
func (satisfactionOp) New(_ *State, in []Input) Node { return &satisfactionNode{in[0]} }

type satisfactionNode struct{ degree Input }

func (n *satisfactionNode) Value(s *State) int { return min(s.At(n.degree), 1) }
func (n *satisfactionNode) Inherits(int) bool  { return true }

func (n *satisfactionNode) Blame(_ *State, blameTable *BlameTable) {
	blameTable.Inherit(0, 1)
	blameTable.Cap(1)
}
