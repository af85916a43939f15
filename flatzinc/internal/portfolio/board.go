package portfolio

import (
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/lslua/lslua/flatzinc/internal/verify"
	"github.com/lslua/lslua/internal/parse"
	"github.com/lslua/lslua/internal/solver/problem"
)

const localSearch = "local search"

// board is where workers hand in solutions. It checks each one, and ends the run.
type board struct {
	ctx      context.Context
	cancel   context.CancelFunc
	done     atomic.Bool
	source   *parse.Model
	p        *problem.Problem
	settings *Settings
	// shown lists the variables by which two solutions of a satisfaction problem differ.
	shown []problem.Var

	best atomic.Pointer[[]int]

	mu      sync.Mutex
	outcome Outcome
	listed  [][]int // the values of the shown variables in each solution
	seen    map[string]bool
	err     error
	closed  bool
}

func newBoard(ctx context.Context, source *parse.Model, p *problem.Problem, s *Settings) *board {
	b := &board{source: source, p: p, settings: s, seen: map[string]bool{}}
	b.ctx, b.cancel = context.WithCancel(ctx)
	context.AfterFunc(b.ctx, func() { b.done.Store(true) })
	for _, out := range source.Outputs {
		for _, x := range out.Vars {
			b.shown = append(b.shown, p.Of[x])
		}
	}
	slices.Sort(b.shown)
	b.shown = slices.Compact(b.shown)
	return b
}

func (b *board) stopped() bool { return b.done.Load() }

func (b *board) stop() {
	b.done.Store(true)
	b.cancel()
}

// incumbent returns the best solution of a problem with an objective, or nil.
func (b *board) incumbent() []int {
	if best := b.best.Load(); best != nil {
		return *best
	}
	return nil
}

func (b *board) beats(loss int) bool {
	best := b.incumbent()
	return best == nil || loss < b.p.Loss(best)
}

// offer hands in a solution, and reports whether it was new.
func (b *board) offer(values []int, by string) bool {
	if !b.beats(b.p.Loss(values)) {
		return false
	}
	expanded := b.p.Expand(values)
	if err := verify.Solution(b.source, expanded); err != nil {
		b.fail(fmt.Errorf("a fault in lslua's %s led to a wrong solution, which is not shown; please report it: %w", by, err))
		return false
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	o, s := &b.outcome, b.settings
	if b.closed || o.Complete || !b.beats(b.p.Loss(values)) || s.Solutions > 0 && o.Solutions == s.Solutions {
		return false
	}
	if b.p.Goal != parse.Satisfy {
		b.best.Store(&values)
		o.Objective = values[b.p.Objective]
		s.Logf("objective %d, by %s", o.Objective, by)
	} else if b.list(values) {
		s.Logf("a solution, by %s", by)
	} else {
		return false
	}
	if o.Solutions++; by == localSearch {
		o.ByLocalSearch++
	}
	if err := s.Found(expanded); err != nil {
		b.err, b.closed = cmp.Or(b.err, err), true
	}
	if b.closed || o.Solutions == s.Solutions || b.onTarget(o.Objective) {
		b.stop()
	}
	return true
}

func (b *board) onTarget(objective int) bool {
	target := b.settings.Target
	return target != nil && (b.p.Goal == parse.Minimize && objective <= *target || b.p.Goal == parse.Maximize && objective >= *target)
}

// list notes a solution of a satisfaction problem, unless it looks like an earlier one.
func (b *board) list(values []int) bool {
	var key []byte
	shown := make([]int, len(b.shown))
	for i, x := range b.shown {
		shown[i], key = values[x], binary.AppendVarint(key, int64(values[x]))
	}
	if b.seen[string(key)] {
		return false
	}
	b.seen[string(key)], b.listed = true, append(b.listed, shown)
	return true
}

func (b *board) listedFrom(first int) [][]int {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.listed[first:]
}

// prove ends the run because nothing is left to find. That is no proof after a fault, or within made-up bounds.
func (b *board) prove() {
	b.note(func(o *Outcome) { o.Complete = !b.p.Clamped && b.err == nil })
	b.stop()
}

func (b *board) note(change func(*Outcome)) {
	b.mu.Lock()
	defer b.mu.Unlock()
	change(&b.outcome)
}

func (b *board) fail(err error) { b.note(func(*Outcome) { b.err = cmp.Or(b.err, err) }) }

func (b *board) close() (Outcome, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.closed = true
	return b.outcome, b.err
}
