package engine

import "math/bits"

// Tally counts how many of a node's inputs have each value. It is a flat array where the values lie close,
// and a hash table where they do not. Probes undo its changes.
type Tally struct {
	counts []int32
	lo     int
	keys   []int // nil in the flat layout
	shift  uint
}

// FitsFlat reports whether an array over all values within bounds is in proportion to n things that have them.
func FitsFlat(bounds Bounds, n int) bool { return bounds.Hi-bounds.Lo < max(2048, 16*n) }

// NewTally returns the tally of the inputs, whose values lie within bounds.
func NewTally(s *State, in []Input, bounds Bounds) Tally {
	var t Tally
	if FitsFlat(bounds, len(in)) {
		t = Tally{counts: make([]int32, bounds.Hi-bounds.Lo+1), lo: bounds.Lo}
	} else {
		size := 4 << bits.Len(uint(len(in)))
		t = Tally{counts: make([]int32, size), keys: make([]int, size), shift: scatterShift(size)}
	}
	for _, input := range in {
		t.Enter(s, s.At(input))
	}
	return t
}

// Flat returns the counts of the values from v up, or nil in the hashed layout.
func (t *Tally) Flat(v int) []int32 {
	if t.keys != nil {
		return nil
	}
	return t.counts[v-t.lo:]
}

// Counts returns every count, among zeros and in no set order.
func (t *Tally) Counts() []int32 { return t.counts }

// Class returns a number below len(Counts()) that equal values share. Other values may share it too.
func (t *Tally) Class(v int) int {
	if t.keys != nil {
		return scatter(v, t.shift)
	}
	return v - t.lo
}

// Count returns how many inputs have the value v, which must lie within the bounds.
func (t *Tally) Count(v int) int {
	if t.keys != nil {
		return int(t.counts[t.find(v)])
	}
	return int(t.counts[v-t.lo])
}

// Enter counts one more v, and returns the count before.
func (t *Tally) Enter(s *State, v int) int {
	at := v - t.lo
	if t.keys != nil {
		at = t.find(v)
		s.Set(&t.keys[at], v)
	}
	cell := &t.counts[at]
	before := *cell
	s.Set32(cell, before+1)
	return int(before)
}

// Leave counts one v less, and returns the count after.
func (t *Tally) Leave(s *State, v int) int {
	if t.keys != nil {
		return t.leaveHashed(s, v)
	}
	cell := &t.counts[v-t.lo]
	s.Set32(cell, *cell-1)
	return int(*cell)
}

func (t *Tally) find(v int) int {
	at := scatter(v, t.shift)
	for t.counts[at] != 0 && t.keys[at] != v {
		at = (at + 1) & (len(t.keys) - 1)
	}
	return at
}

// leaveHashed closes the gap that a vanished value leaves, so that no search for a later one stops short.
func (t *Tally) leaveHashed(s *State, v int) int {
	gap, mask := t.find(v), len(t.keys)-1
	if left := t.counts[gap] - 1; left > 0 {
		s.Set32(&t.counts[gap], left)
		return int(left)
	}
	for at := (gap + 1) & mask; t.counts[at] != 0; at = (at + 1) & mask {
		if home := scatter(t.keys[at], t.shift); (at-home)&mask >= (at-gap)&mask {
			s.Set(&t.keys[gap], t.keys[at])
			s.Set32(&t.counts[gap], t.counts[at])
			gap = at
		}
	}
	s.Set32(&t.counts[gap], 0)
	return 0
}
