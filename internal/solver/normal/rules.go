package normal

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
	"github.com/lslua/lslua/ls/expr"
)

// row is the rule for a comparison, its truth, and a cardinality.
func (r *rewriter) row(t ls.Term, f problem.Linear[ls.Term]) (ls.Term, bool) {
	_, isComparison := engine.OpOf(t).(engine.Shareable)
	if isComparison && r.retired == nil && engine.TreeSize(t) == 2 && engine.KindOf(t) == engine.Constraint {
		return t, true
	}
	l := r.readRow(f, false)
	if engine.KindOf(t) == engine.Expression {
		return truthOfBit(l, f.Comparison)
	}
	if !isComparison {
		// A cardinality stays where it counts anything but tests and variables.
		mixed := slices.ContainsFunc(l.atoms, func(a atom) bool { return !a.test && !isLeaf(a.term) })
		if l = r.gather(l, true); mixed || !l.changed {
			return t, !l.changed
		}
		return compare(l, f.Comparison), true
	}
	l = r.gather(l, true)
	if same, ok := r.meetings(l, f.Comparison); ok {
		return same, true
	}
	if !l.changed {
		return t, true
	}
	if lo, hi := l.expression().Bounds(); lo == hi {
		return compare(l, f.Comparison), true
	}
	// Each side is rewritten by itself, so that a sum which is shared stays so.
	return t, false
}

// compare returns the comparison of a reading with 0.
func compare(l reading, comparison problem.Comparison) ls.Term {
	bound := engine.Const(-l.constant)
	l.constant = 0
	switch comparison {
	case problem.Equal:
		return constraint.Eq(l.expression(), bound)
	case problem.Unequal:
		return constraint.Ne(l.expression(), bound)
	case problem.AtMost:
	}
	return constraint.Le(l.expression(), bound)
}

func holds(difference int, comparison problem.Comparison) bool {
	if comparison == problem.AtMost {
		return difference <= 0
	}
	return (difference == 0) == (comparison == problem.Equal)
}

// truthOfBit returns the truth of a comparison of something that is 0 or 1 as that, or as its opposite.
func truthOfBit(l reading, comparison problem.Comparison) (ls.Term, bool) {
	if len(l.atoms) != 1 || !l.atoms[0].test && !isBit(l.atoms[0].term) {
		return ls.Term{}, false
	}
	a := l.atoms[0]
	off, on := engine.Bit(holds(l.constant, comparison)), engine.Bit(holds(l.constant+a.coef, comparison))
	return lookup([]int{off, on}, a.expression()), true
}

// meetings makes a cardinality of a limit on how many pairs of variables are equal, or differ.
func (r *rewriter) meetings(l reading, comparison problem.Comparison) (ls.Term, bool) {
	if len(l.atoms) < 2 || comparison == problem.Unequal {
		return ls.Term{}, false
	}
	var equalities []ls.Term
	sign, constant := 0, l.constant
	for _, a := range l.atoms {
		f, isRow := r.rowOf(a.term)
		if !isRow || a.test || engine.KindOf(a.term) != engine.Expression || f.Comparison == problem.AtMost || !isLeaf(f.Vars[0]) || !isLeaf(f.Vars[1]) {
			return ls.Term{}, false
		}
		if f.Comparison == problem.Unequal {
			constant, a.coef = constant+a.coef, -a.coef
		}
		if engine.Abs(a.coef) != 1 || a.coef == -sign {
			return ls.Term{}, false
		}
		equalities, sign = append(equalities, constraint.Eq(f.Vars[0], f.Vars[1])), a.coef
	}
	bound := engine.Const(-sign * constant)
	switch {
	case comparison == problem.Equal:
		return constraint.Exactly(bound, equalities), true
	case sign > 0:
		return constraint.AtMost(bound, equalities), true
	}
	return constraint.AtLeast(bound, equalities), true
}

