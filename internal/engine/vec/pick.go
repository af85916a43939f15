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
	w, ties := 0, 0
	for ; w*64 < len(a); w++ {
		masks[w] = MaskEqual(word(a, w*64), v)
		ties += bits.OnesCount64(masks[w])
	}
	switch ties {
	case 0:
		return -1
	case 1:
		return nthOfBits(masks[:w], 0)
	}
	return nthOfBits(masks[:w], rng.IntN(ties))
}

// PickBit returns the position of a uniformly chosen bit that is set, or -1.
func PickBit(rng *rand.Rand, set []uint64) int {
	n := 0
	for _, mask := range set {
		n += bits.OnesCount64(mask)
	}
	if n == 0 {
		return -1
	}
	return nthOfBits(set, rng.IntN(n))
}

func nthOfBits(set []uint64, k int) int {
	w := 0
	for ; k >= bits.OnesCount64(set[w]); w++ {
		k -= bits.OnesCount64(set[w])
	}
	return w*64 + NthBit(set[w], k)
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
