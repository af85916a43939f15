package constraint

import (
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/internal/core"
)

// CountBetween holds if least to most of the expressions have one of the values. Its degree is the distance of
// their number from that range. It blames those that count for an excess, and the others for a shortage.
func CountBetween(exprs []ls.Term, values ls.Domain, least, most int) ls.Term {
	if least > most || most < 0 {
		return core.Failf("CountBetween asks for %d to %d; give the lower limit first, and an upper one of 0 or more", least, most)
	}
	least, most = limitCounts(least, most, len(exprs))
	return core.New(core.Constraint, &countOp{values, least, most}, exprs, core.Bounds{Hi: max(least, len(exprs)-most)})
}

type countOp struct {
	values      core.Domain
	least, most int
}

func (*countOp) Name() string { return "CountBetween" }

func (op *countOp) New(s *core.State, in []core.Input) core.Node {
	return (&sequenceOp{*op, len(in)}).New(s, in)
}
