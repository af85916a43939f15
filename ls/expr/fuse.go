package expr

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/engine/fused"
)

// Family finds the cells of one table that pairs of variables pick, as in a quadratic assignment.
func (op constElement2DOp) Family(m engine.Member) (engine.Family, any) {
	args := engine.Args(m.Term)
	return fused.CostTable{Cells: &op.cells.constants, Columns: op.columns}.Join(args[0], args[1])
}
