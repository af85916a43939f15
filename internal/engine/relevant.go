package engine

// Blame on an expression falls on all of its variables alike, which is cheap to keep up and serves a search.
// An explanation is made once, and can afford to ask which of them have a part in the present value.

// Direction says what is wrong with a value.
type Direction int

// Multiplying by the sign of a coefficient gives the direction of a sum's term.
const (
	TooLow  Direction = -1
	Either  Direction = 0
	TooHigh Direction = 1
)

// Selective is an Op of which, at any time, only some arguments matter.
type Selective interface {
	Op
	// Select calls matters for each argument that has a part in what is wrong, and says what is wrong with that.
	Select(values []int, wrong Direction, matters func(slot int, wrong Direction))
}

// Narrow is an Op that reads only a part of what the node of its first argument keeps, such as one of its lists.
type Narrow interface {
	Op
	// Concerned returns the variables behind that part.
	Concerned(source Node) []Term
}

// Relevant adds to a set the variables that have a part in what is wrong with t. It must be compiled in s,
// which must be general.
func (s *State) Relevant(t Term, wrong Direction, set map[int32]bool) {
	type visit struct {
		t     *term
		wrong Direction
	}
	var stack []visit
	seen := map[visit]bool{}
	push := func(a Term, wrong Direction) {
		if _, isLeaf := OpOf(a).(leafOp); isLeaf {
			set[a.t.leaf] = true
		} else if v := (visit{a.t, wrong}); a.t != nil && !seen[v] {
			seen[v], stack = true, append(stack, v)
		}
	}
	for push(t, wrong); len(stack) > 0; {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		s.pushRelevant(top.t, top.wrong, push)
	}
}

func (s *State) pushRelevant(t *term, wrong Direction, push func(Term, Direction)) {
	switch op := t.op.(type) {
	case *sumOp:
		for slot, a := range t.args {
			if w := wrong * Direction(Sign(op.coef(slot))); op.coef(slot) != 0 && !s.atBest(a, w) {
				push(a, w)
			}
		}
	case alias, weightOp, satisfactionOp:
		push(t.args[0], wrong)
	case readOp:
		index, _ := s.lookup(t.args[1])
		push(t.args[1], Either)
		push(t.args[0].t.args[s.At(index)], wrong)
	case Narrow:
		hub, _ := s.lookup(t.args[0])
		for _, x := range op.Concerned(s.NodeAt(hub)) {
			push(x, Either)
		}
	case Selective:
		op.Select(s.ArgumentValues(Term{t: t}), wrong, func(slot int, w Direction) { push(t.args[slot], w) })
	default:
		blamer := s.violatedBlamer(t, wrong)
		for slot, a := range t.args {
			if blamer == nil || blamer.InputBlame(s, slot) > 0 {
				push(a, wrong*Direction(Bit(KindOf(a) == Constraint)))
			}
		}
	}
}

// atBest reports whether a term is at the bound where it does the least harm. A sum that was flattened has no value.
func (s *State) atBest(t Term, wrong Direction) bool {
	in, compiled := s.lookup(t)
	return compiled && (wrong == TooHigh && s.At(in) == BoundsOf(t).Lo || wrong == TooLow && s.At(in) == BoundsOf(t).Hi)
}

// violatedBlamer returns the node of t if that is a false constraint that knows which of its inputs are at fault.
func (s *State) violatedBlamer(t *term, wrong Direction) InputBlamer {
	in := s.compiled[t]
	if t.kind != Constraint || wrong == TooLow || s.At(in) == 0 || s.nodes[in.Node] == nil {
		return nil
	}
	blamer, _ := s.nodes[in.Node].impl.(InputBlamer)
	return blamer
}

// ArgumentValues returns the values of the arguments of a term that is no sum, and is compiled in a general state.
func (s *State) ArgumentValues(t Term) []int {
	values := make([]int, len(Args(t)))
	for slot, a := range Args(t) {
		in, _ := s.lookup(a)
		values[slot] = s.At(in)
	}
	return values
}
