package ls

import (
	"iter"

	"github.com/lslua/lslua/internal/engine"
)

// Domain is the set of values that a variable may take, in rising order.
type Domain engine.Domain

// Range returns the domain lo..hi, which is empty if lo > hi.
func Range(lo, hi int) Domain { return Domain(engine.Range(lo, hi)) }

// Values returns the domain of the given values, in any order.
func Values(values ...int) Domain { return Domain(engine.Set(values)) }

// Min returns the least value.
func (d Domain) Min() int { return engine.Domain(d).Min() }

// Max returns the greatest value.
func (d Domain) Max() int { return engine.Domain(d).Max() }

// Size returns the number of values.
func (d Domain) Size() int { return engine.Domain(d).Size() }

// At returns the i-th least value, counted from 0.
func (d Domain) At(i int) int { return engine.Domain(d).At(i) }

// Index returns the i for which At(i) is v, or -1.
func (d Domain) Index(v int) int { return engine.Domain(d).Index(v) }

// Contains reports whether v is in the domain.
func (d Domain) Contains(v int) bool { return engine.Domain(d).Contains(v) }

// Nearest returns the value of the domain that is closest to v, the lower of two.
func (d Domain) Nearest(v int) int { return engine.Domain(d).Nearest(v) }

// Equal reports whether both domains have the same values.
func (d Domain) Equal(other Domain) bool { return engine.Domain(d).Equal(engine.Domain(other)) }

// Values yields the values in rising order.
func (d Domain) Values() iter.Seq[int] { return engine.Domain(d).Values() }

// String gives "1..9" for a range, and the first few values of any other domain.
func (d Domain) String() string { return engine.Domain(d).String() }
