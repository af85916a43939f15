// Package engine is the machinery under package ls.
//
// A model is first an immutable graph of [Term] values. A [State] compiles the
// terms that someone asks about into [Node] values, and keeps those up to date.
// One mechanism, [State.Probe], gives the exact effect of any move; a [Root]
// adds the faster paths and the blame on top of it.
package engine

import "math/bits"

// Arithmetic is 64-bit and values are plain ints, so 32-bit targets must not compile.
var _ [bits.UintSize - 64]struct{}
