package cluster

import (
	"math"
	"reflect"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
)

// content sums up every number in a model's objects, so that it changes with any one entry of a table, which the
// scores of a few assignments seldom do. It leaves out their order, as a program may post constraints from a map.
func content(model *ls.Model) (sum uint64) {
	open := []ls.Term{model.Required().Term()}
	for _, goal := range model.Goals() {
		open = append(open, goal.Objective)
	}
	seen, data := map[ls.Term]bool{}, numbers{}
	for len(open) > 0 {
		t := open[len(open)-1]
		open = open[:len(open)-1]
		own := data.sum(reflect.ValueOf(engine.OpOf(t)))
		for _, arg := range engine.Args(t) {
			base, offset := engine.Split(arg)
			_, constant := engine.Constant(arg)
			operand := engine.Mix(1, offset)
			if leaf, isLeaf := engine.LeafOf(base); isLeaf {
				operand = engine.Mix(operand+data.sum(reflect.ValueOf(leaf.Domain)), int(leaf.Node))
			} else if !constant && !seen[base] {
				seen[base], open = true, append(open, base)
			}
			own += operand
		}
		sum += engine.Mix(own, 0)
	}
	return sum
}

// numbers reads the fixed data of objects. It keeps the sum behind each pointer and slice, since many share a table.
type numbers map[place]uint64

type place struct {
	kind    reflect.Type
	address uintptr
	len     int
}

// leftOut lead away from an object's own data, to other objects and to the variables.
var leftOut = map[reflect.Type]bool{
	reflect.TypeFor[engine.Term](): true, reflect.TypeFor[engine.Block](): true, reflect.TypeFor[engine.Space](): true,
}

// sum skips text, which holds the paths of source files, and functions, which cannot be read.
func (n numbers) sum(v reflect.Value) (sum uint64) {
	switch kind := v.Kind(); {
	case v.CanInt():
		return engine.Mix(1, int(v.Int()))
	case v.CanUint():
		return engine.Mix(1, int(v.Uint()))
	case v.CanFloat():
		return engine.Mix(1, int(math.Float64bits(v.Float())))
	case kind == reflect.Interface:
		return n.sum(v.Elem())
	case kind == reflect.Pointer || kind == reflect.Slice:
		return n.shared(v)
	case kind == reflect.Array:
		return n.elements(v)
	case kind == reflect.Struct && !leftOut[v.Type()]:
		for i := range v.NumField() {
			sum += engine.Mix(n.sum(v.Field(i)), i)
		}
	}
	return sum
}

func (n numbers) elements(v reflect.Value) (sum uint64) {
	for i := range v.Len() {
		sum += n.sum(v.Index(i))
	}
	return sum
}

func (n numbers) shared(v reflect.Value) uint64 {
	at := place{kind: v.Type(), address: v.Pointer()}
	if v.Kind() == reflect.Slice {
		at.len = v.Len()
	}
	if _, known := n[at]; !known {
		n[at] = 0 // which ends a cycle
		if v.Kind() == reflect.Slice {
			n[at] = n.elements(v)
		} else {
			n[at] = n.sum(v.Elem())
		}
	}
	return n[at]
}
