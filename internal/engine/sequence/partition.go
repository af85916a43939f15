// Package sequence has list variables and the objects over them.
//
// A [Partition] keeps its lists in two plain variables for each item, so that solutions, clones and pins need to know
// nothing of lists. Its node, the [Hub], keeps the items in order. The hub shows any change as a few pieces of the
// committed lists, and wakes only the objects over the lists that change. These put out plain integers. A [Splice]
// gives the hub such pieces directly, so that a probe costs the same however many items it shifts.
//
// Items and depots are sites: places in the user's tables, from 0.
package sequence

import (
	"fmt"

	"github.com/lslua/lslua/internal/engine"
)

// Nowhere is the list of an item that is in none, and the depot of a list that has none.
const Nowhere = -1

// A list, a rank and a site together make one sort key of 64 bits.
const (
	siteBits  = 22
	mostSites = 1 << siteBits
	mostLists = 1 << (64 - 2*siteBits)
)

// Partition is lists that share out a set of items. It is the Op of their hub.
type Partition struct {
	*engine.ListLayout
	Block *engine.Block
	// Sites has the site of each item, in rising order.
	Sites []int32
	slots []int32 // by site, the place in Sites, or Nowhere
}

// Declare adds the variables of some lists to a space. Lists and sites are numbered from firstIndex.
func Declare(space *engine.Space, name string, layout engine.ListLayout, firstIndex int) (*Partition, error) {
	items := layout.Items
	switch {
	case layout.Count < 1 || layout.Count > mostLists:
		return nil, fmt.Errorf("%s has %d lists; give 1 to %d", name, layout.Count, mostLists)
	case items == engine.Domain{} || items.Min() > items.Max():
		return nil, fmt.Errorf("%s has no items; give it a Range or Values with at least one", name)
	case items.Min() < firstIndex || items.Max() >= mostSites:
		return nil, fmt.Errorf("%s has the items %v; they index your tables, so number them within %d..%d", name, items, firstIndex, mostSites-1)
	}
	n := items.Size()
	p := &Partition{ListLayout: &layout, Sites: make([]int32, n), slots: make([]int32, items.Max()-firstIndex+1)}
	for site := range p.slots {
		p.slots[site] = Nowhere
	}
	domains := make([]engine.Domain, 2*n)
	for slot := range n {
		p.Sites[slot] = int32(items.At(slot) - firstIndex)
		p.slots[p.Sites[slot]] = int32(slot)
		domains[slot] = engine.Range(firstIndex-engine.Bit(layout.Optional), firstIndex+layout.Count-1)
		domains[n+slot] = engine.Range(0, n-1)
	}
	cells, err := space.Declare(engine.Declaration{Name: name, Shape: []int{2 * n}, Domains: domains, FirstIndex: firstIndex})
	if err != nil {
		return nil, err
	}
	p.Block, _ = engine.BlockOf(cells[0])
	p.Block.Lists = p.ListLayout
	p.Hub = engine.New(engine.Expression, p, cells, engine.Bounds{Hi: p.itemSignal(int32(len(p.slots)))})
	return p, nil
}

// Of returns the partition that a block's variables stand for, or nil.
func Of(b *engine.Block) *Partition {
	if b == nil || b.Lists == nil {
		return nil
	}
	return engine.OpOf(b.Lists.Hub).(*Partition)
}

// All returns the partitions of a space.
func All(space *engine.Space) (partitions []*Partition) {
	for _, b := range engine.Blocks(space) {
		if p := Of(b); p != nil {
			partitions = append(partitions, p)
		}
	}
	return partitions
}

// Name implements [engine.Op].
func (p *Partition) Name() string { return p.Block.Name }

// Span returns the length that a table by site must have.
func (p *Partition) Span() int { return len(p.slots) }

// SiteOf returns the site of an item as the user numbers it, or an error if there is no such item.
func (p *Partition) SiteOf(item int) (int32, error) {
	if !p.Items.Contains(item) {
		return 0, fmt.Errorf("%s has no item %d; its items are %v", p.Name(), item, p.Items)
	}
	return int32(item - p.Block.FirstIndex), nil
}

// Item returns a site as the user numbers it.
func (p *Partition) Item(site int32) int { return int(site) + p.Block.FirstIndex }

// OwnerID returns the index of the variable that says which list an item is in.
func (p *Partition) OwnerID(site int32) int32 { return int32(p.Block.First) + p.slots[site] }

// RankID returns the index of the variable that orders an item within its list.
func (p *Partition) RankID(site int32) int32 { return p.OwnerID(site) + int32(len(p.Sites)) }

// Owner returns the variable that says which list an item is in.
func (p *Partition) Owner(site int32) engine.Term { return p.Block.Leaf(int(p.slots[site])) }

// Owned returns the item whose owner t is, if it is one.
func (p *Partition) Owned(t engine.Term) (site int32, ok bool) {
	if b, slot := engine.BlockOf(t); b == p.Block && slot < len(p.Sites) && t == b.Leaf(slot) {
		return p.Sites[slot], true
	}
	return 0, false
}

// The hub wakes an object by taking for a moment the value that the object watches. At rest its value is 0.
func (*Partition) listSignal(list int32) int   { return 1 + int(list) }
func (p *Partition) itemSignal(site int32) int { return 1 + p.Count + int(site) }

// table returns a copy of a user's table by site, or an error if it is too short or has too large an entry.
func (p *Partition) table(what string, values []int, lo, hi int) ([]int, error) {
	if len(values) < p.Span() {
		return nil, fmt.Errorf("%s has the item %d, but there are only %d %s; give one for each number from %d, depots included",
			p.Name(), p.Items.Max(), len(values), what, p.Block.FirstIndex)
	}
	for _, site := range p.Sites {
		if v := values[site]; v < lo || v > hi {
			return nil, fmt.Errorf("the %s have %d for item %d; give numbers from %d to %d", what, v, p.Item(site), lo, hi)
		}
	}
	return append([]int(nil), values...), nil
}
