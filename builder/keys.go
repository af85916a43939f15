package builder

import (
	"fmt"
	"reflect"
)

// Keyed gives each variable of a declared array a key, such as a name or an order number: a slice of strings or of
// integers. Explanations, reports and files then show the keys, and a solution of an earlier model is matched by them.
func (a Array) Keyed(keys any) Array {
	a.arrange([]int{a.Len()}, keys)
	return a
}

// Keyed is [Array.Keyed] for the rows and the columns of a declared or reshaped matrix. Either may be nil.
func (x Matrix) Keyed(rows, columns any) Matrix {
	x.cells.arrange([]int{x.rows, x.columns}, rows, columns)
	return x
}

// KeyedValues calls the value first+k of a declared array keys[k], as when its values stand for shifts or people.
// A solution of an earlier model is then matched by these keys too. Other values stay numbers.
func (a Array) KeyedValues(first int, keys any) Array {
	if m := a.m; m != nil && m.open("add keys") {
		m.fail(m.engineSpace().KeyValues(a.terms, first, m.keys(keys)))
	}
	return a
}

// KeyedValues is [Array.KeyedValues] for a matrix.
func (x Matrix) KeyedValues(first int, keys any) Matrix {
	x.cells.KeyedValues(first, keys)
	return x
}

func (a Array) arrange(shape []int, keys ...any) {
	m := a.m
	if m == nil || !m.open("add keys") {
		return
	}
	lists := make([][]string, len(keys))
	for k, list := range keys {
		lists[k] = m.keys(list)
	}
	m.fail(m.engineSpace().Arrange(a.terms, shape, lists))
}

func (m *Model) keys(list any) []string {
	if list == nil {
		return nil
	}
	slice := reflect.ValueOf(list)
	if slice.Kind() != reflect.Slice && slice.Kind() != reflect.Array {
		m.failf("a %T stands where keys belong; give a slice of strings or of integers", list)
		return nil
	}
	keys := make([]string, slice.Len())
	for i := range keys {
		key := slice.Index(i)
		if !key.CanInt() && !key.CanUint() && key.Kind() != reflect.String {
			m.failf("a %T stands where keys belong; give a slice of strings or of integers", list)
			return nil
		}
		keys[i] = fmt.Sprint(key)
	}
	return keys
}
