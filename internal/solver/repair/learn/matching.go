package learn

import "math/bits"

// MostMatched is the most variables, and the most values, that [Solver.Matching] takes. A set of either is one word.
const MostMatched = 64

// Matching removes the values that no assignment of different values uses, by Régin's method, and gives a Hall set as
// each reason. takes[i][v] says that variable i has the value v. Other constraints must see to it that each variable
// has one value and each value at most one variable, so this one may rest while it finds nothing.
func (s *Solver) Matching(takes [][]Lit) {
	n := len(takes)
	m := &matching{takes: takes, initial: make([]uint64, n), left: make([]uint64, n), reach: make([]uint64, n), value: make([]int, n)}
	var wakes []View
	for i, row := range takes {
		m.value[i] = unmatched
		for v, l := range row {
			if !s.Fails(l) {
				m.initial[i], wakes = m.initial[i]|1<<v, append(wakes, l.View.Neg())
			}
		}
	}
	s.add(&optional{propagator: m}, wakes...)
}

const unmatched = -1

type matching struct {
	takes         [][]Lit
	initial, left []uint64 // by variable: its values at first, and now
	reach         []uint64 // by variable: those whose value it could take, directly or by a chain of others

	// The matching is kept from call to call.
	value  []int
	holder [MostMatched]int
	held   uint64

	room []Lit
}

func (m *matching) propagate(s *Solver, _ int32) bool {
	m.look(s)
	return m.complete(s) && m.prune(s)
}

// look notes the values that are left, and unmatches the variables that have lost theirs.
func (m *matching) look(s *Solver) {
	for i, row := range m.takes {
		left := m.initial[i]
		s.Work += 1 + bits.OnesCount64(left)/8
		for rest := left; rest != 0; rest &= rest - 1 {
			if v := bits.TrailingZeros64(rest); s.Fails(row[v]) {
				left &^= 1 << v
			}
		}
		m.left[i] = left
		if v := m.value[i]; v != unmatched && left>>v&1 == 0 {
			m.value[i], m.held = unmatched, m.held&^(1<<v)
		}
	}
}

// complete matches every variable, or finds more of them than they have values.
func (m *matching) complete(s *Solver) bool {
	for i := range m.takes {
		var vars, values uint64
		if m.value[i] != unmatched {
			continue
		}
		matched := m.augment(i, &vars, &values)
		if !matched {
			return s.set(False, m.confined(s, vars))
		}
	}
	return true
}

// augment finds a value for variable i along a path of others that give way, and notes what it has visited.
func (m *matching) augment(i int, vars, values *uint64) bool {
	*vars |= 1 << i
	v := bits.TrailingZeros64(m.left[i] &^ m.held)
	for found := v < MostMatched; !found; found = m.augment(m.holder[v], vars, values) {
		untried := m.left[i] &^ *values
		if untried == 0 {
			return false
		}
		v = bits.TrailingZeros64(untried)
		*values |= 1 << v
	}
	m.value[i], m.holder[v], m.held = v, i, m.held|1<<v
	return true
}

// prune takes the values of each Hall set from the variables outside it.
func (m *matching) prune(s *Solver) bool {
	var open, loose uint64 // variables with several values, and those with one that is not matched
	for i, left := range m.left {
		m.reach[i] = 0
		if left&(left-1) != 0 {
			open |= 1 << i
		}
		if left&^m.held != 0 {
			loose |= 1 << i
		}
		for rest := left & m.held; rest != 0; rest &= rest - 1 {
			m.reach[i] |= 1 << m.holder[bits.TrailingZeros64(rest)]
		}
	}
	if open == loose {
		return true
	}
	s.Work += bits.OnesCount64(open) * len(m.reach) / 8
	for rest := open; rest != 0; rest &= rest - 1 { // Warshall's closure
		via := bits.TrailingZeros64(rest)
		for i, reach := range m.reach {
			m.reach[i] |= m.reach[via] & -(reach >> via & 1)
		}
	}
	for rest := open; rest != 0; rest &= rest - 1 {
		z := bits.TrailingZeros64(rest)
		if hall := m.reach[z]; hall&loose == 0 && !m.reserve(s, hall, m.value[z], open&^hall) {
			return false
		}
	}
	return true
}

// reserve takes a value of a Hall set from other variables.
func (m *matching) reserve(s *Solver, hall uint64, v int, others uint64) bool {
	var why reason
	for ; others != 0; others &= others - 1 {
		i := bits.TrailingZeros64(others)
		if m.left[i]>>v&1 == 0 {
			continue
		}
		if why.cause == decided {
			why = m.confined(s, hall)
		}
		if !s.set(m.takes[i][v].Not(), why) {
			return false
		}
	}
	return true
}

// confined returns the reason why some variables have no values but those that they have between them.
func (m *matching) confined(s *Solver, vars uint64) reason {
	var values uint64
	for rest := vars; rest != 0; rest &= rest - 1 {
		values |= m.left[bits.TrailingZeros64(rest)]
	}
	m.room = m.room[:0]
	for ; vars != 0; vars &= vars - 1 {
		i := bits.TrailingZeros64(vars)
		for gone := m.initial[i] &^ values; gone != 0; gone &= gone - 1 {
			m.room = append(m.room, m.takes[i][bits.TrailingZeros64(gone)].Not())
		}
	}
	s.Work += len(m.room) / 4
	return s.note(byNotes, 0, m.room)
}
