package luabind

import (
	"context"
	"errors"
	"sync"
	"time"
)

const (
	// grace is how long Lua code may take to notice a limit by itself.
	grace = 60 * time.Millisecond
	// epilogue is how long a script may take to print the result of a search that has used up its time.
	epilogue = 2 * time.Second
)

// watchdog stops a Lua state that runs on past a context's end or a deadline. It repeats the stop until it is
// released, since a callback that was merely unlucky gets a second try.
type watchdog struct {
	s       *state
	timer   *time.Timer
	unwatch func() bool

	mu                   sync.Mutex
	due, ended, earliest time.Time
	released             bool
}

func (s *state) watch(ctx context.Context) *watchdog {
	d := &watchdog{s: s}
	d.timer = time.AfterFunc(time.Hour, d.fire)
	d.timer.Stop()
	d.unwatch = context.AfterFunc(ctx, func() { d.change(func() { d.ended = time.Now() }) })
	return d
}

// limit sets the deadline, and takes back a stop for an earlier one.
func (d *watchdog) limit(due time.Time) {
	d.change(func() {
		d.due = due
		if d.ended.IsZero() {
			d.s.resume()
		}
	})
}

// reprieve takes back a stop that came during a search, and holds off the next.
func (d *watchdog) reprieve() {
	d.change(func() {
		d.earliest = time.Now().Add(epilogue)
		d.s.resume()
	})
}

func (d *watchdog) release() {
	d.unwatch()
	d.change(func() { d.released = true })
	d.s.resume()
}

func (d *watchdog) change(apply func()) {
	d.mu.Lock()
	defer d.mu.Unlock()
	apply()
	if wait, armed := d.remaining(); armed {
		d.timer.Reset(wait)
	} else {
		d.timer.Stop()
	}
}

func (d *watchdog) remaining() (wait time.Duration, armed bool) {
	due := d.due
	if due.IsZero() || !d.ended.IsZero() && d.ended.Before(due) {
		due = d.ended
	}
	return max(time.Until(due)+grace, time.Until(d.earliest)), !due.IsZero() && !d.released
}

func (d *watchdog) fire() {
	d.mu.Lock()
	defer d.mu.Unlock()
	wait, armed := d.remaining()
	if armed && wait <= 0 {
		d.s.vm.Stop(ErrStopped)
		d.s.spares.stop()
		wait = grace
	}
	if armed {
		d.timer.Reset(wait)
	}
}

// resume takes back a stop by a limit, but not one by an error.
func (s *state) resume() {
	if errors.Is(s.vm.Stopped(), ErrStopped) {
		s.vm.Resume()
	}
}

// stop ends the script. No pcall can catch that.
func (c call) stop(cause error) {
	c.s.vm.Stop(cause)
	c.s.vm.Poll()
}
