package problem

import "slices"

// matching gives each applicant one of the places on offer to it, by augmenting paths.
type matching struct {
	offers [][]int32 // by applicant
	room   []int     // by place: how many more it takes
	budget *int      // of offers to look at

	holders [][]int32 // by place
	held    []int32   // by applicant
	// The search for the applicant that visited[place]-1 names reached the place from the applicant via[place].
	visited, via []int32
}

// mayBeComplete reports whether every applicant gets a place, or the budget ran out before that was known.
func (m *matching) mayBeComplete() bool {
	m.holders, m.held = make([][]int32, len(m.room)), make([]int32, len(m.offers))
	m.visited, m.via = make([]int32, len(m.room)), make([]int32, len(m.room))
	for applicant := range int32(len(m.offers)) {
		if *m.budget < 0 {
			break
		}
		place := m.findRoom(applicant)
		if place < 0 {
			return false
		}
		m.shift(applicant, place)
	}
	return true
}

// findRoom searches breadth first for a place with room, through those who could give way. It returns -1 for none.
func (m *matching) findRoom(applicant int32) int32 {
	for queue := []int32{applicant}; len(queue) > 0; queue = queue[1:] {
		for _, place := range m.offers[queue[0]] {
			*m.budget--
			if m.visited[place] == applicant+1 {
				continue
			}
			m.visited[place], m.via[place] = applicant+1, queue[0]
			if m.room[place] > 0 {
				return place
			}
			queue = append(queue, m.holders[place]...)
		}
	}
	return -1
}

// shift moves everyone on the path one place along, which frees one for the applicant.
func (m *matching) shift(applicant, place int32) {
	m.room[place]--
	for {
		mover := m.via[place]
		left := m.held[mover]
		m.held[mover], m.holders[place] = place, append(m.holders[place], mover)
		if mover == applicant {
			return
		}
		m.holders[left] = slices.DeleteFunc(m.holders[left], func(holder int32) bool { return holder == mover })
		place = left
	}
}
