package constraint

import (
	"math/bits"

	"github.com/lslua/lslua/internal/engine"
)

// marks is a set of places, a bit for each. Probes undo its changes.
type marks []int

func newMarks(places int) marks { return make(marks, places/64+1) }

func (m marks) put(s *engine.State, place int, marked bool) {
	word := &m[place>>6]
	s.Set(word, *word&^(1<<(place&63))|engine.Bit(marked)<<(place&63))
}

// from returns the first mark at or after a place, or -1.
func (m marks) from(place int) int {
	at := place >> 6
	if word := uint(m[at]) >> (place & 63); word != 0 {
		return place + bits.TrailingZeros(word)
	}
	for at++; at < len(m); at++ {
		if m[at] != 0 {
			return at<<6 + bits.TrailingZeros(uint(m[at]))
		}
	}
	return -1
}
