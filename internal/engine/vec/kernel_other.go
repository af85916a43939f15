//go:build !amd64 || purego

package vec

// Without assembly, split never hands anything to a kernel.
var accelerated = false

// CompareNarrow returns two masks for the first n entries, from 1 to 64: of those less than v, and of those equal to it.
func CompareNarrow(a *[64]int16, n int, v int16) (below, equal uint64) { return compareNarrow(a, n, v) }

func minKernel([]int) int                        { panic("unreachable") }
func maxKernel([]int) int                        { panic("unreachable") }
func maskEqualKernel([]int, int) uint64          { panic("unreachable") }
func maskBelowKernel([]int, int) uint64          { panic("unreachable") }
func countEqualKernel([]int, int) int            { panic("unreachable") }
func addKernel(_, _ []int)                       { panic("unreachable") }
func addNarrowKernel([]int, []int16)             { panic("unreachable") }
func addWherePositiveKernel([]int, []int32, int) { panic("unreachable") }