// eitherSide is the rule for an Or of two comparisons of one difference: "less or greater" is !=, and
// "this or that much" is a distance. Wider gaps stay as they are, since they also say which task comes first.
func (r *rewriter) eitherSide(first, second ls.Term) (ls.Term, bool) {
	f, isRow := r.rowOf(first)
	g, also := r.rowOf(second)
	if !isRow || !also || f.Comparison != g.Comparison || f.Comparison == problem.Unequal {
		return first, false
	}
	left := r.readRow(f, false)
	x, y, ok := left.difference()
	if !ok {
		return first, false
	}
	right := r.readRow(g, false)
	u, v, ok := right.difference()
	a, b := left.constant, right.constant
	if !ok || max(engine.Abs(a), engine.Abs(b)) > engine.Limit {
		return first, false
	}
	if f.Comparison == problem.Equal && r.number(u) == r.number(x) {
		u, v, b = v, u, -b
	}
	switch {
	case r.number(u) != r.number(y) || r.number(v) != r.number(x):
		return first, false
	case f.Comparison == problem.AtMost:
		return constraint.Ne(engine.Offset(x, a-1), y), a+b == 2
	}
	distance := expr.Abs(engine.Offset(expr.Sub(x, y), (a-b)/2))
	return constraint.Eq(distance, engine.Const(engine.Abs(a+b)/2)), (a+b)%2 == 0
}

// countOfBits is the rule for a count of the ones, or the zeros, among expressions that are 0 or 1.
func (r *rewriter) countOfBits(f problem.Load[ls.Term]) (ls.Term, bool) {
	if slices.ContainsFunc(f.Vars, func(x ls.Term) bool { return !isBit(x) }) {
		return ls.Term{}, false
	}
	off, on := engine.Bit(f.Values.Contains(0)), engine.Bit(f.Values.Contains(1))
	sum := problem.Sum[ls.Term]{Vars: f.Vars, Coefs: make([]int, len(f.Vars))}
	for i := range f.Vars {
		sum.Coefs[i], sum.Constant = (on-off)*f.Weight(i), sum.Constant+off*f.Weight(i)
	}
	return r.gather(r.read(sum, false), true).expression(), true
}

// anyHolds is the rule for the truth of an Or of tests of one value.
func (r *rewriter) anyHolds(t ls.Term) (ls.Term, bool) {
	or := engine.Args(t)[0]
	value, equal, isTest := engine.ValueTestOf(t)
	if !isTest || value != 0 || !equal || engine.KindOf(or) != engine.Constraint {
		return t, false
	}
	f, ok := problem.Describe(or).(problem.Clause[ls.Term])
	if !ok || !isOr(or, f) || len(f.Vars) < fewestGathered {
		return t, false
	}
	return r.anyTest(f.Vars, func(c ls.Term) ls.Term { return engine.Truth(r.term(c)) })
}

// anyTest returns the truth of "the count is at least 1", if each operand is a test of the same value.
func (r *rewriter) anyTest(operands []ls.Term, truthOf func(ls.Term) ls.Term) (ls.Term, bool) {
	var list []ls.Term
	value := 0
	for i, operand := range operands {
		a, ok := r.asTest(truthOf(operand))
		if !ok || i > 0 && a.value != value {
			return operand, false
		}
		list, value = append(list, a.term), a.value
	}
	return engine.Truth(constraint.Ge(expr.Count(list, engine.Const(value)), engine.Const(1))), true
}

// greatest is the rule for a maximum: of tests it says that one holds, and of d and -d it is the size of d.
func (r *rewriter) greatest(operands []ls.Term) (ls.Term, bool) {
	if len(operands) >= fewestGathered {
		return r.anyTest(operands, r.term)
	}
	if engine.TreeSize(operands[0]) > small || engine.TreeSize(operands[1]) > small {
		return operands[0], false
	}
	there, back := r.readOne(operands[0], false), r.readOne(operands[1], false)
	x, y, first := there.difference()
	u, v, second := back.difference()
	if !first || !second || !alike(x, v) || !alike(y, u) || there.constant != -back.constant {
		return operands[0], false
	}
	return expr.Abs(there.expression()), true
}

// element is the rule for a choice between two constants, and for one among tables that have the same index.
func (r *rewriter) element(f problem.Element[ls.Term]) (ls.Term, bool) {
	if f.First != 0 || len(f.Cells) == 0 {
		return f.Index, false
	}
	if len(f.Cells) == 2 {
		if cells, constant := engine.Constants(f.Cells); constant {
			return lookup(cells, r.term(f.Index)), true
		}
	}
	var index ls.Term
	var rows [][]int
	for i, cell := range f.Cells {
		row, ok := problem.Describe(cell).(problem.Lookup[ls.Term])
		if i == 0 {
			index = row.Index
		}
		rows = append(rows, row.Entries)
		if _, offset := engine.Split(cell); !ok || offset != 0 || row.Index != index || row.First != 0 || len(row.Entries) != len(rows[0]) {
			return f.Index, false
		}
	}
	return expr.Element2D(r.tables.of(rows), len(rows[0]), r.term(f.Index), r.term(index)), true
}
