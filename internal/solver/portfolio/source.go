package portfolio

import (
	"sync/atomic"
	"time"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/repair"
	"github.com/lslua/lslua/ls"
)

// Link carries solutions between a problem and the model that local search moves.
type Link interface {
	// Assign gives a clone of the model the values of a solution of the problem.
	Assign(m *ls.Model, values []int)
	// Hints returns the values that a feasible solution of the model gives to the problem's variables.
	Hints(s *ls.Solution) []problem.Hint
}

// Frontend is the program that read a problem from a file. The file says what a solution is, so the front end hears
// of solutions and proofs, and ends the run by its context. Its methods are called from all walks.
type Frontend interface {
	Link
	// Found takes a solution of the problem that repair has found, by the named strategy.
	Found(values []int, by string)
	// Reached takes a feasible solution of the model. For a problem without a goal, local search then starts anew.
	Reached(s *ls.Solution)
	// Listed returns the variables by which the solutions of a problem without a goal differ,
	// and their values in the solutions from the given one on.
	Listed(from int) (shown []problem.Var, solutions [][]int)
	// Exhausted says that no solution is left, or no better one.
	Exhausted()
}

// Source is a problem that a front end has made a model of. Repair searches it in place of the model's own.
type Source struct {
	Problem *problem.Problem
	// Conflicts counts those of repair.
	Conflicts atomic.Int64

	frontend Frontend
	built    atomic.Pointer[repair.Searcher] // for the first walk that asks
}

// NewSource returns the source of a problem, and the same problem after propagation at the root, which is the
// better one to make a model of.
func NewSource(p *problem.Problem, seed uint64, interrupted func() bool) (source *Source, tight *problem.Problem) {
	// Local search waits meanwhile, and the encoding of a short model with wide domains can be vast.
	const patience, perConstraint = time.Second, 20 * time.Microsecond
	source = &Source{Problem: p}
	began := time.Now()
	deadline := began.Add(patience + time.Duration(len(p.Constraints))*perConstraint)
	searcher := repair.New(p, seed, func() bool { return interrupted() || time.Now().After(deadline) })
	if searcher == nil {
		return source, p
	}
	deadline = time.Now().Add(patience + time.Since(began))
	domains := searcher.Tighten()
	if searcher.Refuted() {
		return source, &problem.Problem{Refuted: true}
	}
	source.built.Store(searcher)
	return source, p.Tightened(domains)
}

// Attach makes Solve on the model search the source too, and report to the front end.
func (s *Source) Attach(m *ls.Model, frontend Frontend) {
	s.frontend = frontend
	engine.Reveal(m).Source = s
}

// SourceOf returns the source that is attached to a model, or nil.
func SourceOf(m *ls.Model) *Source {
	source, _ := engine.Reveal(m).Source.(*Source)
	return source
}
