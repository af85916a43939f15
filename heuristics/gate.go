package heuristics

// gate holds back all walks but the first while that one opens the search on a large model. Each of them would take
// as long over the same descent, and need a clone for it.
type gate struct {
	open      chan struct{} // nil if nobody waits
	passed    bool          // the run goes on
	iteration int
	best      *record // nil if the first walk has none yet
}

// letIn lets the other walks join the first, or, if the run is over, go home.
func (w *Walk) letIn(passed bool) {
	t := w.team
	if g := &t.gate; w.index == 0 && g.open != nil && !g.passed {
		g.passed, g.iteration = passed, w.iteration
		if passed && w.iteration > 0 {
			g.best = w.best.snapshot()
		}
		w.planMeeting()
		close(g.open)
	}
}

// enter waits for the gate, and reports whether the walk is to run.
func (w *Walk) enter() bool {
	g := &w.team.gate
	if g.open == nil {
		w.planMeeting()
		return true
	}
	if w.index == 0 {
		return true
	}
	<-g.open
	if g.best != nil {
		w.best, w.start, w.iteration, w.late = *g.best.snapshot(), g.best.solution, g.iteration, true
	}
	w.planMeeting()
	return g.passed
}

func (w *Walk) planMeeting() {
	if t := w.team; t.repeatable() && len(t.walks) > 1 {
		w.meetAt = saturatedSum(w.iteration, t.meeting.interval)
		w.due.Store(0)
	}
}
