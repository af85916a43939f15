package vec

import (
	"math"
	"math/bits"
	"math/rand/v2"
)

// Block is a length that stays in the first-level cache between two passes.
const Block = 1024

// PickEqual returns a uniformly chosen index at which a holds v, or -1. It takes at most a Block.
func PickEqual(rng *rand.Rand, a []int, v int) int {
	var masks [Block / 64]uint64
	ties := 0
	for w := 0; w*64 < len(a); w++ {
		masks[w] = MaskEqual(word(a, w*64), v)
		ties += bits.OnesCount64(masks[w])
	}
	if ties == 0 {
		return -1
	}
	w, k := 0, 0
	if ties > 1 {
		k = rng.IntN(ties)
	}
	for ; k >= bits.OnesCount64(masks[w]); w++ {
		k -= bits.OnesCount64(masks[w])
	}
	return w*64 + NthBit(masks[w], k)
}

// PickLeast returns a uniformly chosen index of a least entry, or -1 if there is none.
func PickLeast(rng *rand.Rand, a []int) int {
	block := func(first int) []int { return a[first:min(first+Block, len(a))] }
	if len(a) <= Block {
		return PickEqual(rng, a, Min(a))
	}
	chosen, least, ties := 0, math.MaxInt, 0
	for first := 0; first < len(a); first += Block {
		low := Min(block(first))
		if low < least {
			least, ties = low, 0
		}
		if low == least {
			n := CountEqual(block(first), low)
			if ties += n; rng.IntN(ties) < n {
				chosen = first
			}
		}
	}
	return chosen + PickEqual(rng, block(chosen), least)
}
