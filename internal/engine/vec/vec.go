// Package vec has the loops over rows of deltas that selectors and rows spend their time in.
// Where the processor has AVX2 they run in assembly, with the same results. The build tag purego turns that off.
package vec

import (
	"math"
	"math/bits"
)

// shortest is the length from which a kernel pays for its call.
const shortest = 8

// split returns how many leading entries of n a kernel should take: a multiple of 4, or 0.
func split(n int) int {
	if n < shortest || !accelerated {
		return 0
	}
	return n &^ 3
}

// Min returns the least entry, and math.MaxInt for none.
func Min(a []int) int {
	if split(len(a)) > 0 {
		return minKernel(a)
	}
	least := math.MaxInt
	for _, v := range a {
		least = min(least, v)
	}
	return least
}

// Max returns the greatest entry, and math.MinInt for none.
func Max(a []int) int {
	if split(len(a)) > 0 {
		return maxKernel(a)
	}
	most := math.MinInt
	for _, v := range a {
		most = max(most, v)
	}
	return most
}

func bit(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}

// MaskEqual returns a bit for each of at most 64 entries, set where it equals v.
func MaskEqual(a []int, v int) (mask uint64) {
	done := split(len(a))
	if done > 0 {
		mask = maskEqualKernel(a[:done], v)
	}
	for i := done; i < len(a); i++ {
		mask |= bit(a[i] == v) << (i & 63)
	}
	return mask
}

// MaskBelow returns a bit for each of at most 64 entries, set where it is less than v.
func MaskBelow(a []int, v int) (mask uint64) {
	done := split(len(a))
	if done > 0 {
		mask = maskBelowKernel(a[:done], v)
	}
	for i := done; i < len(a); i++ {
		mask |= bit(a[i] < v) << (i & 63)
	}
	return mask
}

func maskPositive(a []int) uint64 { return MaskBelow(a, 1) ^ math.MaxUint64>>(64-len(a)) }

// word returns the entries that one mask covers, from index i.
func word(a []int, i int) []int { return a[i:min(i+64, len(a))] }

// NthBit returns the position of the k-th set bit, counted from 0.
func NthBit(mask uint64, k int) int {
	for range k {
		mask &= mask - 1
	}
	return bits.TrailingZeros64(mask)
}

// CountEqual returns how many entries equal v.
func CountEqual(a []int, v int) (n int) {
	done := split(len(a))
	if done > 0 {
		n = countEqualKernel(a[:done], v)
	}
	for _, x := range a[done:] {
		n += int(bit(x == v))
	}
	return n
}

// CountPositive returns how many entries are positive.
func CountPositive(a []int) (n int) {
	for i := 0; i < len(a); i += 64 {
		n += bits.OnesCount64(maskPositive(word(a, i)))
	}
	return n
}

// NthEqual returns the index of the k-th entry that equals v, counted from 0, or -1.
func NthEqual(a []int, v, k int) int {
	for i := 0; i < len(a); i += 64 {
		mask := MaskEqual(word(a, i), v)
		n := bits.OnesCount64(mask)
		if k < n {
			return i + NthBit(mask, k)
		}
		k -= n
	}
	return -1
}

// AppendPositive appends first+i for each i where a[i] is positive.
func AppendPositive(list []int32, a []int, first int) []int32 {
	for i := 0; i < len(a); i += 64 {
		for mask := maskPositive(word(a, i)); mask != 0; mask &= mask - 1 {
			list = append(list, int32(first+i+bits.TrailingZeros64(mask)))
		}
	}
	return list
}

// AppendBits appends the position of each bit that is set.
func AppendBits(list []int32, set []uint64) []int32 {
	for w, mask := range set {
		for ; mask != 0; mask &= mask - 1 {
			list = append(list, int32(w*64+bits.TrailingZeros64(mask)))
		}
	}
	return list
}

// AddScaled adds coef·a[i] to each row[i].
func AddScaled(row, a []int, coef int) {
	a, done := a[:len(row)], 0
	if coef == 1 { // AVX2 has no 64-bit product
		if done = split(len(row)); done > 0 {
			addKernel(row[:done], a)
		}
	}
	for i := done; i < len(row); i++ {
		row[i] += coef * a[i]
	}
}

// AddNarrow is AddScaled for narrow entries.
func AddNarrow(row []int, a []int16, coef int) {
	a, done := a[:len(row)], 0
	if coef == 1 {
		if done = split(len(row)); done > 0 {
			addNarrowKernel(row[:done], a)
		}
	}
	for i := done; i < len(row); i++ {
		row[i] += coef * int(a[i])
	}
}

// compareNarrow is CompareNarrow without AVX2.
func compareNarrow(a *[64]int16, n int, v int16) (below, equal uint64) { //nolint:unused // on amd64 only the assembly calls it
	for i, x := range a[:n] {
		below |= bit(x < v) << (i & 63)
		equal |= bit(x == v) << (i & 63)
	}
	return below, equal
}

// AddWherePositive adds coef to each row[i] where counts[i] is positive.
func AddWherePositive(row []int, counts []int32, coef int) {
	counts = counts[:len(row)]
	done := split(len(row))
	if done > 0 {
		addWherePositiveKernel(row[:done], counts, coef)
	}
	for i := done; i < len(row); i++ {
		row[i] += coef & (-int(counts[i]) >> 63)
	}
}
