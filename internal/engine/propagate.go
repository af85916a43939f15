package engine

import "math/bits"

// Every node has liveBit, so a commit reaches all. Roots for which no bit of their own is left have commonBit.
const (
	liveBit   uint64 = 1
	commonBit uint64 = 2
)

// queue holds the nodes that await their turn, in one list for each level.
type queue struct {
	heads   []*node
	busy    []uint64 // a bit for each level that has nodes
	waiting int      // the number of such levels
}

func (q *queue) push(n *node) {
	n.queued = true
	head := &q.heads[n.level]
	if *head == nil {
		q.busy[n.level>>6] |= 1 << (n.level & 63)
		q.waiting++
	}
	n.next, *head = *head, n
}

func (q *queue) reserve(level int32) {
	for len(q.heads) <= int(level) {
		q.heads = append(q.heads, make([]*node, 64)...)
		q.busy = append(q.busy, 0)
	}
}

// Probe starts a tentative move, which reaches only the nodes that the roots in focus depend on.
// Follow it with Put for each variable, then Settle; read the results, and end with Drop.
func (s *State) Probe(focus uint64) { s.probing, s.focus = true, focus }

// Drop undoes a probe.
func (s *State) Drop() {
	s.trail.rewind()
	s.probing = false
}

// Put gives a node a value, and tells the nodes that read it.
func (s *State) Put(id int32, now int) {
	cell := &s.value[id]
	old := *cell
	if old == now {
		return
	}
	s.Set(cell, now)
	out := &s.out[id]
	if len(out.edges) > 0 {
		s.announce(out.edges, old, now)
	}
	if out.watch != nil {
		s.announce(out.watch.on(old), old, now)
		s.announce(out.watch.on(now), old, now)
	}
}

func (s *State) announce(edges []edge, old, now int) {
	focus := s.focus
	for i := range edges {
		e := &edges[i]
		n := e.to
		if n.roots&focus == 0 {
			continue
		}
		if n.hook == nil {
			n.pending += e.arg * (now - old) // means nothing to a node with eval
		} else if shift := n.hook.Shift(s, int(e.slot), old+e.arg, now+e.arg); shift != 0 {
			n.pending += shift
		} else if !n.eager {
			continue
		}
		if !n.queued {
			s.queue.push(n)
		}
	}
}

// Settle brings every node that Put has disturbed up to date, lowest level first.
func (s *State) Settle() {
	q := &s.queue
	for w := 0; q.waiting > 0; {
		word := q.busy[w]
		if word == 0 {
			w++
			continue
		}
		q.busy[w] = word & (word - 1)
		q.waiting--
		head := &q.heads[w<<6+bits.TrailingZeros64(word)]
		n := *head
		for *head = nil; n != nil; n = n.next {
			now := s.value[n.id] + n.pending
			n.queued, n.pending = false, 0
			if n.evaluates {
				now = n.eval.Value(s)
			}
			concerned := !s.probing && n.blameTable != nil && (n.blameTable.ruled || now != s.value[n.id])
			if s.Put(n.id, now); concerned {
				s.stale.mark(n.blameTable)
			}
		}
	}
}

// Commit gives the variables their values for good. Where one is listed twice, its last value counts.
func (s *State) Commit(ids []int32, values []int) {
	if s.checker != nil {
		s.checker.commit(s, ids, values)
		return
	}
	s.commit(ids, values)
}

func (s *State) commit(ids []int32, values []int) {
	s.focus = liveBit
	for i, id := range ids {
		if s.value[id] != values[i] {
			if id < s.zero {
				s.journal.record(id)
			}
			s.Put(id, values[i])
		}
	}
	s.Settle()
}
