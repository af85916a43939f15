package engine

import "strconv"

// ListLayout marks a block whose variables stand for lists. The block has an owner for each item, and then a rank for
// each. A list holds the items that it owns, by rising rank and then by value. So every assignment is a set of lists.
type ListLayout struct {
	// Count is the number of lists. An owner is FirstIndex for the first list, and one less for none.
	Count int
	Items Domain
	// Optional lets an item be in no list. Single marks one list that is written without brackets around it.
	Optional, Single   bool
	ListKeys, ItemKeys *Keys
	// Hub is the term whose node keeps the lists in order.
	Hub Term
}

// FormatItem returns the key of an item, or else its digits.
func (l *ListLayout) FormatItem(item int) string {
	if slot := l.Items.Index(item); l.ItemKeys != nil && slot >= 0 {
		return l.ItemKeys.list[slot]
	}
	return strconv.Itoa(item)
}

// ListName returns a name such as route[2] or route[van] for a list, counted from 0.
func (b *Block) ListName(list int) string {
	if b.Lists.Single {
		return b.Name
	}
	return b.Name + b.Subscript(Axis{Keys: b.Lists.ListKeys}, list)
}

func (b *Block) cellName(i int) string {
	n := b.Len / 2
	return b.Name + [...]string{".owner[", ".rank["}[i/n] + b.Lists.FormatItem(b.Lists.Items.At(i%n)) + "]"
}

// FormatAt is [Block.Format] for the i-th variable, which shows an owner as the key of its list.
func (b *Block) FormatAt(i, v int) string {
	switch list := v - b.FirstIndex; {
	case b.Lists == nil || i >= b.Len/2:
	case list == -1 && b.Lists.Optional:
		return "none"
	case list >= 0 && list < len(b.Lists.ListKeys.List()):
		return b.Lists.ListKeys.list[list]
	}
	return b.Format(v)
}

// NewKeys returns a list of keys, which must differ. The name is for messages.
func NewKeys(name string, list []string) (*Keys, error) { return newKeys(name, list) }

// NodeAt returns the node whose value an input reads. It must be no variable and no constant.
func (s *State) NodeAt(in Input) Node { return s.nodes[in.Node].impl }

// Readers returns how many inputs of nodes read a variable.
func (s *State) Readers(id int32) int {
	return len(s.out[id].edges) + Bit(s.out[id].watch != nil)
}

// Revision changes whenever a node is added or a pin changes.
func (s *State) Revision() int { return len(s.nodes) + s.pinChanges }

// NoteStart records that pinned ranks stand for the start of a list, before which no item may come.
func (s *State) NoteStart() { s.hasStarts = true }

// HasStarts reports whether NoteStart has been called. A search over plain variables cannot heed such pins.
func (s *State) HasStarts() bool { return s.hasStarts }
