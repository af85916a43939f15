package engine

// IndexSet is a set of the numbers below some n, with constant-time changes and sampling. Probes must not touch it.
type IndexSet struct {
	members []int32
	place   []int32 // 1 + the index in members, or 0
}

// NewIndexSet returns an empty set.
func NewIndexSet(n int) IndexSet { return IndexSet{make([]int32, 0, n), make([]int32, n)} }

// Members returns the numbers in the set, in no set order, until its next change.
func (s *IndexSet) Members() []int32 { return s.members }

// Put adds i to the set or takes it out.
func (s *IndexSet) Put(i int32, in bool) {
	switch at := s.place[i]; {
	case in && at == 0:
		s.members = append(s.members, i)
		s.place[i] = int32(len(s.members))
	case !in && at != 0:
		last := s.members[len(s.members)-1]
		s.members[at-1], s.place[last] = last, at
		s.members, s.place[i] = s.members[:len(s.members)-1], 0
	}
}

// Clear empties the set, in time proportional to its size.
func (s *IndexSet) Clear() {
	for _, i := range s.members {
		s.place[i] = 0
	}
	s.members = s.members[:0]
}
