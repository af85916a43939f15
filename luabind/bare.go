package luabind

import (
	"errors"
	"iter"

	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

// A bare loop moves a model outside any search function. So that it is limited and reported like any search, a run
// begins at its first step, hands over its walk, and waits in a Go coroutine until the script is done with that.

// pulled is a run that waits for the script.
type pulled struct {
	resume   func()
	watchdog *watchdog
	result   heuristics.Result
	err      error
}

// pull begins a run. Its walk is over from the start if the host has run something else.
func (c call) pull(m *model, settings settings) *walk {
	r, p := c.prepare(m), &pulled{}
	next, resume := iter.Pull(func(yield func(*heuristics.Walk) bool) {
		p.result, p.err = r.search(m, func(w *heuristics.Walk) error {
			if w.Model() != m.closed {
				return errors.New("a loop outside a search function runs on one thread; pass it to ls.search as a function to use more")
			}
			yield(w)
			return nil
		}, settings)
	})
	w, _ := next()
	walk := m.newWalk(w)
	walk.pulled, p.resume, m.unrecorded = p, resume, false
	if w == nil {
		r.active, m.counted = m, true
		if p.err != nil {
			c.rethrow(walk.finish())
		}
		return walk
	}
	p.watchdog = c.s.watch(w.Context())
	return walk
}

// finish ends a pulled walk, and leaves the model at its best assignment.
func (w *walk) finish() error {
	p, m := w.pulled, w.m
	if p.watchdog != nil {
		p.watchdog.release()
	}
	w.end()
	p.resume()
	m.s.run.active = nil
	if p.result.Solution != nil && p.err == nil {
		m.closed.Restore(p.result.Solution)
	}
	return p.err
}

// suspend is [walk.finish] for a script that goes on from the assignment and the pins that it has.
func (w *walk) suspend() error {
	current, pinned := w.m.closed.Save(), []*ls.Var(nil)
	for x := range w.pinned {
		if x.Pinned() {
			pinned = append(pinned, x)
		}
	}
	err := w.finish()
	w.m.closed.Restore(current)
	for _, x := range pinned {
		err = errors.Join(err, x.Pin(x.Value()))
	}
	return err
}

// moving is called before each move.
func (m *model) moving(c call) {
	if !m.counted {
		m.step(c)
	}
}

// step counts a move as a step of a bare loop if the script has asked about the model since the last.
// Moves that merely set up an assignment do not count, up to one for each variable.
func (m *model) step(c call) {
	if m.asked {
		m.asked, m.unasked = false, 0
	} else if m.unasked < len(m.closed.Variables()) {
		m.unasked++
		m.unrecorded = m.walk == nil && !m.solved
		if m.walk != nil {
			m.walk.w.Record()
		}
		return
	}
	r := c.s.run
	if m.solved {
		if r.spent() != "" {
			c.stop(ErrStopped)
		}
		r.steps++
		return
	}
	if m.walk == nil {
		c.pull(m, settings{bare: true})
	}
	w := m.walk
	if w.w != nil && w.w.Next() {
		return
	}
	if w.pulled != nil && w.w == nil {
		c.rethrow(w.finish())
	} else if w.pulled != nil {
		c.rethrow(w.suspend())
		// With nothing left to find, the script may still have its reasons to move.
		if reason := w.pulled.result.StopReason; reason == heuristics.StopSolved || reason == heuristics.StopOptimal {
			m.solved = true
			return
		}
	}
	c.verify(m)
	c.stop(ErrStopped)
}

// currentWalk is ls.walk.
func (c call) currentWalk() int {
	c.s.looked = true
	m := c.s.model
	if c.given(1) {
		m = heldAt[*model](c, 1, modelKind)
	} else if c.s.unclosed != nil {
		m = c.s.unclosed
	} else if m == nil {
		c.failf("there is no model to walk on; make one with ls.model(), or run this script with --search")
	}
	if m.walk != nil && (m.walk.pulled == nil || m.counted && !c.given(2)) {
		if c.given(2) {
			c.failf("this walk has its options already; for a shorter stretch of it, use walk:within(steps, search)")
		}
		return c.give(m.walk.self)
	}
	settings := c.settings(2, m)
	settings.single = true
	w := c.pull(m, settings)
	m.counted = true
	return c.give(w.self)
}
