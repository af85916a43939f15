package repair

import (
	"math/bits"

	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/repair/encode"
)

// Narrowed returns the part of the declared variables' search space, counted in bits, that propagation at the root
// had removed before the first attempt.
func (r *Searcher) Narrowed() float64 { return r.narrowed }

func (r *Searcher) measureNarrowing() {
	before, after := 0, 0
	for x := range problem.Var(len(r.p.Domains)) {
		if !r.p.Introduced[x] {
			before += bits.Len(uint(r.p.Domains[x].Size() - 1))
			after += bits.Len(uint(r.solver.Domain(encode.View(x)).Size() - 1))
		}
	}
	r.narrowed = float64(before-after) / float64(max(before, 1))
}
