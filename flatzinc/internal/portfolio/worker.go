package portfolio

import (
	"time"

	"github.com/lslua/lslua/internal/parse"
	"github.com/lslua/lslua/internal/solver/repair"
)

// worker is one thread of a run.
type worker struct {
	*run
	seed uint64

	repairer *repair.Searcher
	built    bool
	excluded int
	// overdue is when the repairer must give up what it is doing, unless that is the zero time.
	overdue time.Time
}

func (r *run) newWorker(index int) *worker { return &worker{run: r, seed: r.Seed + uint64(index)<<32} }

// searcher returns the worker's own repairer, or nil if the problem is too large for one. If it was not
// ready in time, the next call tries again.
func (w *worker) searcher() *repair.Searcher {
	if !w.built {
		w.repairer = repair.New(w.p, w.seed, w.interrupted)
		w.built = w.repairer != nil || !w.interrupted()
	}
	return w.repairer
}

func (w *worker) interrupted() bool {
	return w.stopped() || !w.overdue.IsZero() && time.Now().After(w.overdue)
}

// tighten sets the run's tight problem.
func (w *worker) tighten() {
	defer close(w.tightened)
	if w.Threads == 1 || w.Search != nil {
		// Local search has to wait meanwhile, and the repairer of a short model with wide domains can be vast.
		const perConstraint = 20 * time.Microsecond
		w.overdue = time.Now().Add(patience/2 + time.Duration(len(w.p.Constraints))*perConstraint)
	}
	if s := w.searcher(); s != nil {
		w.overdue = time.Now().Add(patience/2 + time.Since(w.began))
		domains := s.Tighten()
		if !s.Finished() {
			w.tight = w.p.Tightened(domains)
		}
		if s.Finished() || w.tight.Refuted {
			w.prove()
		}
		w.Logf("%d of %d constraints are left after propagation", len(w.tight.Constraints), len(w.source.Constraints))
	}
}

// repairUntil runs the repairer until about the given time, or with the zero time to the end of the run.
// It reports whether that found a solution.
func (w *worker) repairUntil(end time.Time) (found bool) {
	if w.overdue = end; !end.IsZero() {
		// A step that is cut short is lost, so it may overrun.
		w.overdue = end.Add(time.Until(end) + time.Since(w.began))
	}
	defer w.survive(func() { w.repairer, w.built = nil, true })
	s := w.searcher()
	for s != nil && !w.stopped() && (end.IsZero() || time.Now().Before(end)) {
		if w.p.Goal == parse.Satisfy {
			for _, shown := range w.listedFrom(w.excluded) {
				s.Exclude(w.shown, shown)
				w.excluded++
			}
		} else if best := w.incumbent(); best != nil {
			s.Adopt(best)
		}
		before := s.Conflicts()
		values, by := s.Step()
		w.note(func(o *Outcome) { o.Conflicts += s.Conflicts() - before })
		if values != nil && w.offer(values, by) {
			found = true
		}
		if s.Finished() {
			w.prove()
		}
	}
	return found
}
