package constraint

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/lslua/lslua/internal/engine"
)

// strips sorts intervals into equal stretches of an axis by their starts, to find those near a given one.
// Probes must not touch it.
type strips struct {
	starts     engine.Bounds
	longest    int
	shift      int
	head       []int32
	next, prev []int32
}

func newStrips(intervals int, starts engine.Bounds, longest int, startOf func(i int) int) strips {
	const perLongest = 4 // narrower strips would spare few intervals, and cost a look each
	width := max((starts.Hi-starts.Lo)/max(1, intervals), longest/perLongest)
	st := strips{starts: starts, longest: longest, shift: bits.Len(uint(width))}
	st.head = slices.Repeat([]int32{-1}, st.of(starts.Hi)+1)
	st.next, st.prev = make([]int32, intervals), make([]int32, intervals)
	for i := range intervals {
		st.join(int32(i), st.of(startOf(i)))
	}
	return st
}

func (st *strips) of(start int) int {
	return (min(max(start, st.starts.Lo), st.starts.Hi) - st.starts.Lo) >> st.shift
}

func (st *strips) join(i int32, strip int) {
	first := st.head[strip]
	st.next[i], st.prev[i], st.head[strip] = first, -1, i
	if first >= 0 {
		st.prev[first] = i
	}
}

func (st *strips) move(i int32, oldStart, newStart int) {
	next, prev := st.next[i], st.prev[i]
	if prev >= 0 {
		st.next[prev] = next
	} else {
		st.head[st.of(oldStart)] = next
	}
	if next >= 0 {
		st.prev[next] = prev
	}
	st.join(i, st.of(newStart))
}

// near yields every interval that meets from..to-1, and some others.
func (st *strips) near(from, to int) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for strip, last := st.of(from-st.longest+1), st.of(to-1); strip <= last; strip++ {
			for i := st.head[strip]; i >= 0; i = st.next[i] {
				if !yield(i) {
					return
				}
			}
		}
	}
}
