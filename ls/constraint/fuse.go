package constraint

import (
	"github.com/lslua/lslua/ls/internal/core"
	"github.com/lslua/lslua/ls/internal/fused"
)

// The methods here recognise the shapes that package fused serves with one node for many constraints.

func (rel relation) penalty() fused.Penalty {
	return [...]fused.Penalty{equal: fused.Equal(), unequal: fused.Unequal(), notAbove: fused.NotAbove()}[rel]
}

// Family finds x != y + c, abs(x-y) against a constant, and linear rows.
func (rel relation) Family(m core.Member) (core.Family, any) {
	args := core.Args(m.Term)
	form, ok := m.Difference(args[0], args[1])
	if !ok {
		return nil, nil
	}
	if x, y, isPair := form.Pair(); isPair && rel == unequal {
		return fused.Link{X: x, Y: y, Shift: form.Constant, Sign: 1, Penalty: rel.penalty()}.Join(m)
	}
	if len(form.Terms) == 1 && core.Abs(form.Coefs[0]) == 1 {
		if x, y, shift, isGap := core.Gap(form.Terms[0]); isGap {
			return fused.Link{X: x, Y: y, Shift: shift, Gap: true, Sign: form.Coefs[0], Constant: form.Constant, Penalty: rel.penalty()}.Join(m)
		}
	}
	return fused.Row{Form: form, Penalty: rel.penalty()}.Join(m)
}

// Family finds a constant bound on equalities between variables.
func (op cardinality) Family(m core.Member) (core.Family, any) {
	args := core.Args(m.Term)
	bound, constant := core.Constant(args[0])
	if !constant {
		return nil, nil
	}
	meetings := fused.Meetings{Bound: bound, Over: op.over, Under: op.under}
	for _, truth := range args[1:] {
		if core.OpOf(truth) != core.Op(comparison{equal}) {
			return nil, nil
		}
		meetings.Pairs = append(meetings.Pairs, [2]core.Term(core.Args(truth)))
	}
	return meetings.Join(m)
}

// Family finds clauses. Where each literal has the degree 0 or 1, the least of n degrees is max(0, their sum-n+1).
func (orOp) Family(m core.Member) (core.Family, any) {
	literals := disjuncts(core.Args(m.Term))
	variables, slopes, constant := make([]core.Term, len(literals)), make([]int, len(literals)), 1
	for i, literal := range literals {
		rel, ok := core.OpOf(literal).(relation)
		if !ok {
			return nil, nil
		}
		form, ok := m.Difference(core.Args(literal)[0], core.Args(literal)[1])
		if !ok || len(form.Terms) != 1 {
			return nil, nil
		}
		x, ok := core.VariableOf(form.Terms[0])
		if !ok || x.Domain.Min() != 0 || x.Domain.Max() != 1 {
			return nil, nil
		}
		off, on := rel.degree(form.Constant), rel.degree(form.Constant+form.Coefs[0])
		if max(off, on) > 1 {
			return nil, nil
		}
		variables[i], slopes[i], constant = form.Terms[0], on-off, constant+off-1
	}
	sum := core.Offset(core.Sum(core.Expression, variables, slopes, nil), constant)
	return fused.Row{Form: core.Linear(sum), Penalty: fused.NotAbove()}.Join(m)
}
