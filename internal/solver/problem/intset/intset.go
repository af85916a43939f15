// Package intset has sets of integers as lists of ranges, and arithmetic that saturates instead of overflowing.
package intset

import (
	"iter"
	"slices"
	"sort"
)

// Span is the values from Min to Max.
type Span struct{ Min, Max int }

// Set is a list of spans in rising order, with gaps between them. No method changes a set.
type Set []Span

// Range returns lo..hi, which is empty if lo > hi.
func Range(lo, hi int) Set {
	if lo > hi {
		return nil
	}
	return Set{{lo, hi}}
}

// Of returns the set of the values, in any order.
func Of(values ...int) Set {
	var s Set
	for _, v := range slices.Sorted(slices.Values(values)) {
		if last := len(s) - 1; last >= 0 && v <= s[last].Max+1 {
			s[last].Max = v
		} else {
			s = append(s, Span{v, v})
		}
	}
	return s
}

// Min returns the least value of a set that is not empty.
func (s Set) Min() int { return s[0].Min }

// Max returns the greatest value of a set that is not empty.
func (s Set) Max() int { return s[len(s)-1].Max }

// Fixed reports whether the set has exactly one value.
func (s Set) Fixed() bool { return len(s) == 1 && s[0].Min == s[0].Max }

// Size returns the number of values, and at most Infinity.
func (s Set) Size() int {
	size := 0
	for _, span := range s {
		size = min(size+span.Max-span.Min+1, Infinity)
	}
	return size
}

// Ceiling returns the least value that is v or more, if there is one.
func (s Set) Ceiling(v int) (int, bool) {
	i := sort.Search(len(s), func(i int) bool { return s[i].Max >= v })
	if i == len(s) {
		return 0, false
	}
	return max(v, s[i].Min), true
}

// Floor returns the greatest value that is v or less, if there is one.
func (s Set) Floor(v int) (int, bool) {
	i := sort.Search(len(s), func(i int) bool { return s[i].Min > v })
	if i == 0 {
		return 0, false
	}
	return min(v, s[i-1].Max), true
}

// Contains reports whether v is in the set.
func (s Set) Contains(v int) bool {
	next, ok := s.Ceiling(v)
	return ok && next == v
}

// Covers reports whether all of lo..hi is in the set.
func (s Set) Covers(lo, hi int) bool {
	i := sort.Search(len(s), func(i int) bool { return s[i].Max >= lo })
	return i < len(s) && s[i].Min <= lo && hi <= s[i].Max
}

// Intersect returns the values that are in both sets.
func (s Set) Intersect(other Set) Set {
	if len(s) == 0 || other.Covers(s.Min(), s.Max()) {
		return s
	}
	var both Set
	for len(s) > 0 && len(other) > 0 {
		if lo, hi := max(s[0].Min, other[0].Min), min(s[0].Max, other[0].Max); lo <= hi {
			both = append(both, Span{lo, hi})
		}
		if s[0].Max < other[0].Max {
			s = s[1:]
		} else {
			other = other[1:]
		}
	}
	return both
}

// Clip returns the values from lo to hi.
func (s Set) Clip(lo, hi int) Set { return s.Intersect(Range(lo, hi)) }

// Without returns the values that are not in other.
func (s Set) Without(other Set) Set {
	var gaps Set
	from := -Infinity
	for _, span := range other {
		gaps = append(gaps, Range(from, span.Min-1)...)
		from = span.Max + 1
	}
	return s.Intersect(append(gaps, Range(from, Infinity)...))
}

// Values yields the values in rising order.
func (s Set) Values() iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, span := range s {
			for v := span.Min; v <= span.Max; v++ {
				if !yield(v) {
					return
				}
			}
		}
	}
}

// Shifted returns the set with an amount added to each value. An end at Infinity stays there.
func (s Set) Shifted(by int) Set {
	if by == 0 {
		return s
	}
	shift := func(v int) int {
		if Abs(v) == Infinity {
			return v
		}
		return Add(v, by)
	}
	shifted := make(Set, len(s))
	for i, span := range s {
		shifted[i] = Span{shift(span.Min), shift(span.Max)}
	}
	return shifted
}
