package portfolio

import (
	"sync"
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

// Judge hears of the solutions and proofs for a problem from a file. The file says what a solution is, so the judge
// ends the run, by its context. Its methods are called from all walks.
type Judge interface {
	// Found takes a solution of the problem that repair has found, by the named strategy.
	Found(values []int, by string)
	// Listed returns the variables by which the solutions of a problem without a goal differ,
	// and their values in the solutions from the given one on.
	Listed(from int) (shown []problem.Var, solutions [][]int)
	// Exhausted says that no solution is left, or no better one.
	Exhausted()
}

// Frontend is the program that read a problem from a file, and has made a model of it.
type Frontend interface {
	Link
	Judge
	// Reached takes a feasible solution of the model. For a problem without a goal, local search then starts anew.
	Reached(s *ls.Solution)
}

// Source is a problem that a front end has made a model of. Repair searches it in place of the model's own.
type Source struct {
	Problem *problem.Problem
	// Conflicts counts those of repair.
	Conflicts atomic.Int64

	frontend  Frontend
	buildTime time.Duration // of the opener

	// The opener goes to the first walk that claims it.
	claimed atomic.Bool
	opening sync.Mutex
	opener  sourceSearcher
}

// sourceSearcher is a searcher that reports to a judge.
type sourceSearcher struct {
	*repair.Searcher
	excluded int   // how many listed solutions it knows
	last     []int // the last solution that it has found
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
	source.opener.Searcher, source.buildTime = searcher, time.Since(began)
	return source, p.Tightened(domains)
}

// Open lets repair search alone, for about as long as it would take to get local search going.
func (s *Source) Open(judge Judge, interrupted func() bool) {
	const (
		shortest = 150 * time.Millisecond // enough for most easy models, and hardly noticed on the others
		builds   = 3                      // a model and its first tactic take about this many times as long to build
	)
	end := time.Now().Add(max(shortest, builds*s.buildTime))
	s.open(judge, interrupted, func() bool { return time.Now().After(end) })
}

// OpenBeside lets repair search on a spare thread until Solve is ready to take over.
func (s *Source) OpenBeside(judge Judge, interrupted func() bool) {
	s.open(judge, interrupted, s.claimed.Load)
}

func (s *Source) open(judge Judge, interrupted, over func() bool) {
	s.opening.Lock()
	defer s.opening.Unlock()
	r := s.opener
	if r.Searcher == nil {
		return
	}
	s.opener = sourceSearcher{} // so that no walk gets one that has panicked
	r.Interrupted = interrupted
	for !interrupted() && !over() && !r.Spent() {
		r.excludeListed(s, judge)
		if r.Refuted() || r.ProvesOwnBest() {
			judge.Exhausted()
			break
		}
		r.step(s, judge)
	}
	s.opener = r
}

// claim returns the opener to the first caller, once that has ended its step.
func (s *Source) claim() sourceSearcher {
	taken := s.claimed.Swap(true)
	if taken {
		return sourceSearcher{}
	}
	s.opening.Lock()
	defer s.opening.Unlock()
	r := s.opener
	s.opener = sourceSearcher{}
	return r
}

// excludeListed tells the searcher of a problem without a goal which solutions are known.
func (r *sourceSearcher) excludeListed(s *Source, judge Judge) {
	if s.Problem.Goal != problem.Satisfy {
		return
	}
	shown, solutions := judge.Listed(r.excluded)
	for _, values := range solutions {
		r.Exclude(shown, values)
	}
	r.excluded += len(solutions)
}

// step makes one attempt, and returns its solution, if any.
func (r *sourceSearcher) step(s *Source, judge Judge) []int {
	before := r.Conflicts()
	values, by := r.Step()
	s.Conflicts.Add(int64(r.Conflicts() - before))
	if values != nil {
		r.last = values
		judge.Found(values, by)
	}
	return values
}

// sourcePromise scales the share of repair on a source, by the turns since local search last improved.
func sourcePromise(stalled float64) float64 {
	const (
		stall = 150 // turns that add the first share again
		most  = 3   // which leaves local search about a ninth of the time
	)
	return min(1+stalled/stall, most)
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
