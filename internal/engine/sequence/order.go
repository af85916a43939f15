package sequence

import "slices"

// Order is the lists of a partition, spelt out.
type Order struct {
	Lists [][]int32
	// List and Place say by site where an item is. Its list may be Nowhere.
	List, Place []int32
}

// listOf returns the list of an item with the given variables. A negative rank, which no domain has, lets the solver
// take out an item that is not optional, and leave its owner within the bounds that other nodes rely on.
func (p *Partition) listOf(owner, rank int) int32 {
	if rank < 0 {
		return Nowhere
	}
	return int32(owner - p.Block.FirstIndex)
}

// Decode returns the lists that the variables stand for. It asks for their values by their place in the block.
func (p *Partition) Decode(cell func(i int) int) Order {
	o := Order{make([][]int32, p.Count), slices.Repeat([]int32{Nowhere}, p.Span()), make([]int32, p.Span())}
	keys := make([]sortKey, 0, len(p.Sites))
	for slot, site := range p.Sites {
		rank := cell(len(p.Sites) + slot)
		if list := p.listOf(cell(slot), rank); list != Nowhere {
			keys = append(keys, keyOf(list, rank, site))
		}
	}
	slices.Sort(keys)
	for _, key := range keys {
		list, site := key.list(), key.site()
		o.List[site], o.Place[site] = list, int32(len(o.Lists[list]))
		o.Lists[list] = append(o.Lists[list], site)
	}
	return o
}

// sortKey orders items by list, rank and site.
type sortKey uint64

func keyOf(list int32, rank int, site int32) sortKey {
	return sortKey(list)<<(2*siteBits) | sortKey(rank)<<siteBits | sortKey(site)
}

func (k sortKey) list() int32 { return int32(k >> (2 * siteBits)) }
func (k sortKey) site() int32 { return int32(k & (mostSites - 1)) }
