package engine

import "math/bits"

// journal is a ring of the variables that moved last. It lets a copy of the values catch up in time
// proportional to the moves since, where a search saves its best solution after nearly every move.
type journal struct {
	ring  []int32
	moves uint64
}

func newJournal(variables int) journal {
	return journal{ring: make([]int32, 1<<bits.Len(uint(variables/8)))}
}

func (j *journal) record(id int32) {
	j.ring[j.moves&uint64(len(j.ring)-1)] = id
	j.moves++
}

// Moves returns how many times a variable has changed.
func (s *State) Moves() uint64 { return s.journal.moves }

// CatchUp updates a copy of Values that was taken when Moves returned since.
func (s *State) CatchUp(values []int, since uint64) {
	j := &s.journal
	if j.moves-since > uint64(len(j.ring)) {
		copy(values, s.Values())
		return
	}
	for ; since < j.moves; since++ {
		id := j.ring[since&uint64(len(j.ring)-1)]
		values[id] = s.value[id]
	}
}
