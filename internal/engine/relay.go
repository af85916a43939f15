package engine

import "slices"

// Counter is an Op whose node is a [Watcher] of one and the same value in all of its inputs.
// Counters over equal lists share their inputs, and one edge from each of them.
type Counter interface {
	Op
	// Counted returns that value, if there is one.
	Counted() (value int, ok bool)
	// Unweighted reports whether each input with the value adds 1.
	Unweighted() bool
}

// fewestRelayed is the number of counters over one list from which a relay saves memory.
const fewestRelayed = 3

// relay hears of each change in a list, and tells the counters of the two values concerned.
type relay struct {
	in       []Input
	counters []*node
	byValue  watchTable
}

func (*relay) Value(*State) int { return 0 }

func (r *relay) Shift(s *State, slot, old, now int) int {
	r.tell(s, r.byValue.on(old), -1, slot, old, now)
	r.tell(s, r.byValue.on(now), 1, slot, old, now)
	return 0
}

// tell changes a plain count, whose edge has the arg 1, without a call. That spares the cache its node's own data.
func (*relay) tell(s *State, edges []edge, step, slot, old, now int) {
	for _, e := range edges {
		switch n := e.to; {
		case e.arg == 0 || s.meter != nil:
			s.announce([]edge{{to: n, slot: int32(slot)}}, old, now)
		case n.roots&s.focus != 0:
			if n.pending += step; !n.queued {
				s.queue.push(n)
			}
		}
	}
}

// relays has the lists of the counters that are being compiled.
type relays struct {
	all    []*relay
	byHash map[uint64]*relay
}

// of returns the relay for a list, which it does not keep.
func (rs *relays) of(in []Input) *relay {
	hash := hashInputs(0, in)
	r := rs.byHash[hash]
	if r == nil || !slices.Equal(r.in, in) {
		if rs.byHash == nil {
			rs.byHash = map[uint64]*relay{}
		}
		r = &relay{in: slices.Clone(in)}
		rs.all, rs.byHash[hash] = append(rs.all, r), r
	}
	return r
}

// nodes returns a node for each relay that is worth having. These get edges, but no place in the state.
func (rs *relays) nodes() (nodes []*node) {
	for _, r := range rs.all {
		if len(r.counters) < fewestRelayed {
			continue
		}
		for _, n := range r.counters {
			counter := n.op.(Counter)
			value, _ := counter.Counted()
			n.relayed = true
			r.byValue.add(value, edge{to: n, arg: Bit(counter.Unweighted())})
		}
		nodes = append(nodes, &node{roots: ^uint64(0), hook: r, impl: r, inputs: r.in})
	}
	return nodes
}

// Mix adds a number to a hash.
func Mix(hash uint64, v int) uint64 {
	hash = (hash + uint64(v) + 1) * 0x9e3779b97f4a7c15
	return hash ^ hash>>29
}

func hashInputs(hash uint64, in []Input) uint64 {
	for _, input := range in {
		hash = Mix(Mix(hash, int(input.Node)), input.Offset)
	}
	return hash
}
