// Package valuetree holds a solution apart from any model: values by name, key and position, as JSON has them.
// It reads and writes such trees, and matches them with a model's declarations.
package valuetree

import (
	"encoding/json"
	"math"
	"strconv"

	"github.com/lslua/lslua/internal/engine"
)

// Unset stands for a missing value in a list of values.
const Unset = math.MinInt

// Node is nil for no value, an int, a string for the key of a value, or a [Branch].
type Node = any

// Branch is a list, or an object if it has keys. Its entries may differ in length.
type Branch interface {
	Len() int
	At(i int) Node
	Keys() *engine.Keys
}

// stored is a branch that was read.
type stored struct {
	entries []Node
	keys    *engine.Keys
}

func (s *stored) Len() int           { return len(s.entries) }
func (s *stored) At(i int) Node      { return s.entries[i] }
func (s *stored) Keys() *engine.Keys { return s.keys }

// Of returns the decision variables of a space by name, as a view of values, which has an entry for each variable.
func Of(space *engine.Space, values []int) Branch {
	root := &stored{keys: &engine.Keys{}}
	for _, b := range engine.Blocks(space) {
		if !b.Parameter {
			root.keys.Add(b.Name)
			root.entries = append(root.entries, OfBlock(b, values))
		}
	}
	return root
}

// OfBlock is [Of] for one declaration. Without keys it keeps the shape that it was declared with.
func OfBlock(b *engine.Block, values []int) Node {
	if b.Lists != nil {
		return OfLists(b, Lists(b, values))
	}
	axes := b.Axes()
	if len(axes) != len(b.Shape) && !b.Keyed() {
		axes = engine.PlainAxes(b.Shape)
	}
	return view{b, axes, values[b.First : b.First+b.Len]}.node()
}

// view is a part of a block's values.
type view struct {
	block  *engine.Block
	axes   []engine.Axis
	values []int
}

func (v view) node() Node {
	if len(v.axes) > 0 {
		return v
	}
	if v.values[0] == Unset {
		return nil
	}
	if key, keyed := v.block.KeyOf(v.values[0]); keyed {
		return key
	}
	return v.values[0]
}

func (v view) Len() int           { return v.axes[0].Len }
func (v view) Keys() *engine.Keys { return v.axes[0].Keys }

func (v view) At(i int) Node {
	size := len(v.values) / v.Len()
	return view{v.block, v.axes[1:], v.values[i*size : (i+1)*size]}.node()
}

// Entry returns what an object has under a key, or nil.
func Entry(object Branch, key string) Node {
	if i, found := object.Keys().Find(key); found {
		return object.At(i)
	}
	return nil
}

// AppendNumbers appends the numbers under a node in order. It returns false if there is anything else.
func AppendNumbers(list []int, node Node) ([]int, bool) {
	branch, isBranch := node.(Branch)
	if !isBranch {
		v, isNumber := node.(int)
		return append(list, v), isNumber
	}
	ok := true
	for i := 0; ok && i < branch.Len(); i++ {
		list, ok = AppendNumbers(list, branch.At(i))
	}
	return list, ok
}

// AppendJSON writes a node.
func AppendJSON(out []byte, node Node) []byte {
	switch node := node.(type) {
	case int:
		return strconv.AppendInt(out, int64(node), 10)
	case string:
		text, _ := json.Marshal(node) // a string cannot fail
		return append(out, text...)
	case Branch:
		keys, brackets := node.Keys(), "[]"
		if keys != nil {
			brackets = "{}"
		}
		out = append(out, brackets[0])
		for i := range node.Len() {
			if i > 0 {
				out = append(out, ',')
			}
			if keys != nil {
				out = append(AppendJSON(out, keys.List()[i]), ':')
			}
			out = AppendJSON(out, node.At(i))
		}
		return append(out, brackets[1])
	}
	return append(out, "null"...)
}
