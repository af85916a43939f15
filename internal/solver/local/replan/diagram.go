package replan

import (
	"encoding/binary"
	"slices"

	"github.com/lslua/lslua/internal/solver/local/additive"
)

// diagram is a layered graph whose paths are the assignments of a chain that satisfy its automata and hard windows
// (a multi-valued decision diagram). It starts at node 0 and ends at its last node, and arcs lead to later nodes.
type diagram struct {
	firstArc []int32 // by node, and one more
	arcs     []arc
	labels   []label
	// usage has what each label adds to each counter, label by label.
	usage    []int
	counters []additive.Row
}

type arc struct{ to, label int32 }

// label is an option, together with the loss of the windows that end at it.
type label struct {
	option int32
	loss   int
}

func (d *diagram) usageOf(label int32) []int {
	k := len(d.counters)
	return d.usage[int(label)*k:][:k]
}

// reduce merges the nodes that have the same ways on and drops those that have none, from the end backwards.
// It reports whether a path is left.
func (b *compiler) reduce(ends int) bool {
	merged := make([]int32, ends) // by the node of the next layer: its number counted from the end, or -1
	nodes := [][]arc{nil}
	var key []byte
	for _, layer := range slices.Backward(b.layers) {
		numbers, known := make([]int32, len(layer)), map[string]int32{}
		for from, arcs := range layer {
			kept := arcs[:0]
			key = key[:0]
			for _, a := range arcs {
				if a.to = merged[a.to]; a.to >= 0 {
					kept = append(kept, a)
					key = binary.LittleEndian.AppendUint64(key, uint64(a.to)<<32|uint64(a.label))
				}
			}
			number, seen := known[string(key)]
			if len(kept) == 0 {
				number = -1
			} else if !seen {
				number = int32(len(nodes))
				known[string(key)], nodes = number, append(nodes, kept)
			}
			numbers[from] = number
		}
		merged = numbers
	}
	for _, arcs := range slices.Backward(nodes) {
		b.firstArc = append(b.firstArc, int32(len(b.arcs)))
		for _, a := range arcs {
			b.arcs = append(b.arcs, arc{int32(len(nodes)-1) - a.to, a.label})
		}
	}
	b.firstArc = append(b.firstArc, int32(len(b.arcs)))
	return merged[0] >= 0
}

func (d *diagram) nodes() int { return len(d.firstArc) - 1 }

func (d *diagram) from(node int32) []arc { return d.arcs[d.firstArc[node]:d.firstArc[node+1]] }
