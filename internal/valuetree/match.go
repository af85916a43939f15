package valuetree

import (
	"fmt"
	"slices"

	"github.com/lslua/lslua/internal/engine"
)

// Match is what a tree has to give to the variables of a space.
type Match struct {
	// Values has an entry for each variable and parameter, which may be Unset.
	Values []int
	// Dropped has a sentence for each value or row that has no place.
	Dropped []string
	// Resized names the arrays that were matched by position though their lengths differ.
	Resized []string
}

// Add fills in the values that an object has by name.
func (m *Match) Add(root Branch, space *engine.Space) {
	for i, name := range root.Keys().List() {
		b := engine.BlockNamed(space, name)
		if b == nil || b.Parameter {
			m.drop("the model has no variable %s", quote(name))
			continue
		}
		node := root.At(i)
		if b.Lists != nil {
			m.AddLists(node, b)
			continue
		}
		m.fill(node, b, axesFor(b, node), 0, b.Len, func() string { return b.Name })
	}
}

func (m *Match) drop(format string, args ...any) {
	m.Dropped = append(m.Dropped, fmt.Sprintf(format, args...))
}

// axesFor returns the block's axes, unless it was declared as a list and the node is a plain one.
func axesFor(b *engine.Block, node Node) []engine.Axis {
	list, isBranch := node.(Branch)
	if len(b.Shape) != 1 || len(b.Axes()) == 1 || !isBranch || list.Keys() != nil || list.Len() == 0 {
		return b.Axes()
	}
	if _, nested := list.At(0).(Branch); nested {
		return b.Axes()
	}
	return engine.PlainAxes(b.Shape)
}

// fill matches a node with the size variables of a block from first on. Their name is made only for a message.
func (m *Match) fill(node Node, b *engine.Block, axes []engine.Axis, first, size int, name func() string) {
	branch, isBranch := node.(Branch)
	switch {
	case node == nil:
	case isBranch && len(axes) == 0:
		m.drop("%s is a list there, but a single value here", name())
	case !isBranch && len(axes) > 0:
		m.drop("%s is a single value there, but a list of %d here", name(), axes[0].Len)
	case !isBranch:
		m.set(node, b, first)
	case branch.Keys() != nil && axes[0].Keys == nil && branch.Len() > 0:
		m.drop("%s has keys there, but none here", name())
	default:
		m.fillBranch(branch, b, axes, first, size/max(axes[0].Len, 1), name)
	}
}

func (m *Match) fillBranch(branch Branch, b *engine.Block, axes []engine.Axis, first, stride int, name func() string) {
	axis, keys := axes[0], branch.Keys()
	if keys == nil && branch.Len() != axis.Len && !slices.Contains(m.Resized, b.Name) {
		m.Resized = append(m.Resized, b.Name)
	}
	for i := range branch.Len() {
		place, found := i, i < axis.Len
		if keys != nil {
			place, found = axis.Keys.Find(keys.List()[i])
		}
		switch {
		case found:
			m.fill(branch.At(i), b, axes[1:], first+place*stride, stride, func() string { return name() + b.Subscript(axis, place) })
		case keys != nil:
			m.drop("%s has no %s here", name(), quote(keys.List()[i]))
		default:
			m.drop("%s is a list of %d there, but of %d here", name(), branch.Len(), axis.Len)
			return
		}
	}
}

func (m *Match) set(node Node, b *engine.Block, place int) {
	v, known := number(node, b)
	switch _, valueKeys := b.ValueKeys(); {
	case !known && valueKeys == nil:
		m.drop("%s is the text %s there, but a whole number here", b.NameOf(place), quote(node.(string)))
	case !known:
		m.drop("%s is %s there, which is none of its values here", b.NameOf(place), quote(node.(string)))
	case !b.Domain(place).Contains(v):
		m.drop("%s is %s there, but its domain here is %v", b.NameOf(place), b.Format(v), b.Domain(place))
	default:
		m.Values[b.First+place] = v
	}
}

// number returns the value that a node stands for in a block.
func number(node Node, b *engine.Block) (v int, known bool) {
	if key, isKey := node.(string); isKey {
		first, keys := b.ValueKeys()
		place, found := keys.Find(key)
		return first + place, found
	}
	v, known = node.(int)
	return v, known
}

// Lookup returns what [Match.Add] would give to one variable of a block, from the node under the block's name.
// For lists there is [LookupLists].
func Lookup(node Node, b *engine.Block, place int) (int, bool) {
	stride := b.Len
	for _, axis := range axesFor(b, node) {
		stride /= axis.Len
		i := place / stride % axis.Len
		switch branch, isBranch := node.(Branch); {
		case !isBranch:
			return 0, false
		case branch.Keys() != nil && axis.Keys != nil:
			node = Entry(branch, axis.Keys.List()[i])
		case branch.Keys() == nil && i < branch.Len():
			node = branch.At(i)
		default:
			return 0, false
		}
	}
	if v, known := number(node, b); known && b.Domain(place).Contains(v) {
		return v, true
	}
	return 0, false
}
