package tactic

// Spent returns the part of the run's steps or time that is gone, or 0 if the walk knows of no such limit.
func (s *SearchState) Spent() float64 {
	if limited, ok := s.pace.(interface{ Spent() float64 }); ok {
		return limited.Spent()
	}
	return 0
}

// Outdone reports whether a better assignment than the model's is known.
func (s *SearchState) Outdone() bool {
	_, best := s.pace.Best()
	if violations := s.Model.Violations(); violations != best[0] {
		return best[0] < violations
	}
	for level, goal := range s.Model.Goals() {
		if loss := s.Model.GoalValue(level) * sign(goal); loss != best[1+level] {
			return best[1+level] < loss
		}
	}
	return false
}
