package engine

import "slices"

// scratch is the working room of walks over the graph.
type scratch struct {
	count []int32 // by node; all 0 between uses
	seen  []uint32
	epoch uint32
	stack []int32
}

// link adds the edges that lead to new nodes. Those of sources that had none lie in one flat array.
func (s *State) link(nodes []*node) {
	count := grown(&s.scratch.count, len(s.value))
	total := 0
	s.eachEdge(nodes, func(source int32, e edge) {
		if watcher, ok := e.to.impl.(Watcher); ok && !s.general {
			if value, watched := watcher.Watched(int(e.slot)); watched {
				out := &s.out[source]
				if out.watch == nil {
					out.watch = &watchTable{}
				}
				out.watch.add(value-e.to.inputs[e.slot].Offset, e)
				return
			}
		}
		if len(s.out[source].edges) == 0 {
			count[source]++
			total++
		}
	})
	slab := make([]edge, total)
	s.eachEdge(nodes, func(source int32, e edge) {
		if watcher, ok := e.to.impl.(Watcher); ok && !s.general {
			if _, watched := watcher.Watched(int(e.slot)); watched {
				return
			}
		}
		out := &s.out[source]
		if n := count[source]; n > 0 {
			out.edges, slab, count[source] = slab[:0:n], slab[n:], 0
		}
		out.edges = append(out.edges, e)
	})
}

func (s *State) eachEdge(nodes []*node, visit func(source int32, e edge)) {
	for _, n := range nodes {
		if n.relayed {
			continue
		}
		sum, _ := n.impl.(*sumNode)
		for slot, in := range n.inputs {
			e := edge{to: n, arg: in.Offset, slot: int32(slot)}
			if sum != nil {
				e.arg = sum.coefs[slot]
			}
			if in.Node != s.zero {
				visit(in.Node, e)
			}
		}
	}
}

// grown returns *cells with room for n, keeping what it holds.
func grown[T any](cells *[]T, n int) []T {
	if have := len(*cells); have < n {
		*cells = slices.Grow(*cells, n-have)[:n]
	}
	return *cells
}

// walk visits once each node that top depends on, and top itself. It does not pass a node where visit returns false.
func (s *State) walk(top int32, visit func(id int32) bool) {
	w := &s.scratch
	seen := grown(&w.seen, len(s.value))
	if w.epoch++; w.epoch == 0 {
		clear(seen)
		w.epoch++
	}
	seen[top] = w.epoch
	for w.stack = append(w.stack[:0], top); len(w.stack) > 0; {
		id := w.stack[len(w.stack)-1]
		w.stack = w.stack[:len(w.stack)-1]
		if n := s.nodes[id]; visit(id) && n != nil {
			for _, in := range n.inputs {
				if seen[in.Node] != w.epoch {
					seen[in.Node] = w.epoch
					w.stack = append(w.stack, in.Node)
				}
			}
		}
	}
}

// appendVariables appends the decision variables that a node depends on, in no set order.
func (s *State) appendVariables(list []int32, top int32) []int32 {
	s.walk(top, func(id int32) bool {
		if s.isVariable(id) {
			list = append(list, id)
		}
		return true
	})
	return list
}

// variables returns the decision variables that a node depends on, in rising order.
func (s *State) variables(top int32) []int32 {
	list := s.appendVariables(nil, top)
	slices.Sort(list)
	return list
}

// Observe calls notify after each committed change to one of the inputs.
func (s *State) Observe(inputs []Input, notify func(slot, old, now int)) {
	n := &node{inputs: inputs, impl: observer(notify)}
	s.place(n)
	s.link([]*node{n})
}

type observer func(slot, old, now int)

func (observer) Value(*State) int { return 0 }

func (o observer) Shift(_ *State, slot, old, now int) int {
	o(slot, old, now)
	return 0
}

// slotVariables lists the decision variables behind each input.
func (s *State) slotVariables(inputs []Input) Lists[int32] {
	lists := Lists[int32]{start: make([]int32, 1, len(inputs)+1), items: make([]int32, 0, len(inputs))}
	for _, in := range inputs {
		lists.items = s.appendVariables(lists.items, in.Node)
		lists.start = append(lists.start, int32(len(lists.items)))
	}
	return lists
}
