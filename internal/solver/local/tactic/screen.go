package tactic

// screen lets annealing refuse a move by its hard delta alone, where no usual gain in soft cost would make up for that.
// It takes a second probe for the moves that pass, and so is used only while it refuses many.
type screen struct {
	pays bool
	// Running means over a sample of the moves: the soft gain of those that break constraints and have any,
	// and the share that would be refused.
	gain, refused float64
}

func (s *screen) refuses(a *Annealing, hard int) bool {
	const unlikely = 6 // an energy that is accepted once in 400 times
	return hard > 0 && float64(a.hard.coldness*float64(hard)) > unlikely+float64(a.soft.coldness*s.gain)
}

func (s *screen) note(a *Annealing, hard, soft int) {
	const memory, worthwhile = 256, 0.4
	if hard > 0 && soft < 0 {
		s.gain += (float64(-soft) - s.gain) / memory
	}
	s.refused += (float64(btoi(s.refuses(a, hard))) - s.refused) / memory
	s.pays = s.refused > worthwhile
}
