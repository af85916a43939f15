package expr

import (
	"github.com/lslua/lslua/ls/internal/core"
	"github.com/lslua/lslua/ls/internal/fused"
)

// Family finds the cells of one table that pairs of variables pick, as in a quadratic assignment.
func (op constElement2DOp) Family(m core.Member) (core.Family, any) {
	args := core.Args(m.Term)
	return fused.CostTable{Cells: &op.cells.constants, Columns: op.columns}.Join(args[0], args[1])
}
