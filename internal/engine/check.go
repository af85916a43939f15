package engine

import (
	"fmt"
	"slices"
	"strings"
)

// checker recomputes every node after each commit, for people who write objects of their own.
type checker struct{ before, predicted []int }

// Recomputer is a node whose Value is not a plain recomputation even when it has just been made.
type Recomputer interface {
	Node
	Recompute(s *State) int
}

// Check makes every later commit compare each node with its probe, its own deltas and a recomputation.
// The first difference goes to Fail.
func (s *State) Check() {
	s.Complete()
	s.checker = &checker{}
}

// promise is a delta that a node gave without a probe.
type promise struct {
	n     *node
	delta int
	how   string
}

func (c *checker) commit(s *State, ids []int32, values []int) {
	c.before = append(c.before[:0], s.value...)
	promises := s.promises(ids, values)
	focus := s.checkFocus()
	s.Probe(focus)
	for i, id := range ids {
		s.Put(id, values[i])
	}
	s.Settle()
	c.predicted = append(c.predicted[:0], s.value...)
	s.Drop()
	s.commit(ids, values)
	if s.err != nil {
		return
	}
	if n, fault := c.firstFault(s, promises); n != nil {
		s.Fail(fmt.Errorf("check failed: %s %s, after %s", n.describe(), fault, c.describeMove(s, ids)))
	}
}

// checkFocus makes a probe reach every node but the observers, which act on what they hear.
func (s *State) checkFocus() uint64 {
	for _, n := range s.nodes {
		if n != nil && n.op != nil {
			n.roots |= commonBit
		}
	}
	return commonBit
}

func (s *State) promises(ids []int32, values []int) []promise {
	if len(ids) != 1 || !s.isVariable(ids[0]) || s.general {
		return nil
	}
	const longestRow = 1 << 16
	id, v, d := ids[0], values[0], s.Domain(ids[0])
	old := s.value[id]
	var list []promise
	for _, e := range s.out[id].edges {
		rower, ok := e.to.impl.(RowDeltas)
		if !ok || old == v || !s.onDifferentLeaves(e.to) {
			continue
		}
		list = append(list, promise{e.to, rower.Delta(s, int(e.slot), old, v), "its own delta"})
		if d.Size() <= longestRow {
			row := make([]int, d.Size())
			rower.AddRow(s, int(e.slot), d, 1, row)
			list = append(list, promise{e.to, row[d.Index(v)] - row[d.Index(old)], "its row"})
		}
	}
	return list
}

func (c *checker) firstFault(s *State, promises []promise) (*node, string) {
	for id, n := range s.nodes {
		if n == nil || n.op == nil {
			continue
		}
		want := s.recompute(n)
		change := want - c.before[id]
		if s.value[id] != want {
			return n, fmt.Sprintf("keeps the value %d where a recomputation gives %d", s.value[id], want)
		}
		if c.predicted[id] != want {
			return n, fmt.Sprintf("gave the delta %d in a probe where the true change is %d", c.predicted[id]-c.before[id], change)
		}
		if at := slices.IndexFunc(promises, func(p promise) bool { return p.n == n && p.delta != change }); at >= 0 {
			return n, fmt.Sprintf("gave %d as %s where the true change is %d", promises[at].delta, promises[at].how, change)
		}
	}
	return nil, ""
}

func (s *State) recompute(n *node) int {
	switch impl := n.impl.(type) {
	case *sumNode:
		return impl.Value(s)
	case Recomputer:
		return impl.Recompute(s)
	}
	return n.op.New(s, n.inputs).Value(s)
}

func (c *checker) describeMove(s *State, ids []int32) string {
	const shown = 4
	var parts []string
	ids = slices.DeleteFunc(slices.Clone(ids), func(id int32) bool { return c.before[id] == s.value[id] })
	for _, id := range ids[:min(len(ids), shown)] {
		parts = append(parts, fmt.Sprintf("%s went from %d to %d", s.NameOf(id), c.before[id], s.value[id]))
	}
	switch {
	case len(ids) == 0:
		return "a move that changed nothing"
	case len(ids) > shown:
		parts = append(parts, fmt.Sprintf("%d more changed", len(ids)-shown))
	}
	return strings.Join(parts, ", ")
}

// Recheck computes every node up to the last of the roots anew from its inputs, and returns the first that was wrong.
func (s *State) Recheck(roots ...*Root) (wrong string, kept, want int) {
	var last int32
	for _, r := range roots {
		last = max(last, r.in.Node)
	}
	for id, n := range s.nodes[:last+1] {
		if n == nil || n.op == nil {
			continue
		}
		switch n.impl.(type) {
		case Shifter, Listener, Recomputer:
			want = s.recompute(n)
		default: // it keeps no running total, so there is nothing to make afresh
			want = n.impl.Value(s)
		}
		if want != s.value[id] {
			return n.describe(), s.value[id], want
		}
	}
	return "", 0, 0
}
