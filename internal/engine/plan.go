package engine

// plan is a root seen as a sum. The terms that have deltas of their own are asked directly;
// the rest are probed, under a focus that leaves the former out.
type plan struct {
	direct   Lists[directTerm] // by variable
	probed   []bool            // by variable; nil if nothing is direct
	focus    uint64
	swappers []swapTerm // nil unless they make up the whole root
}

type directTerm struct {
	rower  RowDeltas
	tabler RowTable // the same node, if its rows need no scaling
	coef   int
	slot   int32
	weight int32 // a parameter, or -1
}

type swapTerm struct {
	SwapRowDeltas
	coef int
}

func (r *Root) makePlan() *plan {
	s := r.s
	r.plan = &plan{}
	if s.general || !r.large() {
		return r.plan
	}
	shares, sums := s.decompose(r.in.Node, true)
	r.plan.swappers = s.swappers(shares, len(r.Variables()))

	var direct []share
	var rest []int32
	for _, part := range shares {
		if n, _ := s.rowerOf(part.id); n != nil {
			direct = append(direct, part)
		} else {
			rest = append(rest, part.id)
		}
	}
	if len(direct) == 0 {
		return r.plan
	}
	if len(rest) > 0 {
		if r.plan.focus = s.newBit(); r.plan.focus == commonBit {
			return r.plan
		}
		direct, rest = s.separate(direct, rest, r.plan.focus)
		for _, n := range sums {
			n.roots |= r.plan.focus
		}
	}
	r.plan.probed = s.usedBy(rest)
	r.plan.direct = NewLists(int(s.zero), func(add func(int32, directTerm)) {
		for _, part := range direct {
			n, weight := s.rowerOf(part.id)
			rower := s.meter.rower(n)
			tabler, _ := rower.(RowTable)
			if part.coef != 1 || weight >= 0 {
				tabler = nil
			}
			for slot, in := range n.inputs {
				if s.isVariable(in.Node) {
					add(in.Node, directTerm{rower, tabler, part.coef, int32(slot), weight})
				}
			}
		}
	})
	return r.plan
}

// separate paints the terms to be probed. A direct term that lies under one of them must be probed too.
func (s *State) separate(direct []share, rest []int32, bit uint64) ([]share, []int32) {
	for _, id := range rest {
		s.paint(id, bit)
	}
	// A weighted term is reached only if its own node is painted, so painting here disturbs no other.
	kept := direct[:0]
	for _, part := range direct {
		if s.nodes[part.id].roots&bit != 0 {
			rest = append(rest, part.id)
		} else {
			kept = append(kept, part)
		}
	}
	return kept, rest
}

// usedBy marks the variables that any of the nodes depends on.
func (s *State) usedBy(ids []int32) []bool {
	used := make([]bool, len(s.value))
	for _, top := range ids {
		s.walk(top, func(id int32) bool {
			fresh := !used[id]
			used[id] = true
			return fresh
		})
	}
	return used[:s.zero:s.zero]
}

// rowerOf returns the node at id, or the one under its dynamic weight, if that can give rows.
func (s *State) rowerOf(id int32) (n *node, weight int32) {
	n, weight = s.nodes[id], -1
	if n == nil {
		return nil, -1
	}
	if w, ok := n.impl.(*weightNode); ok && w.weight.Offset == 0 && s.nodes[w.weight.Node] == nil && !s.isVariable(w.weight.Node) {
		n, weight = s.nodes[w.degree.Node], w.weight.Node
	}
	if n == nil {
		return nil, -1
	}
	if _, ok := n.impl.(RowDeltas); !ok || !s.onDifferentLeaves(n) {
		return nil, -1
	}
	return n, weight
}

func (s *State) onDifferentLeaves(n *node) bool {
	leaves := 0
	for _, in := range n.inputs {
		if s.nodes[in.Node] != nil {
			return false
		}
		leaves += Bit(s.isVariable(in.Node))
	}
	s.walk(n.id, func(id int32) bool {
		leaves -= Bit(s.isVariable(id))
		return true
	})
	return leaves == 0
}

// swappers returns the terms if all have rows of swaps. Each is asked about every swap, so where there are many
// and most know neither variable, a probe is quicker.
func (s *State) swappers(shares []share, variables int) []swapTerm {
	const termsPerUse = 8 // terms asked for each that reads a given variable
	uses := 0
	for _, part := range shares {
		n := s.nodes[part.id]
		if n == nil {
			return nil
		}
		if _, ok := n.impl.(SwapRowDeltas); !ok || !s.onDifferentLeaves(n) {
			return nil
		}
		uses += len(n.inputs)
	}
	if len(shares)*variables > termsPerUse*uses {
		return nil
	}
	terms := make([]swapTerm, len(shares))
	for i, part := range shares {
		terms[i] = swapTerm{s.meter.swapRower(s.nodes[part.id]), part.coef}
	}
	return terms
}

func (r *Root) planned() *plan {
	if r.plan != nil {
		return r.plan
	}
	return r.makePlan()
}
