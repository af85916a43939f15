package engine

// Extreme is a [Shifter] for the least or the greatest of many inputs. It keeps a tournament between them,
// so a change costs the rounds whose winner it changes.
type Extreme struct {
	tree []int // the inputs times sign fill the second half
	sign int
}

// NewExtreme returns the least of one or more inputs if sign is 1, and the greatest if it is -1.
func NewExtreme(s *State, in []Input, sign int) *Extreme {
	tree := make([]int, 2*len(in))
	for slot, input := range in {
		tree[len(in)+slot] = sign * s.At(input)
	}
	for at := len(in) - 1; at > 0; at-- {
		tree[at] = min(tree[2*at], tree[2*at+1])
	}
	return &Extreme{tree, sign}
}

// Value returns the winner.
func (e *Extreme) Value(*State) int { return e.sign * e.tree[1] }

// Shift replays the rounds above one input.
func (e *Extreme) Shift(s *State, slot, _, now int) int {
	tree, before := e.tree, e.tree[1]
	for at, v := len(tree)/2+slot, e.sign*now; at > 0 && tree[at] != v; at /= 2 {
		s.Set(&tree[at], v)
		v = min(v, tree[at^1])
	}
	return e.sign * (tree[1] - before)
}

// fewestInTournament is the number of inputs from which a tournament beats reading them all.
const fewestInTournament = 7

// ExtremeNode is [NewExtreme], or a node without state where the inputs are few.
func ExtremeNode(s *State, in []Input, sign int) Node {
	if len(in) < fewestInTournament {
		return &fewExtreme{in, sign}
	}
	return NewExtreme(s, in, sign)
}

type fewExtreme struct {
	in   []Input
	sign int
}

func (n *fewExtreme) Value(s *State) int {
	least := Limit
	for _, in := range n.in {
		least = min(least, n.sign*s.At(in))
	}
	return n.sign * least
}

// ExtremeBounds bounds the least of one or more terms if sign is 1, and the greatest if it is -1.
func ExtremeBounds(terms []Term, sign int) Bounds {
	all := BoundsOf(terms[0])
	for _, t := range terms[1:] {
		b := BoundsOf(t)
		all = Bounds{sign * min(sign*all.Lo, sign*b.Lo), sign * min(sign*all.Hi, sign*b.Hi)}
	}
	return all
}
