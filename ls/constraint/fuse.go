package constraint

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/engine/fused"
)

// The methods here recognise the shapes that package fused serves with one node for many constraints.

func (rel relation) penalty() fused.Penalty {
	return [...]fused.Penalty{equal: fused.Equal(), unequal: fused.Unequal(), notAbove: fused.NotAbove()}[rel]
}

// Family finds x != y + c, abs(x-y) against a constant, and linear rows.
func (rel relation) Family(m engine.Member) (engine.Family, any) {
	args := engine.Args(m.Term)
	form, ok := m.Difference(args[0], args[1])
	if !ok {
		return nil, nil
	}
	if x, y, isPair := form.Pair(); isPair && rel == unequal {
		return fused.Link{X: x, Y: y, Shift: form.Constant, Sign: 1, Penalty: rel.penalty()}.Join(m)
	}
	if len(form.Terms) == 1 && engine.Abs(form.Coefs[0]) == 1 {
		if x, y, shift, isGap := engine.Gap(form.Terms[0]); isGap {
			return fused.Link{X: x, Y: y, Shift: shift, Gap: true, Sign: form.Coefs[0], Constant: form.Constant, Penalty: rel.penalty()}.Join(m)
		}
	}
	return fused.Row{Form: form, Penalty: rel.penalty()}.Join(m)
}

// Lower finds differences between variables.
func (allDifferentOp) Lower(args []engine.Term) (engine.Op, []engine.Term) {
	return fused.Distinct{Total: len(args), Worth: func(int) int { return 1 }, MostBlame: len(args)}.OfDifferences(args)
}

// Family finds a constant bound on equalities between variables.
func (op cardinality) Family(m engine.Member) (engine.Family, any) {
	args := engine.Args(m.Term)
	bound, constant := engine.Constant(args[0])
	if !constant {
		return nil, nil
	}
	meetings := fused.Meetings{Bound: bound, Over: op.over, Under: op.under}
	for _, truth := range args[1:] {
		if engine.OpOf(truth) != engine.Op(comparison{equal}) {
			return nil, nil
		}
		meetings.Pairs = append(meetings.Pairs, [2]engine.Term(engine.Args(truth)))
	}
	return meetings.Join(m)
}

// Family finds clauses, and distances that are spelt out as two cases.
func (orOp) Family(m engine.Member) (engine.Family, any) {
	literals := disjuncts(engine.Args(m.Term))
	if link, ok := eitherSide(m, literals); ok {
		return link.Join(m)
	}
	if short, ok := overIntegers(literals); ok {
		return short.Join(m)
	}
	return clause(m, literals)
}

// overIntegers reads a few comparisons of variables with constants, unless all those are Booleans.
func overIntegers(literals []engine.Term) (c fused.Clause, ok bool) {
	if len(literals) > fused.LongestClause {
		return nil, false
	}
	var room [fused.LongestClause]fused.Literal
	integers := false
	for i, literal := range literals {
		if room[i], ok = literalOf(literal); !ok {
			return nil, false
		}
		integers = integers || engine.BoundsOf(room[i].X) != engine.Bounds{Hi: 1}
	}
	if !integers {
		return nil, false
	}
	return slices.Clone(room[:len(literals)]), true
}

// literalOf reads a comparison of anything with a constant, or its Not.
func literalOf(c engine.Term) (l fused.Literal, ok bool) {
	rel, isRelation := engine.OpOf(c).(relation)
	sides, negated := engine.Args(c), engine.OpOf(c) == engine.Op(notOp{})
	if negated {
		truth := sides[0]
		if value, same, isTest := engine.ValueTestOf(truth); isTest {
			rel, sides, isRelation = [...]relation{unequal, equal}[engine.Bit(same)], []engine.Term{engine.Args(truth)[0], engine.Const(value)}, true
		} else if op, is := engine.OpOf(truth).(comparison); is {
			rel, sides, isRelation = op.rel, engine.Args(truth), true
		}
	}
	if !isRelation {
		return l, false
	}
	if v, constant := engine.Constant(sides[1]); constant {
		l = fused.Literal{X: sides[0], Sign: 1, Constant: -v}
	} else if v, constant := engine.Constant(sides[0]); constant {
		l = fused.Literal{X: sides[1], Sign: -1, Constant: v}
	} else {
		return l, false
	}
	l.Capped = negated
	switch {
	case negated && rel == notAbove:
		l.Sign, l.Constant = -l.Sign, 1-l.Constant
	case negated:
		rel = [...]relation{equal: unequal, unequal: equal}[rel]
	}
	l.Penalty = rel.penalty()
	return l, true
}

// eitherSide reads "x-y is at least p, or at most q" and "x-y is p or q" as a distance from the middle of p and q.
func eitherSide(m engine.Member, cases []engine.Term) (link fused.Link, ok bool) {
	const mostTerms = 8
	rel, ok := engine.OpOf(cases[0]).(relation)
	if !ok || rel == unequal || len(cases) != 2 || engine.OpOf(cases[1]) != engine.Op(rel) || engine.TreeSize(m.Term) > 2*mostTerms {
		return link, false
	}
	first := engine.Difference(engine.Args(cases[0])[0], engine.Args(cases[0])[1])
	x, y, ok := first.Pair()
	if !ok {
		return link, false
	}
	second := engine.Difference(engine.Args(cases[1])[0], engine.Args(cases[1])[1])
	u, v, ok := second.Pair()
	a, b := first.Constant, second.Constant
	if ok && rel == equal && u == x {
		u, v, b = v, u, -b
	}
	if !ok || u != y || v != x || (a^b)&1 != 0 || max(engine.Abs(a), engine.Abs(b)) > engine.Limit {
		return link, false
	}
	link = fused.Link{X: x, Y: y, Shift: (a - b) / 2, Gap: true, Sign: -1, Constant: (a + b) / 2, Penalty: rel.penalty()}
	if rel == equal {
		link.Sign, link.Constant = 1, -engine.Abs(link.Constant)
	}
	return link, true
}

// clause finds literals that each have the degree 0 or 1. The least of n such degrees is max(0, their sum-n+1).
func clause(m engine.Member, literals []engine.Term) (engine.Family, any) {
	variables, slopes, constant := make([]engine.Term, len(literals)), make([]int, len(literals)), 1
	for i, literal := range literals {
		rel, ok := engine.OpOf(literal).(relation)
		if !ok {
			return nil, nil
		}
		form, ok := m.Difference(engine.Args(literal)[0], engine.Args(literal)[1])
		if !ok || len(form.Terms) != 1 {
			return nil, nil
		}
		x, ok := engine.VariableOf(form.Terms[0])
		if !ok || x.Domain.Min() != 0 || x.Domain.Max() != 1 {
			return nil, nil
		}
		off, on := rel.degree(form.Constant), rel.degree(form.Constant+form.Coefs[0])
		if max(off, on) > 1 {
			return nil, nil
		}
		variables[i], slopes[i], constant = form.Terms[0], on-off, constant+off-1
	}
	sum := engine.Offset(engine.Sum(engine.Expression, variables, slopes, nil), constant)
	return fused.Row{Form: engine.Linear(sum), Penalty: fused.NotAbove()}.Join(m)
}
