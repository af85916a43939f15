package engine

import "slices"

// BlameTable is a node's blame on each of its variables. It is worked out afresh when it is read after a commit
// has touched the node, or a node that it inherits from.
type BlameTable struct {
	s      *State
	n      *node
	vars   []int32
	amount []int
	places Lists[int32]  // by slot, where the input's variables stand in vars, in rising order
	from   []*BlameTable // by slot; nil unless the node is an BlameInheritor
	heirs  []bequest
	patch  *patch // nil unless the node is a large Patcher
	ruled  bool   // the node has a rule for blame, so that may change while its value stays
	stale  bool
	blank  bool
	next   int // the slot that refresh looks at next

	subscribers []subscriber
	shown       []int // what the subscribers have been told
	listed      bool
}

// bequest leads from a blame table to one slot of an heir.
type bequest struct {
	heir *BlameTable
	slot int32
}

// All puts an amount on each variable of the node.
func (sh *BlameTable) All(amount int) {
	for i := range sh.amount {
		sh.amount[i] += amount
	}
}

// Input puts an amount on each variable of one input.
func (sh *BlameTable) Input(slot, amount int) {
	if amount != 0 {
		for _, at := range sh.placesOf(slot) {
			sh.amount[at] += amount
		}
	}
}

// Variable puts an amount on one variable, if the node has it.
func (sh *BlameTable) Variable(id int32, amount int) {
	if at, found := slices.BinarySearch(sh.vars, id); found {
		sh.amount[at] += amount
	}
}

// Inherit adds scale times an input's own blame.
func (sh *BlameTable) Inherit(slot, scale int) {
	if child := sh.from[slot]; child != nil && !child.blank {
		for i, at := range sh.placesOf(slot) {
			sh.amount[at] += scale * child.amount[i]
		}
	}
}

// Raise lifts each variable's blame to what an input puts on it, where that is more.
func (sh *BlameTable) Raise(slot int) {
	if child := sh.from[slot]; child != nil && !child.blank {
		for i, at := range sh.placesOf(slot) {
			sh.amount[at] = max(sh.amount[at], child.amount[i])
		}
	}
}

// Cap lowers each variable's blame to most.
func (sh *BlameTable) Cap(most int) {
	for i, amount := range sh.amount {
		sh.amount[i] = min(amount, most)
	}
}

func (sh *BlameTable) placesOf(slot int) []int32 { return sh.places.Of(slot) }

// blame tableOf returns the blame table of a node, making it and those that it inherits from if need be.
func (s *State) sheetOf(top *node) *BlameTable {
	var fresh []*BlameTable
	open := func(n *node) *BlameTable {
		if n.blameTable == nil {
			n.blameTable, n.eager = s.newBlameTable(n), true
			fresh = append(fresh, n.blameTable)
		}
		return n.blameTable
	}
	for open(top); len(fresh) > 0; {
		sh := fresh[len(fresh)-1]
		fresh = fresh[:len(fresh)-1]
		heir, ok := sh.n.impl.(BlameInheritor)
		if !ok {
			continue
		}
		sh.from = make([]*BlameTable, len(sh.n.inputs))
		for slot, in := range sh.n.inputs {
			if child := s.nodes[in.Node]; child != nil && heir.Inherits(slot) {
				sh.from[slot] = open(child)
				child.blameTable.heirs = append(child.blameTable.heirs, bequest{sh, int32(slot)})
			}
		}
		if patcher, ok := heir.(Patcher); ok && len(sh.from) >= fewestPatched && !s.general {
			sh.patch = newPatch(sh, patcher)
		}
	}
	return top.blameTable
}

func (s *State) newBlameTable(n *node) *BlameTable {
	sh := &BlameTable{s: s, n: n, vars: s.variables(n.id), stale: true, blank: true}
	sh.amount = make([]int, len(sh.vars))
	switch n.impl.(type) {
	case Blamer, InputBlamer:
		sh.ruled, sh.places = true, s.slotVariables(n.inputs)
		for slot := range n.inputs {
			places := sh.places.Of(slot)
			slices.Sort(places)
			for i, id := range places {
				at, _ := slices.BinarySearch(sh.vars, id)
				places[i] = int32(at)
			}
		}
	}
	s.stale.sheetCount++
	s.stale.stack = slices.Grow(s.stale.stack[:0], s.stale.sheetCount)
	s.stale.blameTables = slices.Grow(s.stale.blameTables, s.stale.sheetCount-len(s.stale.blameTables))
	return sh
}

// holds reports whether the node is a constraint of degree 0, which blames nobody.
func (sh *BlameTable) holds() bool { return sh.n.kind == Constraint && sh.s.value[sh.n.id] == 0 }

// refresh brings the blame table up to date, children first.
func (sh *BlameTable) refresh() {
	if !sh.stale {
		return
	}
	for stack := append(sh.s.stale.stack[:0], sh); len(stack) > 0; {
		top := stack[len(stack)-1]
		if child, more := top.nextChild(); more {
			if child != nil && child.stale {
				stack = append(stack, child)
			}
			top.next++
			continue
		}
		top.fill()
		stack = stack[:len(stack)-1]
	}
}

// nextChild returns the blame table that refresh looks at next, which may be nil, while there are more.
func (sh *BlameTable) nextChild() (child *BlameTable, more bool) {
	if sh.patchable() {
		if slots := sh.patch.stale.Members(); sh.next < len(slots) {
			return sh.from[slots[sh.next]], true
		}
	} else if sh.next < len(sh.from) && !sh.holds() {
		return sh.from[sh.next], true
	}
	return nil, false
}

func (sh *BlameTable) fill() {
	if sh.patchable() {
		sh.stale, sh.next = false, 0
		sh.patch.mend(sh)
		return
	}
	if !sh.blank {
		clear(sh.amount)
	}
	sh.stale, sh.next, sh.blank = false, 0, sh.holds()
	if sh.patch != nil {
		sh.patch.restart(sh)
	}
	if sh.blank {
		return
	}
	switch impl := sh.n.impl.(type) {
	case Blamer:
		impl.Blame(sh.s, sh)
	case InputBlamer:
		for slot := range sh.n.inputs {
			sh.Input(slot, impl.InputBlame(sh.s, slot))
		}
	default:
		sh.All(Abs(sh.s.value[sh.n.id]))
	}
}

// subscribe adds the blame table to a tracker, now and after each change. Nothing may be waiting for a flush.
func (sh *BlameTable) subscribe(sub subscriber) {
	sh.refresh()
	if sh.shown == nil {
		sh.shown = slices.Clone(sh.amount)
	}
	sh.subscribers = append(sh.subscribers, sub)
	for i, id := range sh.vars {
		sub.add(id, sub.coef*sh.amount[i])
	}
}

func (sh *BlameTable) publish() {
	sh.listed = false
	sh.refresh()
	if p := sh.patch; p != nil && !p.filled {
		for _, at := range p.mended.Members() {
			sh.show(int(at))
		}
	} else {
		for at, amount := range sh.amount {
			if amount != sh.shown[at] {
				sh.show(at)
			}
		}
	}
	if sh.patch != nil {
		sh.patch.filled = false
		sh.patch.mended.Clear()
	}
}

func (sh *BlameTable) show(at int) {
	change := sh.amount[at] - sh.shown[at]
	sh.shown[at] += change
	for _, sub := range sh.subscribers {
		sub.add(sh.vars[at], sub.coef*change)
	}
}
