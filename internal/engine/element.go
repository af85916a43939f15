package engine

import "slices"

// Array returns a term that stands for all the cells. Any number of [Read] terms can share it, and a change to
// a cell wakes only those that are reading that cell. At least one cell must vary.
func Array(cells []Term) Term { return New(Expression, arrayOp{}, cells, Bounds{}) }

// Read returns the cell of an array at an index, counted from 0, which must stay within the array.
func Read(array, index Term, bounds Bounds) Term {
	return New(Expression, readOp{}, []Term{array, index}, bounds)
}

// IsRead reports whether t was made by [Read]. Its arguments are then the array and the index.
func IsRead(t Term) bool { return OpOf(t) == Op(readOp{}) }

type arrayOp struct{}

func (arrayOp) Name() string { return "Element" }

func (arrayOp) New(_ *State, in []Input) Node {
	return &arrayNode{cells: in, readers: make([]*readNode, len(in))}
}

type arrayNode struct {
	cells   []Input
	readers []*readNode // by cell, the head of a list
}

func (*arrayNode) Value(*State) int { return 0 }

func (a *arrayNode) Shift(s *State, slot, _, _ int) int {
	for r := a.readers[slot]; r != nil; r = r.next {
		if n := s.nodes[r.id]; n.roots&s.focus != 0 && !n.queued {
			s.queue.push(n)
		}
	}
	return 0
}

type readOp struct{}

func (readOp) Name() string { return "Element" }
func (readOp) Shareable()   {}

func (readOp) New(s *State, in []Input) Node {
	// The node that is being made gets the next number.
	r := &readNode{array: s.nodes[in[0].Node].impl.(*arrayNode), index: in[1], id: int32(len(s.nodes))}
	r.join(s.At(r.index))
	return r
}

type readNode struct {
	array      *arrayNode
	index      Input
	cell       int // the index as of the last commit
	next, prev *readNode
	id         int32
}

func (r *readNode) Recompute(s *State) int { return s.At(r.array.cells[s.At(r.index)]) }

func (r *readNode) Value(s *State) int {
	cell := s.At(r.index)
	if cell != r.cell && !s.probing {
		r.leave()
		r.join(cell)
	}
	return s.At(r.array.cells[cell])
}

func (r *readNode) join(cell int) {
	r.cell, r.next, r.prev = cell, r.array.readers[cell], nil
	if r.array.readers[cell] = r; r.next != nil {
		r.next.prev = r
	}
}

func (r *readNode) leave() {
	if r.prev != nil {
		r.prev.next = r.next
	} else {
		r.array.readers[r.cell] = r.next
	}
	if r.next != nil {
		r.next.prev = r.prev
	}
}

// Constants returns the values of the terms, if all of them are constants.
func Constants(terms []Term) ([]int, bool) {
	if slices.ContainsFunc(terms, func(t Term) bool { return t.t != nil }) {
		return nil, false
	}
	values := make([]int, len(terms))
	for i, t := range terms {
		values[i] = t.offset
	}
	return values, true
}
