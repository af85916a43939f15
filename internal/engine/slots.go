package engine

// Slots numbers the different variables and parameters of a fused node.
type Slots struct {
	Args    []Term
	Domains []*Domain
	slot    map[int32]int32
}

// Of returns the slot of the variable or parameter that t is a view of, and t's offset from it.
func (s *Slots) Of(t Term) (slot int32, offset int) {
	leaf, _ := LeafOf(t)
	slot, seen := s.slot[leaf.Node]
	if !seen {
		if s.slot == nil {
			s.slot = map[int32]int32{}
		}
		slot = int32(len(s.Args))
		s.slot[leaf.Node] = slot
		s.Args, s.Domains = append(s.Args, Term{t: t.t}), append(s.Domains, leaf.Domain)
	}
	return slot, t.offset
}

// Weights gives the members of a fused node their weights, and says which members each parameter weighs.
type Weights struct {
	coefs   []int
	params  []int32 // by member; -1 for none
	offset  []int
	users   Lists[int32] // by slot
	uniform bool
}

// NewWeights gives slots to the members' parameters. Call it after all variables have theirs.
func NewWeights(slots *Slots, members []Member) *Weights {
	n := len(members)
	w := &Weights{coefs: make([]int, n), params: make([]int32, n), offset: make([]int, n), uniform: true}
	for i, m := range members {
		w.coefs[i], w.params[i] = m.Coef, -1
		w.uniform = w.uniform && !m.Weighted() && m.Coef == w.coefs[0]
		if m.Weighted() {
			w.params[i], w.offset[i] = slots.Of(m.Weight)
		}
	}
	w.users = NewLists(len(slots.Args), func(add func(int32, int32)) {
		for i, slot := range w.params {
			if slot >= 0 {
				add(slot, int32(i))
			}
		}
	})
	return w
}

// Of returns the current weight of a member.
func (w *Weights) Of(s *State, in []Input, member int) int {
	if slot := w.params[member]; slot >= 0 {
		return w.coefs[member] * (s.At(in[slot]) + w.offset[member])
	}
	return w.coefs[member]
}

// Len returns the number of members.
func (w *Weights) Len() int { return len(w.coefs) }

// Uniform reports whether every member always has the same weight.
func (w *Weights) Uniform() bool { return w.uniform }

// Users returns the members that the parameter at slot weighs.
func (w *Weights) Users(slot int) []int32 { return w.users.Of(slot) }

// Coef returns how much a member's weight grows when its parameter grows by 1.
func (w *Weights) Coef(member int32) int { return w.coefs[member] }
