package heuristics

import "sync"

// meeting is where the walks of a repeatable run wait for each other and learn the best assignment of them all.
type meeting struct {
	over     sync.Cond
	interval int // in iterations
	expected int // the walks that have not ended
	present  int
	round    int
	best     *record // of the last round
	offered  *record // the best so far for this round
	by       int     // the walk that offered it
}

func (m *meeting) open(mu *sync.Mutex, walks, variables int) {
	// A meeting copies a solution, which should cost little beside the steps between meetings.
	m.over.L, m.expected, m.interval = mu, walks, max(2048, variables)
}

// offer puts forward the best of w. Of equals, that of an earlier round or else of the first walk counts.
func (m *meeting) offer(w *Walk) {
	if w.best.score[0] != unlimited && (m.offered == nil || w.best.beats(m.offered) || w.index < m.by && !m.offered.beats(&w.best)) {
		m.offered, m.by = w.best.snapshot(), w.index
	}
}

func (m *meeting) closeIfComplete() {
	if m.present >= m.expected {
		m.best, m.by, m.present = m.offered, -1, 0
		m.round++
		m.over.Broadcast()
	}
}

func (t *team) meet(w *Walk) {
	t.mu.Lock()
	defer t.mu.Unlock()
	m, round := &t.meeting, t.meeting.round
	m.offer(w)
	m.present++
	for m.closeIfComplete(); m.round == round; {
		m.over.Wait()
	}
	w.shared, w.meetAt = m.best, saturatedSum(w.meetAt, m.interval)
}

// leave lets the others meet without w.
func (t *team) leave(w *Walk) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if w.meetAt != unlimited {
		t.meeting.offer(w)
		t.meeting.expected--
		t.meeting.closeIfComplete()
	}
}
