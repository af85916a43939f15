//go:build !amd64 || purego

package vec

// Without assembly, split never hands anything to a kernel.
var accelerated = false

func minKernel([]int) int                        { panic("unreachable") }
func maxKernel([]int) int                        { panic("unreachable") }
func maskEqualKernel([]int, int) uint64          { panic("unreachable") }
func maskBelowKernel([]int, int) uint64          { panic("unreachable") }
func countEqualKernel([]int, int) int            { panic("unreachable") }
func addKernel(_, _ []int)                       { panic("unreachable") }
func addWherePositiveKernel([]int, []int32, int) { panic("unreachable") }
