package engine

import "slices"

// Lists is a list of short lists, laid out flat.
type Lists[T any] struct {
	start []int32
	items []T
}

// NewLists makes n lists. It calls fill twice, which must add the same items each time.
func NewLists[T any](n int, fill func(add func(list int32, item T))) Lists[T] {
	start := make([]int32, n+2)
	fill(func(list int32, _ T) { start[list+2]++ })
	for i := 2; i < len(start); i++ {
		start[i] += start[i-1]
	}
	items := make([]T, start[n+1])
	fill(func(list int32, item T) {
		items[start[list+1]] = item
		start[list+1]++
	})
	return Lists[T]{start[:n+1], items}
}

// Of returns the i-th list.
func (l *Lists[T]) Of(i int) []T { return l.items[l.start[i]:l.start[i+1]] }

// Items returns all lists, one after the other.
func (l *Lists[T]) Items() []T { return l.items }

// Clone returns lists whose items can be changed apart from l's.
func (l *Lists[T]) Clone() Lists[T] { return Lists[T]{l.start, slices.Clone(l.items)} }
