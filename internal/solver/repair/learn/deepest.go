package learn

import "slices"

// deepest is the longest branch without a conflict. Aiming at it again is Biere and Fleury's target phases.
type deepest struct {
	values   []int
	events   int
	followed bool
}

// GuideToDeepest makes the solver's own decisions aim at the longest branch that it has reached under this guide.
// With anew, the next branch counts as the longest.
func (s *Solver) GuideToDeepest(anew bool) {
	d := &s.deepest
	if len(d.values) < s.Variables() {
		d.values = slices.Clone(s.saved)
	}
	if anew {
		d.events = 0
	}
	s.guide, d.followed = d.values, true
}

// noteDeepest is called at a conflict, which the levels before the last are free of.
func (s *Solver) noteDeepest() {
	d := &s.deepest
	if !d.followed || len(s.levels) == 0 || s.levels[len(s.levels)-1].trail <= d.events {
		return
	}
	d.events = s.levels[len(s.levels)-1].trail
	s.Work += d.events / 4
	for i := range d.events {
		if e := &s.trail[i]; e.view&1 == 0 {
			d.values[e.view/2] = max(d.values[e.view/2], e.now)
		} else {
			d.values[e.view/2] = min(d.values[e.view/2], -e.now)
		}
	}
}
