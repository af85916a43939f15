package engine

import (
	"fmt"
	"iter"
	"slices"
)

// Domain is the set of values that a variable may take, in rising order.
type Domain struct {
	lo, hi int
	set    *valueSet // nil for a range
}

type valueSet struct {
	values []int
	index  []int32 // by value-lo, in a hole the complement of the next index; nil where the values lie too far apart
}

// Range returns the domain lo..hi, which is empty if lo > hi.
func Range(lo, hi int) Domain {
	if lo == 0 && hi == 0 { // must differ from a Domain that was never set
		return Domain{set: &valueSet{values: []int{0}}}
	}
	return Domain{lo: lo, hi: hi}
}

// Set returns the domain of the given values.
func Set(values []int) Domain {
	if len(values) == 0 {
		return Range(1, 0)
	}
	sorted := slices.Compact(slices.Sorted(slices.Values(values)))
	d := Range(sorted[0], sorted[len(sorted)-1])
	span := uint(d.hi - d.lo)
	if span == uint(len(sorted)-1) {
		return d
	}
	d.set = &valueSet{values: sorted}
	if span < uint(32*len(sorted)+256) {
		d.set.index = make([]int32, 0, span+1)
		for i, v := range sorted {
			for len(d.set.index) < v-d.lo {
				d.set.index = append(d.set.index, ^int32(i))
			}
			d.set.index = append(d.set.index, int32(i))
		}
	}
	return d
}

// Min returns the least value.
func (d Domain) Min() int { return d.lo }

// Max returns the greatest value.
func (d Domain) Max() int { return d.hi }

// Size returns the number of values.
func (d Domain) Size() int {
	if d.set != nil {
		return len(d.set.values)
	}
	return max(0, d.hi-d.lo+1)
}

// At returns the i-th least value, counted from 0.
func (d Domain) At(i int) int {
	if d.set != nil {
		return d.set.values[i]
	}
	return d.lo + i
}

// Index returns the i for which At(i) is v, or -1.
func (d Domain) Index(v int) int {
	if d.set != nil {
		return d.set.find(v)
	}
	if v < d.lo || v > d.hi {
		return -1
	}
	return v - d.lo
}

func (s *valueSet) find(v int) int {
	if s.index != nil {
		if at := uint(v - s.values[0]); at < uint(len(s.index)) {
			return max(int(s.index[at]), -1)
		}
	} else if i, found := slices.BinarySearch(s.values, v); found {
		return i
	}
	return -1
}

// Contains reports whether v is in the domain.
func (d Domain) Contains(v int) bool {
	return v >= d.lo && v <= d.hi && (d.set == nil || d.set.find(v) >= 0)
}

// Nearest returns the value of the domain that is closest to v, the lower of two.
func (d Domain) Nearest(v int) int {
	at := min(Rank(&d, v), d.Size()-1)
	if at > 0 && v < d.At(at) && v-d.At(at-1) <= d.At(at)-v {
		at--
	}
	return d.At(at)
}

// Equal reports whether both domains have the same values.
func (d Domain) Equal(other Domain) bool {
	return d.lo == other.lo && d.hi == other.hi &&
		(d.set == other.set || slices.Equal(Listed(d), Listed(other)))
}

// Values yields the values in rising order.
func (d Domain) Values() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := range d.Size() {
			if !yield(d.At(i)) {
				return
			}
		}
	}
}

// String gives "1..9" for a range, and the first few values of any other domain.
func (d Domain) String() string {
	const shown = 8
	switch values := Listed(d); {
	case values == nil || d.lo == d.hi:
		return fmt.Sprintf("%d..%d", d.lo, d.hi)
	case len(values) > shown:
		return fmt.Sprintf("%v and %d more up to %d", values[:shown], len(values)-shown, d.hi)
	default:
		return fmt.Sprint(values)
	}
}

// Rank returns how many values of d are less than v.
func Rank(d *Domain, v int) int {
	switch {
	case v > d.hi:
		return d.Size()
	case v <= d.lo || d.set == nil:
		return max(v, d.lo) - d.lo
	case d.set.index != nil:
		i := d.set.index[v-d.lo]
		return int(i ^ i>>31)
	}
	i, _ := slices.BinarySearch(d.set.values, v)
	return i
}

// Listed returns the values of a domain with holes, and nil for a range.
func Listed(d Domain) []int {
	if d.set == nil {
		return nil
	}
	return d.set.values
}
