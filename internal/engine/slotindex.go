package engine

import "slices"

// SlotIndex finds the slot of a variable, for a [SwapRowDeltas]. Its zero value is ready for Prepare.
type SlotIndex struct {
	first int32
	slots []int32
}

// Prepare builds the index over a node's inputs, once.
func (x *SlotIndex) Prepare(s *State, in []Input) {
	if x.slots != nil {
		return
	}
	first, last := s.zero, int32(0)
	for _, input := range in {
		if s.isVariable(input.Node) {
			first, last = min(first, input.Node), max(last, input.Node)
		}
	}
	x.first, x.slots = first, slices.Repeat([]int32{-1}, max(1, int(last-first)+1))
	for slot, input := range in {
		if s.isVariable(input.Node) {
			x.slots[input.Node-first] = int32(slot)
		}
	}
}

// Span returns the first variable that the index covers, and their number.
func (x *SlotIndex) Span() (first int32, n int) { return x.first, len(x.slots) }

// Of returns the slot that reads a variable, or -1.
func (x *SlotIndex) Of(id int32) int {
	if at := uint(id - x.first); at < uint(len(x.slots)) {
		return int(x.slots[at])
	}
	return -1
}
