package problem

import "github.com/lslua/lslua/internal/solver/problem/intset"

// AllDifferent says that no two operands have the same value, unless it is one of Except.
type AllDifferent[V any] struct {
	Vars   []V
	Except intset.Set
}

func (f AllDifferent[V]) flat(o *operands[V]) Form[Var] {
	return AllDifferent[Var]{o.list(f.Vars), f.Except}
}

// Cardinality says that Values[k] occurs from Least[k] to Most[k] times. The values differ, and others are free.
type Cardinality[V any] struct {
	Vars                []V
	Values, Least, Most []int
}

func (f Cardinality[V]) flat(o *operands[V]) Form[Var] {
	return Cardinality[Var]{o.list(f.Vars), f.Values, f.Least, f.Most}
}

// Packing says that each item is in one of the Bins, and that the weight in the k-th least of them is at most
// Limits[k], or if Exact is set, equal to it. No weight is negative.
type Packing[V any] struct {
	Items   []V
	Weights []int
	Bins    intset.Set
	Limits  []V
	Exact   bool
}

func (f Packing[V]) flat(o *operands[V]) Form[Var] {
	return Packing[Var]{o.list(f.Items), f.Weights, f.Bins, o.list(f.Limits), f.Exact}
}

// Circuit says that going from each node to its Next is one tour of all. The value First names the first node.
// If it is Partial, a node that names itself is left out.
type Circuit[V any] struct {
	Next    []V
	First   int
	Partial bool
}

func (f Circuit[V]) flat(o *operands[V]) Form[Var] {
	return Circuit[Var]{o.list(f.Next), f.First, f.Partial}
}

// Inverse says that F[i] is FirstOfG+j exactly when G[j] is FirstOfF+i, and that each operand names a place.
type Inverse[V any] struct {
	F, G               []V
	FirstOfF, FirstOfG int
}

func (f Inverse[V]) flat(o *operands[V]) Form[Var] {
	return Inverse[Var]{o.list(f.F), o.list(f.G), f.FirstOfF, f.FirstOfG}
}

// Table says that one or more operands spell one of the rows, which stand one after the other in Cells.
type Table[V any] struct {
	Vars  []V
	Cells []int
}

func (f Table[V]) flat(o *operands[V]) Form[Var] { return Table[Var]{o.list(f.Vars), f.Cells} }

// Transition is one arc of an automaton.
type Transition struct{ From, Symbol, To int }

// Regular says that the operands, read in order, can lead from Start to an Accepting state.
type Regular[V any] struct {
	Vars        []V
	Start       int
	Accepting   intset.Set
	Transitions []Transition
}

func (f Regular[V]) flat(o *operands[V]) Form[Var] {
	return Regular[Var]{o.list(f.Vars), f.Start, f.Accepting, f.Transitions}
}

// Lex says that Left comes before Right, which is as long, in dictionary order, or unless Strict is set equals it.
type Lex[V any] struct {
	Left, Right []V
	Strict      bool
}

func (f Lex[V]) flat(o *operands[V]) Form[Var] {
	return Lex[Var]{o.list(f.Left), o.list(f.Right), f.Strict}
}

// Cumulative says that the tasks that run at one time demand no more than the Capacity, and that this is
// not negative. Durations and demands never are.
type Cumulative[V any] struct {
	Starts, Durations, Demands []V
	Capacity                   V
}

func (f Cumulative[V]) flat(o *operands[V]) Form[Var] {
	return Cumulative[Var]{o.list(f.Starts), o.list(f.Durations), o.list(f.Demands), o.one(f.Capacity)}
}

// Disjunctive says that no two tasks run at the same time. Durations are never negative, and 0 takes no room.
type Disjunctive[V any] struct{ Starts, Durations []V }

func (f Disjunctive[V]) flat(o *operands[V]) Form[Var] {
	return Disjunctive[Var]{o.list(f.Starts), o.list(f.Durations)}
}

// NoOverlap says that no two rectangles overlap. Sizes are never negative, and 0 takes no room.
type NoOverlap[V any] struct{ X, Y, Widths, Heights []V }

func (f NoOverlap[V]) flat(o *operands[V]) Form[Var] {
	return NoOverlap[Var]{o.list(f.X), o.list(f.Y), o.list(f.Widths), o.list(f.Heights)}
}
