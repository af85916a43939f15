package engine

// trail remembers what a probe overwrote.
type trail struct {
	wide   []undo[int]
	narrow []undo[int32]
}

type undo[T int | int32] struct {
	cell *T
	old  T
}

func newTrail() trail {
	const room = 1024
	return trail{make([]undo[int], 0, room), make([]undo[int32], 0, room)}
}

// Set writes a cell of a node, in a way that a probe undoes.
func (s *State) Set(cell *int, v int) {
	if s.probing {
		s.trail.wide = append(s.trail.wide, undo[int]{cell, *cell})
	}
	*cell = v
}

// Set32 is Set for narrow cells.
func (s *State) Set32(cell *int32, v int32) {
	if s.probing {
		s.trail.narrow = append(s.trail.narrow, undo[int32]{cell, *cell})
	}
	*cell = v
}

func (t *trail) rewind() {
	for wide, i := t.wide, len(t.wide)-1; i >= 0; i-- {
		*wide[i].cell = wide[i].old
	}
	for narrow, i := t.narrow, len(t.narrow)-1; i >= 0; i-- {
		*narrow[i].cell = narrow[i].old
	}
	t.wide, t.narrow = t.wide[:0], t.narrow[:0]
}
