// Package learn searches by propagation and backtracking, and learns a clause from each conflict.
//
// Every fact is a bound on an integer variable, and a Boolean is a variable from 0 to 1. Constraints are added
// at the root, before any decision.
package learn

import (
	"math/rand/v2"
	"slices"

	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// View is a variable if it is even, and the negation of the variable before it if it is odd.
type View int32

// Neg returns the view whose value is minus this one's.
func (x View) Neg() View { return x ^ 1 }

// AtLeast returns the literal x ≥ v.
func (x View) AtLeast(v int) Lit { return Lit{x, v} }

// AtMost returns the literal x ≤ v.
func (x View) AtMost(v int) Lit { return Lit{x ^ 1, -v} }

// Lit says that a view is at least Min.
type Lit struct {
	View View
	Min  int
}

// Not returns the opposite bound.
func (l Lit) Not() Lit { return Lit{l.View ^ 1, 1 - l.Min} }

// True and False are bounds on variable 0, which is always 0.
var (
	True  = Lit{}
	False = True.Not()
)

// Solver holds constraints, the bounds of the current branch, and what it has learnt.
type Solver struct {
	Rand *rand.Rand
	// Interrupted is asked now and then whether to give up.
	Interrupted func() bool
	// OnBounds makes the solver decide the bounds that conflicts turn on, before it gives any integer a value.
	OnBounds bool
	// Conflicts and Work count what the solver has done. A unit of work is roughly a visit to one constraint.
	Conflicts, Work int

	// By view.
	lower, root []int
	floor       []int // the bounds that analysis takes for granted: the root's, or those under the assumptions
	floorRoom   []int
	latest      []int32 // the last event, or -1
	listeners   []listeners

	// By variable.
	channels []*channel
	order    activityHeap
	pivots   pivots
	saved    []int
	guide    []int
	deepest  deepest

	trail      []event
	head       int // the first event that has not been passed on
	notes      []Lit
	levels     []checkpoint
	decisions  int
	floorLevel int // 1 under assumptions, and else 0

	clauses            clauseStore
	linears            []linear
	gauges             []gauge    // by linear
	spent              []spending // what the branch has taken from their slacks
	fans               []fan
	exclusions         [][]atom
	propagators        []scheduled
	moved, cheap, dear queue // of fans, linears and propagators

	conflict []Lit
	analysis analysis
	refuted  bool
	nextPoll int
	warmth   int32 // keeps the reads of warmUp from being optimized away
}

// New returns a solver without constraints.
func New(seed uint64) *Solver {
	s := &Solver{Rand: rand.New(rand.NewPCG(seed, 0x6c736c7561)), Interrupted: func() bool { return false }}
	s.order.step, s.pivots.order.step = 1, 1
	s.NewVar(intset.Of(0))
	return s
}

// NewVar adds a variable with a domain that is not empty.
func (s *Solver) NewVar(domain intset.Set) View {
	x := View(len(s.lower))
	s.lower, s.root = push(s.lower, domain.Min(), -domain.Max()), push(s.root, domain.Min(), -domain.Max())
	s.latest = push(s.latest, -1, -1)
	s.floor, s.listeners = s.root, push(s.listeners, listeners{}, listeners{})
	s.channels, s.saved = push(s.channels, nil), push(s.saved, domain.Min())
	if len(domain) > 1 {
		s.channelOf(x).domain = domain
	}
	s.order.grow()
	return x
}

// push is append that always doubles. Growing long lists by a quarter, as that does, is most of the time of a build.
func push[T any](list []T, items ...T) []T {
	if len(list)+len(items) > cap(list) {
		list = slices.Grow(list, len(list)+len(items))
	}
	return append(list, items...)
}

var zeroOrOne = intset.Range(0, 1)

// NewBool adds a Boolean.
func (s *Solver) NewBool() Lit { return s.NewVar(zeroOrOne).AtLeast(1) }

// Variables returns the number of variables.
func (s *Solver) Variables() int { return len(s.saved) }

// Min returns the lower bound of x on the current branch.
func (s *Solver) Min(x View) int { return s.lower[x] }

// Max returns the upper bound of x on the current branch.
func (s *Solver) Max(x View) int { return -s.lower[x^1] }

// Fixed reports whether the bounds of x meet.
func (s *Solver) Fixed(x View) bool { return s.lower[x] == -s.lower[x^1] }

// Holds reports whether the current bounds imply l.
func (s *Solver) Holds(l Lit) bool { return s.lower[l.View] >= l.Min }

// Fails reports whether the current bounds rule l out.
func (s *Solver) Fails(l Lit) bool { return -s.lower[l.View^1] < l.Min }

// Node is a place in the search tree. Its zero value is the root.
type Node struct{ level, decision int }

// Node returns the end of the current branch.
func (s *Solver) Node() Node {
	if len(s.levels) == 0 {
		return Node{}
	}
	return Node{len(s.levels), s.levels[len(s.levels)-1].decision}
}

// Below reports whether the current branch goes through n.
func (s *Solver) Below(n Node) bool {
	return n.level == 0 || n.level <= len(s.levels) && s.levels[n.level-1].decision == n.decision
}

// Refuted reports whether the constraints have been shown to have no solution.
func (s *Solver) Refuted() bool { return s.refuted }

func (s *Solver) atLeast(x View) Lit { return Lit{x, s.lower[x]} }
func (s *Solver) atMost(x View) Lit  { return Lit{x ^ 1, s.lower[x^1]} }
