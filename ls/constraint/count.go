package constraint

import (
	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/expr"
)

// CountBetween holds if least to most of the expressions have one of the values. Its degree is the distance of
// their number from that range. It blames those that count for an excess, and the others for a shortage.
func CountBetween(exprs []ls.Term, values ls.Domain, least, most int) ls.Term {
	if least > most || most < 0 {
		return engine.Failf("CountBetween asks for %d to %d; give the lower limit first, and an upper one of 0 or more", least, most)
	}
	least, most = limitCounts(least, most, len(exprs))
	op := newCountOp(exprs, engine.Domain(values), least, most)
	return engine.New(engine.Constraint, &op, exprs, engine.Bounds{Hi: max(least, len(exprs)-most)})
}

type countOp struct {
	values      engine.Domain
	least, most int
	hull        engine.Bounds
	table       []uint8 // 1 for each value of the hull that counts; nil if the hull is too wide
}

func newCountOp(exprs []ls.Term, values engine.Domain, least, most int) countOp {
	const widestTable = 1024
	op := countOp{values: values, least: least, most: most, hull: engine.Hull(exprs)}
	if span := op.hull.Hi - op.hull.Lo; span < widestTable {
		op.table = make([]uint8, span+1)
		for i := range op.table {
			op.table[i] = uint8(engine.Bit(values.Contains(op.hull.Lo + i)))
		}
	}
	return op
}

// counted returns 1 if v, which must lie in the hull, is one of the values.
func (op *countOp) counted(v int) int {
	if op.table == nil {
		return op.lookUp(v)
	}
	return int(op.table[v-op.hull.Lo])
}

// lookUp stays out of line so that counted is small enough to be inlined.
//
//go:noinline
func (op *countOp) lookUp(v int) int { return engine.Bit(op.values.Contains(v)) }

func (*countOp) Name() string { return "CountBetween" }

func (op *countOp) Describe(args []ls.Term) problem.Form[ls.Term] {
	if op.values.Size() != 1 {
		return nil
	}
	return problem.Cardinality[ls.Term]{Vars: args, Values: []int{op.values.Min()}, Least: []int{op.least}, Most: []int{op.most}}
}

func (op *countOp) Decompose(args []ls.Term) ls.Term {
	return between(expr.CountIn(args, ls.Domain(op.values)), op.least, op.most)
}

func (op *countOp) New(s *engine.State, in []engine.Input) engine.Node {
	return (&sequenceOp{*op, len(in)}).New(s, in)
}
