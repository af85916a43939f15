package expr

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
)

// The methods here score a solution without any node; see [engine.Formula].

func (absOp) Apply(values []int) int { return engine.Abs(values[0]) }
func (mulOp) Apply(values []int) int { return values[0] * values[1] }
func (ifOp) Apply(values []int) int  { return values[2-values[0]] }

func (op extremeOp) Apply(values []int) int {
	if op.sign > 0 {
		return slices.Min(values)
	}
	return slices.Max(values)
}
