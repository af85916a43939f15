package valuetree

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/engine/sequence"
)

// Lists returns the items of each list of a block, from the values of all variables. It leaves out the items whose
// owner has no value, and returns nil if none has one.
func Lists(b *engine.Block, values []int) [][]int {
	p, cells := sequence.Of(b), values[b.First:b.First+b.Len]
	n := len(p.Sites)
	if !slices.ContainsFunc(cells[:n], func(v int) bool { return v != Unset }) {
		return nil
	}
	order := p.Decode(func(i int) int {
		switch {
		case cells[i] != Unset:
			return cells[i]
		case i < n:
			return b.FirstIndex + sequence.Nowhere
		}
		return n - 1
	})
	lists := make([][]int, p.Count)
	for k, sites := range order.Lists {
		lists[k] = make([]int, len(sites))
		for place, site := range sites {
			lists[k][place] = p.Item(site)
		}
	}
	return lists
}

// OfLists returns the node for the lists of a block.
func OfLists(b *engine.Block, lists [][]int) Node {
	if lists == nil {
		return nil
	}
	layout := b.Lists
	all := &stored{}
	if len(lists) == layout.Count {
		all.keys = layout.ListKeys
	}
	for _, items := range lists {
		list := &stored{entries: make([]Node, len(items))}
		for place, item := range items {
			list.entries[place] = item
			if layout.ItemKeys != nil && layout.Items.Contains(item) {
				list.entries[place] = layout.FormatItem(item)
			}
		}
		all.entries = append(all.entries, list)
	}
	if layout.Single && len(lists) == 1 {
		return all.entries[0]
	}
	return all
}

// AddLists fills in the variables of a block of lists. An item that the node lacks is in no list if it is optional,
// and else has no value.
func (m *Match) AddLists(node Node, b *engine.Block) {
	layout, n := b.Lists, b.Len/2
	all, isBranch := node.(Branch)
	switch {
	case node == nil:
		return
	case !isBranch:
		m.drop("%s is a single value there, but has lists here", b.Name)
		return
	case layout.Single:
		all = &stored{entries: []Node{node}}
	case all.Keys() != nil && layout.ListKeys == nil && all.Len() > 0:
		m.drop("%s has keys there, but none here", b.Name)
		return
	case all.Keys() == nil && all.Len() != layout.Count:
		m.Resized = append(m.Resized, b.Name)
	}
	cells := m.Values[b.First : b.First+b.Len]
	for i := range cells {
		cells[i] = Unset
	}
	for i := range all.Len() {
		list, found := i, i < layout.Count
		if all.Keys() != nil {
			list, found = layout.ListKeys.Find(all.Keys().List()[i])
		}
		switch items, isList := all.At(i).(Branch); {
		case all.At(i) == nil || isList && items.Len() == 0:
		case !found && all.Keys() != nil:
			m.drop("%s has no %s here", b.Name, quote(all.Keys().List()[i]))
		case !found:
			m.drop("%s has %d lists there, but %d here", b.Name, all.Len(), layout.Count)
		case !isList || items.Keys() != nil:
			m.drop("%s is no list of items there", b.ListName(list))
		default:
			m.addList(items, b, list)
		}
	}
	for slot := 0; layout.Optional && slot < n; slot++ {
		if cells[slot] == Unset {
			cells[slot], cells[n+slot] = b.FirstIndex+sequence.Nowhere, 0
		}
	}
}

func (m *Match) addList(items Branch, b *engine.Block, list int) {
	layout, cells, rank := b.Lists, m.Values[b.First:b.First+b.Len], 0
	for i := range items.Len() {
		slot := -1
		switch item := items.At(i).(type) {
		case int:
			slot = layout.Items.Index(item)
		case string:
			if at, found := layout.ItemKeys.Find(item); found {
				slot = at
			}
		}
		switch {
		case slot < 0:
			m.drop("%s has %s there, which is none of its items here", b.ListName(list), shown(items.At(i)))
		case cells[slot] != Unset:
			m.drop("%s has %s there, which is listed twice", b.ListName(list), shown(items.At(i)))
		default:
			cells[slot], cells[b.Len/2+slot] = b.FirstIndex+list, rank
			rank++
		}
	}
}

func shown(item Node) string {
	switch item := item.(type) {
	case string:
		return quote(item)
	case Branch:
		return "a list"
	}
	return string(AppendJSON(nil, item))
}

// LookupLists returns what [Match.Add] would give to each variable of a block of lists.
func LookupLists(node Node, b *engine.Block) []int {
	m := Match{Values: slices.Repeat([]int{Unset}, b.First+b.Len)}
	m.AddLists(node, b)
	return m.Values[b.First:]
}
