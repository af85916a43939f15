package repair

import (
	"math/bits"

	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/repair/encode"
)

// Narrowed returns the part of the declared variables' search space, counted in bits, that propagation at the root
// had removed before the first attempt.
func (r *Searcher) Narrowed() float64 { return r.narrowed }

// Bits returns the size of the search space that this has left, as a power of 2.
func (r *Searcher) Bits() int { return r.bits }

func (r *Searcher) measureNarrowing() {
	before, after := 0, 0
	for x := range problem.Var(len(r.p.Domains)) {
		if !r.p.Introduced[x] {
			before += bits.Len(uint(r.p.Domains[x].Size() - 1))
			after += bits.Len(uint(r.solver.Domain(encode.View(x)).Size() - 1))
		}
	}
	r.bits, r.narrowed = after, float64(before-after)/float64(max(before, 1))
}
