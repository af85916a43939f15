package flatzinc

import (
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"slices"
	"sync"

	"github.com/lslua/lslua/flatzinc/internal/lower"
	"github.com/lslua/lslua/flatzinc/internal/verify"
	"github.com/lslua/lslua/internal/solver/problem"
)

const localSearch = "local search"

// outcome is what a run has printed.
type outcome struct {
	Result
	byLocalSearch int
	// moved and defined count the local search's variables and the variables that it computes from those.
	moved, defined int
	conflicts      int
}

// printer checks each solution against the file, prints those that are new, and ends the run when it has enough.
type printer struct {
	*Model
	out    io.Writer
	log    *progressLog
	limit  int // of solutions; 0 for none
	target *int
	stop   context.CancelFunc
	// shown lists the variables by which two solutions of a satisfaction problem differ.
	shown []problem.Var

	mu      sync.Mutex
	outcome outcome
	loss    int     // of the last solution
	last    []int   // its values, which never change
	listed  [][]int // the values of the shown variables in each solution
	seen    map[string]bool
	text    []byte
	err     error
	closed  bool
}

func (m *Model) newPrinter(out io.Writer, o Options, log *progressLog, stop context.CancelFunc) *printer {
	p := &printer{Model: m, out: out, log: log, limit: o.Solutions, target: o.Target, stop: stop, seen: map[string]bool{}}
	if m.problem.Goal == problem.Satisfy && !o.All && o.Solutions == 0 {
		p.limit = 1
	}
	for _, output := range m.source.Outputs {
		p.shown = append(p.shown, lower.Vars(m.problem, output.Vars)...)
	}
	slices.Sort(p.shown)
	p.shown = slices.Compact(p.shown)
	return p
}

// wants reports whether a solution with that loss may be worth printing. The caller holds the lock.
func (p *printer) wants(loss int) bool {
	return !p.closed && (p.problem.Goal == problem.Satisfy || p.outcome.Solutions == 0 || loss < p.loss)
}

// Found prints a solution of the problem if it is new, or better than the last.
func (p *printer) Found(values []int, by string) {
	p.mu.Lock()
	defer p.mu.Unlock()
	loss, o := p.problem.Loss(values), &p.outcome
	if !p.wants(loss) {
		return
	}
	if p.problem.Goal == problem.Satisfy {
		isNew := p.list(values)
		if !isNew {
			return
		}
	}
	own := lower.Values(p.source, p.problem, values)
	if err := verify.Solution(p.source, own); err != nil {
		p.err = cmp.Or(p.err, fmt.Errorf("a fault in lslua's %s led to a wrong solution, which is not shown; please report it: %w", by, err))
		return
	}
	p.loss, p.last = loss, slices.Clone(values)
	o.Solutions++
	if by == localSearch {
		o.byLocalSearch++
	}
	if p.problem.Goal == problem.Satisfy {
		p.log.printf("a solution, by %s", by)
	} else {
		o.Objective = values[p.problem.Objective]
		p.log.printf("objective %d, by %s", o.Objective, by)
	}
	p.text = appendSolution(p.text[:0], p.source.Outputs, own)
	_, err := p.out.Write(p.text)
	p.err = cmp.Or(p.err, err)
	if p.problem.Goal != problem.Satisfy && p.reaches(p.bound()) {
		p.prove()
	}
	if err != nil || o.Solutions == p.limit || p.target != nil && p.reaches(*p.target) {
		p.end()
	}
}

// bound returns the best value in the objective's domain.
func (p *printer) bound() int {
	if p.problem.Goal == problem.Minimize {
		return p.problem.Hull(p.problem.Objective).Min
	}
	return p.problem.Hull(p.problem.Objective).Max
}

func (p *printer) reaches(objective int) bool {
	return p.outcome.Objective == objective || p.outcome.Objective < objective == (p.problem.Goal == problem.Minimize)
}

// list notes a solution of a satisfaction problem, unless it looks like an earlier one.
func (p *printer) list(values []int) bool {
	var key []byte
	shown := make([]int, len(p.shown))
	for i, x := range p.shown {
		shown[i], key = values[x], binary.AppendVarint(key, int64(values[x]))
	}
	if p.seen[string(key)] {
		return false
	}
	p.seen[string(key)], p.listed = true, append(p.listed, shown)
	return true
}

// Listed returns the shown variables, and their values in the solutions from the given one on.
func (p *printer) Listed(from int) (shown []problem.Var, solutions [][]int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.shown, p.listed[from:]
}

// Exhausted ends the run because nothing is left to find.
func (p *printer) Exhausted() { p.locked(p.prove) }

// prove claims no proof after a fault, nor if made-up bounds may have hidden a solution.
func (p *printer) prove() {
	if p.closed {
		return
	}
	switch o := &p.outcome; {
	case p.err != nil:
	case o.Solutions == 0:
		o.Complete = p.problem.CoversAny()
	case p.problem.Goal == problem.Satisfy:
		o.Complete = p.problem.CoversAll()
	default:
		o.Complete = p.problem.CoversBetter(o.Objective)
	}
	p.end()
}

func (p *printer) end() {
	p.closed = true
	p.stop()
}

func (p *printer) locked(f func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	f()
}

func (p *printer) fail(err error) { p.locked(func() { p.err = cmp.Or(p.err, err) }) }

// close returns what has been printed. Nothing more will be.
func (p *printer) close() (outcome, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.end()
	return p.outcome, p.err
}
