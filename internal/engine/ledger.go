package engine

import "slices"

// Ledger is where a [LiveBlamer] reports changes in the blame on its inputs. Probes must not touch it.
type Ledger struct {
	s           *State
	shown       []int
	variables   Lists[int32] // by slot
	only        []int32      // by slot, if each has exactly one variable
	subscribers []subscriber
	reblamer    Reblamer
	stale       bool
}

// Reblamer is a [LiveBlamer] that puts off its reports with [Ledger.Later].
type Reblamer interface {
	Reblame(s *State, l *Ledger)
}

// subscriber is a tracker that takes coef times a node's blame.
type subscriber struct {
	*tracker
	coef int
}

// Set reports the blame on a slot.
func (l *Ledger) Set(slot int32, amount int) {
	if change := amount - l.shown[slot]; change != 0 {
		l.Add(slot, change)
	}
}

// Add reports a change in the blame on a slot.
func (l *Ledger) Add(slot int32, change int) {
	l.shown[slot] += change
	for _, sub := range l.subscribers {
		if l.only != nil {
			sub.add(l.only[slot], sub.coef*change)
			continue
		}
		for _, id := range l.variables.Of(int(slot)) {
			sub.add(id, sub.coef*change)
		}
	}
}

// AddEach reports the same change on several slots.
func (l *Ledger) AddEach(slots []int32, change int) {
	for _, slot := range slots {
		l.Add(slot, change)
	}
}

// Later asks for one call of the node's Reblame before blame is next read.
func (l *Ledger) Later() {
	if !l.stale {
		l.stale = true
		l.s.stale.ledgers = append(l.s.stale.ledgers, l)
	}
}

func (s *State) ledgerOf(n *node, impl LiveBlamer) *Ledger {
	if n.ledger != nil {
		return n.ledger
	}
	l := &Ledger{s: s, shown: make([]int, len(n.inputs)), variables: s.slotVariables(n.inputs), reblamer: s.meter.reblamer(n)}
	single := true
	for slot := range l.shown {
		l.shown[slot] = impl.InputBlame(s, slot)
		single = single && len(l.variables.Of(slot)) == 1
	}
	if single {
		l.only = l.variables.items
	}
	s.stale.ledgerCount++
	s.stale.ledgers = slices.Grow(s.stale.ledgers, s.stale.ledgerCount-len(s.stale.ledgers))
	n.ledger = l
	impl.Track(s, l)
	return l
}

// subscribe adds the ledger to a tracker, now and after each change.
func (l *Ledger) subscribe(sub subscriber) {
	l.subscribers = append(l.subscribers, sub)
	for slot, amount := range l.shown {
		for _, id := range l.variables.Of(slot) {
			sub.add(id, sub.coef*amount)
		}
	}
}
