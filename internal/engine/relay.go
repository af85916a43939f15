package engine

import "slices"

// Counter is an Op whose node is a [Watcher] of one and the same value in all of its inputs.
// Counters over equal lists share their inputs, and one edge from each of them.
type Counter interface {
	Op
	// Counted returns that value, if there is one.
	Counted() (value int, ok bool)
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
	for _, v := range [2]int{old, now} {
		for _, e := range r.byValue.on(v) {
			s.announce([]edge{{to: e.to, slot: int32(slot)}}, old, now)
		}
	}
	return 0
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
			value, _ := n.op.(Counter).Counted()
			n.relayed = true
			r.byValue.add(value, edge{to: n})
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
