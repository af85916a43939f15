//go:build !purego

package vec

// accelerated is set once. Only tests change it, to compare the two paths.
var accelerated = hasAVX2()

func hasAVX2() bool {
	const osSavesState, avx, avx2, savesXMMAndYMM = 1 << 27, 1 << 28, 1 << 5, 6
	leaves, _, _ := cpuid(0)
	_, _, features := cpuid(1)
	if leaves < 7 || features&osSavesState == 0 || features&avx == 0 || xgetbv()&savesXMMAndYMM != savesXMMAndYMM {
		return false
	}
	_, extended, _ := cpuid(7)
	return extended&avx2 != 0
}

func cpuid(leaf uint32) (a, b, c uint32)
func xgetbv() uint32

// CompareNarrow returns two masks for the first n entries, from 1 to 64: of those less than v, and of those equal to it.
// It is so short that a wrapper would double its time, so it looks at accelerated itself.
//
//go:noescape
func CompareNarrow(a *[64]int16, n int, v int16) (below, equal uint64)

// These two take any length from 8 up.

//go:noescape
func minKernel(a []int) int

//go:noescape
func maxKernel(a []int) int

// The rest take a length that is a multiple of 4, from 8 up.

//go:noescape
func maskEqualKernel(a []int, v int) uint64

//go:noescape
func maskBelowKernel(a []int, v int) uint64

//go:noescape
func countEqualKernel(a []int, v int) int

//go:noescape
func addKernel(row, a []int)

//go:noescape
func addNarrowKernel(row []int, a []int16)

//go:noescape
func addWherePositiveKernel(row []int, counts []int32, coef int)
