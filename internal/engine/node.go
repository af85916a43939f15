package engine

// Input is where a node reads one of its arguments: the value of a node, plus a constant.
type Input struct {
	Node   int32
	Offset int
}

// Node is the changing part of an object. With no other method, Value is called again whenever an input
// has changed, after all of them have settled.
//
// Whatever a node changes in itself during a probe, it must change through [State.Set] and its kin, which the
// engine undoes. Things that a probe does not need, such as blame, are best kept up only outside [State.Probing].
type Node interface {
	Value(s *State) int
}

// Listener is a node that hears of each change to an input before Value is called.
//
// Changes arrive one slot at a time, and other inputs may already have values that the node has not yet heard
// of. So Notify must not read other inputs from the state: it keeps its own copy, or leaves that to Value.
type Listener interface {
	Node
	Notify(s *State, slot, old, now int)
}

// Shifter is a node that can say at once how much a change to one input moves its value.
// Value is called only when the node is made. Shift has the same limits as [Listener.Notify],
// unless every input is a different variable: those change and are announced one by one.
type Shifter interface {
	Node
	Shift(s *State, slot, old, now int) int
}

// Watcher is a node that needs to hear of some inputs only when they take or leave one value.
type Watcher interface {
	Node
	Watched(slot int) (value int, ok bool)
}

// RowDeltas is a node that has deltas without a probe. It is asked only while its inputs are constants and views of
// different variables.
type RowDeltas interface {
	Node
	// Delta returns the change in value if the variable behind slot went from old to now, both without the offset.
	Delta(s *State, slot, old, now int) int
	// AddRow adds to row[i] coef times the node's value if the variable behind slot took d.At(i).
	// All entries may be off by the same amount.
	AddRow(s *State, slot int, d *Domain, coef int, row []int)
}

// RowTable is a [RowDeltas] that keeps its rows, so that they can be read where they lie.
type RowTable interface {
	RowDeltas
	// Row returns what AddRow would add with coef 1, or nil if it is not kept. The caller must not change it.
	Row(slot int) []int
	// Counts is Row for a table of small numbers, which stay up to date where they are. The domain is then a range,
	// the entries go from 0 to MostCount, and the slice has room for 64 more.
	Counts(slot int) []int16
}

// MostCount leaves room in an int16 to add a delta to a count.
const MostCount = 1<<14 - 1

// SwapRowDeltas is a node that has the deltas of many swaps without a probe. It is asked under the same
// condition as a [RowDeltas].
type SwapRowDeltas interface {
	Node
	// AddSwapRow adds to row[i] coef times the change in value if the variables x and partners[i] swapped values.
	// Any of them may be foreign to the node. A partner is x itself where the swap is not allowed.
	AddSwapRow(s *State, x int32, partners []int32, coef int, row []int)
}

// InputBlamer is a node that puts blame on its inputs, whence it goes to each of their variables.
// A node that has no rule for blame puts the size of its value on each variable.
type InputBlamer interface {
	Node
	InputBlame(s *State, slot int) int
}

// LiveBlamer is an [InputBlamer] that can report its changes in blame, so that not every slot is asked again.
type LiveBlamer interface {
	InputBlamer
	// Track is called once, when someone first needs the blame. From then on, committed changes go to l.
	Track(s *State, l *Ledger)
}

// Blamer is a node with any other rule for blame.
type Blamer interface {
	Node
	// Blame fills in a blank blame table. It is not called on a constraint of degree 0.
	Blame(s *State, blameTable *BlameTable)
}

// BlameInheritor is a [Blamer] whose blame is made from that of some of its inputs.
type BlameInheritor interface {
	Blamer
	Inherits(slot int) bool
}

// node is the engine's record of a Node. The fields that propagation reads come first.
type node struct {
	roots      uint64  // a bit for each root that depends on the node
	hook       Shifter // nil for a sum, whose edges carry the coefficients
	pending    int
	next       *node
	id         int32
	level      int32
	queued     bool
	eager      bool // must be queued even if no hook reports a shift
	relayed    bool // it has no edges of its own
	evaluates  bool // it has an eval, which lies in the next cache line
	kind       Kind
	eval       Node // nil if the shifts add up to the change
	blameTable *BlameTable

	impl   Node
	op     Op
	inputs []Input
	ledger *Ledger
	owner  *Label
}

// edge leads from a node to one slot of a dependant.
type edge struct {
	to   *node
	arg  int // the coefficient in a sum, else the input's offset
	slot int32
}

type fanout struct {
	edges []edge
	watch *watchTable
}

type listening struct{ Listener }

func (l listening) Shift(s *State, slot, old, now int) int {
	l.Notify(s, slot, old, now)
	return 0
}

// wire chooses how propagation reaches n.
func (n *node) wire() {
	n.hook, n.eval = nil, nil
	switch impl := n.impl.(type) {
	case *sumNode:
	case Shifter:
		n.hook = impl
	case Listener:
		n.hook, n.eval = listening{impl}, impl
	default:
		n.eval = impl
	}
	n.evaluates = n.eval != nil
	n.eager = n.eval != nil || n.blameTable != nil
}
