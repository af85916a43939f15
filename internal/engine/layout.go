package engine

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"unicode/utf8"
)

// Keys are distinct names for the places along an axis. A nil *Keys has none.
type Keys struct {
	list  []string
	place map[string]int
}

// Add appends a key, unless it is there already.
func (k *Keys) Add(key string) bool {
	if _, taken := k.place[key]; taken {
		return false
	}
	if k.place == nil {
		k.place = map[string]int{}
	}
	k.list, k.place[key] = append(k.list, key), len(k.list)
	return true
}

// List returns the keys in order. The caller must not change them.
func (k *Keys) List() []string {
	if k == nil {
		return nil
	}
	return k.list
}

// Find returns the place of a key.
func (k *Keys) Find(key string) (place int, found bool) {
	if k != nil {
		place, found = k.place[key]
	}
	return place, found
}

func newKeys(name string, list []string) (*Keys, error) {
	keys := &Keys{}
	for _, key := range list {
		switch {
		case key == "":
			return nil, fmt.Errorf("%s has an empty key; give each one a name", name)
		case !utf8.ValidString(key):
			return nil, fmt.Errorf("%s has the key %q, which no solution file could hold; convert it to UTF-8", name, key)
		}
		fresh := keys.Add(key)
		if !fresh {
			return nil, fmt.Errorf("%s has the key %q twice; make the keys differ, as by adding a number", name, key)
		}
	}
	return keys, nil
}

// Axis is one dimension of a block.
type Axis struct {
	Len  int
	Keys *Keys // nil if its places go by their indexes
}

// layout is how people refer to a block's variables and their values. It has no effect on a search.
type layout struct {
	axes       []Axis
	arranged   bool // the axes are no longer as declared
	valueKeys  *Keys
	firstKeyed int
}

// PlainAxes returns axes without keys.
func PlainAxes(shape []int) []Axis {
	axes := make([]Axis, len(shape))
	for k, n := range shape {
		axes[k].Len = n
	}
	return axes
}

// Axes returns the dimensions by which the variables are named. The caller must not change them.
func (b *Block) Axes() []Axis { return b.axes }

// Keyed reports whether an axis has keys.
func (b *Block) Keyed() bool {
	return slices.ContainsFunc(b.axes, func(a Axis) bool { return a.Keys != nil })
}

// ValueKeys returns the keys of the values from first on, or nil.
func (b *Block) ValueKeys() (first int, keys *Keys) { return b.firstKeyed, b.valueKeys }

// KeyOf returns the key of a value, if it has one.
func (b *Block) KeyOf(v int) (string, bool) {
	if keys := b.valueKeys.List(); v >= b.firstKeyed && uint(v-b.firstKeyed) < uint(len(keys)) {
		return keys[v-b.firstKeyed], true
	}
	return "", false
}

// Format returns the key of a value, or else its digits.
func (b *Block) Format(v int) string {
	if key, keyed := b.KeyOf(v); keyed {
		return key
	}
	return strconv.Itoa(v)
}

// Subscript returns a place along an axis as it stands in a name: [3], or [Ann].
func (b *Block) Subscript(a Axis, place int) string {
	if a.Keys != nil {
		return "[" + a.Keys.list[place] + "]"
	}
	return "[" + strconv.Itoa(place+b.FirstIndex) + "]"
}

// BlockOf returns the declaration of the variable or parameter that t is a view of, and its place there.
func BlockOf(t Term) (b *Block, place int) {
	op, isLeaf := OpOf(t).(leafOp)
	if !isLeaf {
		return nil, 0
	}
	return op.block, int(t.t.leaf) - op.block.First
}

// whole returns the block that has exactly these variables.
func (s *Space) whole(vars []Term) (*Block, error) {
	if s.sealed {
		return nil, errors.New("cannot add keys: the model is closed; move this before Close")
	}
	b, _ := BlockOf(vars[0])
	exact := b != nil && b.space == s && b.Len == len(vars)
	for i := 0; exact && i < len(vars); i++ {
		exact = vars[i] == b.Leaf(i)
	}
	if !exact {
		return nil, errors.New("keys belong to variables as they were declared; give them to the whole array or matrix, not to a part or to expressions")
	}
	return b, nil
}

// Arrange names the variables of one whole declaration by a shape, with a list of keys or nil for each dimension.
// A shape without keys counts only for a list that has not been arranged before.
func (s *Space) Arrange(vars []Term, shape []int, keys [][]string) error {
	axes, cells, keyed := PlainAxes(shape), 1, false
	for k, n := range shape {
		cells *= n
		if k >= len(keys) || keys[k] == nil {
			continue
		}
		if len(keys[k]) != n {
			return fmt.Errorf("there are %d keys for %d places; give one for each", len(keys[k]), n)
		}
		keyed = true
	}
	if cells != len(vars) || len(keys) > len(shape) {
		return fmt.Errorf("%d variables with %d lists of keys do not have the shape %v; make them agree", len(vars), len(keys), shape)
	}
	if len(vars) == 0 {
		return nil
	}
	b, err := s.whole(vars)
	switch {
	case err != nil:
		return err
	case !keyed && (b.arranged || len(b.Shape) != 1):
		return nil
	case b.Keyed():
		return fmt.Errorf("%s has keys already; give them all in one call", b.Name)
	}
	for k, list := range keys {
		if list == nil {
			continue
		}
		if axes[k].Keys, err = newKeys(b.Name, list); err != nil {
			return err
		}
	}
	b.axes, b.arranged = axes, true
	return nil
}

// KeyValues calls the value first+k of the variables of one whole declaration keys[k].
func (s *Space) KeyValues(vars []Term, first int, keys []string) error {
	if len(vars) == 0 {
		return nil
	}
	b, err := s.whole(vars)
	switch {
	case err != nil:
		return err
	case b.valueKeys != nil:
		return fmt.Errorf("the values of %s have keys already; give them all in one call", b.Name)
	case len(keys) == 0:
		return fmt.Errorf("the values of %s are given no keys; give a list of them", b.Name)
	case !Exactly(first).Fits():
		return overflow("the first keyed value of " + b.Name).Err()
	}
	b.firstKeyed = first
	b.valueKeys, err = newKeys(b.Name, keys)
	return err
}
