package engine

import "slices"

// Followers are variables that each take the value of an expression. No expression may depend on its own variable
// or on a later one.
type Followers struct {
	s       *State
	vars    []int32
	sources []Input
	focus   uint64
	active  bool
	due     []int32 // in falling order
}

// NewFollowers makes vars[i] follow sources[i].
func NewFollowers(s *State, vars []int32, sources []Input) *Followers {
	f := &Followers{s: s, vars: vars, sources: sources, focus: s.newBit()}
	n := &node{inputs: sources, impl: observer(func(slot, _, _ int) { f.wake(int32(slot)) })}
	s.place(n)
	s.link([]*node{n})
	n.roots = 0 // commits need not come here
	s.paint(n.id, f.focus)
	return f
}

func (f *Followers) wake(slot int32) {
	if !f.active {
		return
	}
	if at, found := slices.BinarySearchFunc(f.due, slot, func(a, b int32) int { return int(b - a) }); !found {
		f.due = slices.Insert(f.due, at, slot)
	}
}

// Complete calls add for each follower that a move would change, with the value of its domain that is nearest
// to its expression. With all set, it also mends those that are out of step already.
func (f *Followers) Complete(ids []int32, values []int, all bool, add func(id int32, v int)) {
	s := f.s
	for slot := len(f.vars) - 1; all && slot >= 0; slot-- {
		f.due = append(f.due, int32(slot))
	}
	f.active = true
	s.Probe(f.focus)
	for i, id := range ids {
		s.Put(id, values[i])
	}
	for s.Settle(); len(f.due) > 0; s.Settle() {
		slot := f.due[len(f.due)-1]
		f.due = f.due[:len(f.due)-1]
		id := f.vars[slot]
		if v := s.Domain(id).Nearest(s.At(f.sources[slot])); v != s.value[id] && s.Movable(id) {
			s.Put(id, v)
			add(id, v)
		}
	}
	s.Drop()
	f.active = false
}
