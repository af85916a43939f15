package sequence

import "math/bits"

// summaries sums up any piece of a list, where two summaries join in constant time (Vidal et al. 2013).
// A start or an end of a list takes O(1), and any other piece O(log n) through a segment tree.
// Every table goes by site, so its memory does not depend on how the lists share out the items.
type summaries[T any] struct {
	h    *Hub
	join func(a, b T) T
	leaf func(site int32) T

	starts, ends           []T // of the list up to and with a site, and from it on
	freshStarts, freshEnds freshness
	// The block of 2^k places from a multiple of 2^k stands at the first site of its second half.
	forward, backward []T
	freshBlocks       freshness
}

func newSummaries[T any](h *Hub, join func(a, b T) T, leaf func(site int32) T) *summaries[T] {
	return &summaries[T]{
		h: h, join: join, leaf: leaf,
		starts: make([]T, h.Span()), ends: make([]T, h.Span()), forward: make([]T, h.Span()), backward: make([]T, h.Span()),
		freshStarts: make(freshness, h.Count), freshEnds: make(freshness, h.Count), freshBlocks: make(freshness, h.Count),
	}
}

func (t *summaries[T]) of(p Piece) T {
	if p.len() == 1 {
		return t.leaf(t.h.siteAt(p, 0))
	}
	switch sites := t.h.Lists[p.List]; {
	case !p.Backward && p.From == 0:
		if t.freshStarts.renew(t.h, p.List) {
			t.starts[sites[0]] = t.leaf(sites[0])
			for i, site := range sites[1:] {
				t.starts[site] = t.join(t.starts[sites[i]], t.leaf(site))
			}
		}
		return t.starts[sites[p.To-1]]
	case !p.Backward && int(p.To) == len(sites):
		if last := len(sites) - 1; t.freshEnds.renew(t.h, p.List) {
			t.ends[sites[last]] = t.leaf(sites[last])
			for i := last - 1; i >= 0; i-- {
				t.ends[sites[i]] = t.join(t.leaf(sites[i]), t.ends[sites[i+1]])
			}
		}
		return t.ends[sites[p.From]]
	default:
		if t.freshBlocks.renew(t.h, p.List) {
			t.buildBlocks(sites)
		}
		return t.fromBlocks(sites, p)
	}
}

func (t *summaries[T]) block(tree []T, sites []int32, from, length int) T {
	if length == 1 {
		return t.leaf(sites[from])
	}
	return tree[sites[from+length/2]]
}

func (t *summaries[T]) buildBlocks(sites []int32) {
	for half := 1; 2*half <= len(sites); half *= 2 {
		for from := 0; from+2*half <= len(sites); from += 2 * half {
			middle := from + half
			t.forward[sites[middle]] = t.join(t.block(t.forward, sites, from, half), t.block(t.forward, sites, middle, half))
			t.backward[sites[middle]] = t.join(t.block(t.backward, sites, middle, half), t.block(t.backward, sites, from, half))
		}
	}
}

func (t *summaries[T]) fromBlocks(sites []int32, p Piece) (whole T) {
	tree := t.forward
	if p.Backward {
		tree = t.backward
	}
	for from := int(p.From); from < int(p.To); {
		length := 1 << min(bits.TrailingZeros(uint(from)), bits.Len(uint(int(p.To)-from))-1)
		switch next := t.block(tree, sites, from, length); {
		case from == int(p.From):
			whole = next
		case p.Backward:
			whole = t.join(next, whole)
		default:
			whole = t.join(whole, next)
		}
		from += length
	}
	return whole
}
