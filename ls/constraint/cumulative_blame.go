package constraint

import "github.com/lslua/lslua/internal/engine"

// cumulativeWatch notes where commits have changed the profile, so that only the tasks there are blamed anew.
type cumulativeWatch struct {
	ledger *engine.Ledger
	strips strips
	spans  []span // its capacity is fixed
	moves  []int32
	all    bool // spans has overflowed, or the capacity has changed
	stale  bool
}

type span struct{ from, to int }

func (w *cumulativeWatch) moved(i int32, old, now task) {
	if w == nil {
		return
	}
	w.strips.move(i, old.start, now.start)
	if w.all = w.all || len(w.moves) == cap(w.moves); !w.all {
		w.spans, w.moves = append(w.spans, span{old.start, old.end()}, span{now.start, now.end()}), append(w.moves, i)
	}
}

// committed ends a commit. One that starts and ends without violation changes no blame.
func (w *cumulativeWatch) committed(violated, capacityChanged bool) {
	switch {
	case w == nil:
	case violated:
		w.all, w.stale = w.all || capacityChanged, true
		w.ledger.Later()
	case !w.stale:
		w.reset()
	}
}

func (w *cumulativeWatch) reset() {
	w.spans, w.moves, w.all, w.stale = w.spans[:0], w.moves[:0], false, false
}

func (n *cumulativeNode) InputBlame(_ *engine.State, slot int) int {
	if slot == len(n.in)-1 {
		return n.degree
	}
	return n.profile.relief(n.tasks[slot/slotsPerTask], max(0, n.capacity))
}

func (n *cumulativeNode) Track(_ *engine.State, l *engine.Ledger) {
	const tasksPerMove = 16 // with more moves than one for so many tasks, it is quicker to blame them all
	moves := 1 + len(n.tasks)/tasksPerMove
	n.watch = &cumulativeWatch{ledger: l, spans: make([]span, 0, 2*moves), moves: make([]int32, 0, moves)}
	n.watch.strips = newStrips(len(n.tasks), n.starts, n.longest, func(i int) int { return n.tasks[i].start })
}

func (n *cumulativeNode) Reblame(s *engine.State, l *engine.Ledger) {
	w := n.watch
	defer w.reset()
	l.Set(int32(len(n.in)-1), n.degree)
	if w.all {
		for i := range n.tasks {
			n.reblameTask(s, int32(i))
		}
		return
	}
	for _, i := range w.moves {
		n.reblameTask(s, i)
	}
	for _, changed := range w.spans {
		for i := range w.strips.near(changed.from, changed.to) {
			if t := n.tasks[i]; t.start < changed.to && t.end() > changed.from {
				n.reblameTask(s, i)
			}
		}
	}
}

func (n *cumulativeNode) reblameTask(s *engine.State, i int32) {
	first := i * slotsPerTask
	blame := n.InputBlame(s, int(first))
	for slot := first; slot < first+slotsPerTask; slot++ {
		n.watch.ledger.Set(slot, blame)
	}
}
