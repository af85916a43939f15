package constraint

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
)

// Circuit holds if following next[i] from any place visits every place once and returns. The value first names the
// place 0. Its degree is the number of places that nobody names, plus the cycles beyond one. It blames an
// expression for the others that name the same place, for 1 if it names none, and for 1 more if there are several
// cycles and it lies on any but the single longest.
func Circuit(next []ls.Term, first int) ls.Term { return circuitOp{first: first}.of(next) }

// Subcircuit is [Circuit] where a place that names itself is left out, and is no cycle. All may be left out.
func Subcircuit(next []ls.Term, first int) ls.Term { return circuitOp{first, true}.of(next) }

type circuitOp struct {
	first   int
	partial bool
}

func (op circuitOp) of(next []ls.Term) ls.Term {
	if bad, failed := engine.Failed(engine.Const(op.first)); failed {
		return bad
	}
	return engine.New(engine.Constraint, op, next, engine.Bounds{Hi: len(next)})
}

func (op circuitOp) Name() string {
	if op.partial {
		return "Subcircuit"
	}
	return "Circuit"
}

func (op circuitOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	return problem.Circuit[ls.Term]{Next: args, First: op.first, Partial: op.partial}
}

func (op circuitOp) New(s *engine.State, in []engine.Input) engine.Node {
	n := &circuitNode{circuitOp: op, in: in, successors: newSuccessors(len(in)), cycleLength: make([]int32, len(in))}
	for place, input := range in {
		to := n.placeOf(s.At(input))
		n.next[place] = to
		n.entries[to]++
		n.loops += engine.Bit(int(to) == place)
	}
	for _, entries := range n.entries {
		n.unnamed += engine.Bit(entries == 0)
	}
	n.layOut(s)
	return n
}

type circuitNode struct {
	circuitOp
	successors
	in          []engine.Input
	cycles      int
	cycleLength []int32 // scratch, by place
}

func (n *circuitNode) placeOf(v int) int32 { return int32(min(uint(v-n.first), uint(n.nowhere))) }

func (n *circuitNode) Notify(s *engine.State, slot, _, now int) {
	n.redirect(s, int32(slot), n.placeOf(now))
}

func (n *circuitNode) Value(s *engine.State) int {
	s.Set(&n.cycles, n.longCycles(s)+n.loops*engine.Bit(!n.partial))
	return n.unnamed + max(0, n.cycles-1)
}

// cost returns the degree, less a constant, if a place that is on none of the other cycles had the successor to.
func (n *circuitNode) cost(place, to int32, leadsBack bool, otherCycles int) int {
	named := int(n.entries[to]) == engine.Bit(to == n.next[place])
	return max(0, otherCycles+n.closes(place, to, leadsBack)-1) - engine.Bit(named)
}

func (n *circuitNode) closes(place, to int32, leadsBack bool) int {
	return engine.Bit(leadsBack && (to != place || !n.partial))
}

func (n *circuitNode) Delta(_ *engine.State, slot, _, now int) int {
	place, from, to := int32(slot), n.next[slot], n.placeOf(now+n.in[slot].Offset)
	onCycle := n.leads(from, place)
	others := n.cycles - n.closes(place, from, onCycle)
	return n.cost(place, to, n.leads(to, place), others) - n.cost(place, from, onCycle, others)
}

func (n *circuitNode) AddRow(s *engine.State, slot int, d *engine.Domain, coef int, row []int) {
	if len(row)*(n.cuts.count+1) < len(n.row) { // cheaper than a walk over all places
		addRowByDeltas(n, s, n.in, slot, d, coef, row)
		return
	}
	place, from, offset := int32(slot), n.next[slot], n.in[slot].Offset
	others := n.cycles - n.closes(place, from, n.leads(from, place))
	n.aimAt(place)
	for i := range row {
		to := n.placeOf(d.At(i) + offset)
		row[i] += coef * n.cost(place, to, n.leadsToAim(to), others)
	}
}

func (n *circuitNode) Blame(_ *engine.State, blameTable *engine.BlameTable) {
	for place, to := range n.next[:n.nowhere] {
		if to == n.nowhere {
			blameTable.Input(place, 1)
		} else {
			blameTable.Input(place, int(n.entries[to])-1)
		}
	}
	if n.cycles < 2 {
		return
	}
	longest, tied := n.measureCycles()
	for place, length := range n.cycleLength {
		if int(length) > engine.Bit(n.partial) && (tied || length < longest) {
			blameTable.Input(place, 1)
		}
	}
}

// measureCycles sets the cycleLength of each place on a cycle, and makes that of the others negative.
func (n *circuitNode) measureCycles() (longest int32, tied bool) {
	clear(n.cycleLength)
	for start := range n.nowhere {
		at, trace := start, -start-1
		for ; at != n.nowhere && n.cycleLength[at] == 0; at = n.next[at] {
			n.cycleLength[at] = trace
		}
		if at == n.nowhere || n.cycleLength[at] != trace {
			continue
		}
		length := int32(1)
		for on := n.next[at]; on != at; on = n.next[on] {
			length++
		}
		for range length {
			n.cycleLength[at], at = length, n.next[at]
		}
		if length >= longest {
			longest, tied = length, length == longest
		}
	}
	return longest, tied
}
