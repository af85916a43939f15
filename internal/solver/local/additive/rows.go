package additive

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/intset"
	"github.com/lslua/lslua/ls"
)

// deepest bounds how far reading recurses into nested constraints.
const deepest = 8

// rowsOf returns rows that are all within their bounds exactly when the constraint c holds.
func (r *reader) rowsOf(c ls.Term, depth int) ([]Row, bool) {
	if depth > deepest || r.spent() {
		return nil, false
	}
	c = engine.Strict(c)
	if problem.IsConjunction(c) || engine.IsSatisfaction(c) {
		return r.rowsOfAll(engine.Args(c), depth+1)
	}
	form := problem.Describe(c)
	if rows, ok := r.rowsOfForm(form, depth); ok {
		return rows, true
	}
	if u := r.unary(c); u.table != nil {
		var broken sum
		r.addTable(&broken, u.x, mapped(u.table, func(degree int) int { return min(degree, 1) }), 1)
		return []Row{r.bound(broken, -Unbounded, 0)}, true
	}
	if op, ok := engine.OpOf(c).(problem.Decomposed); ok && form == nil {
		if same := op.Decompose(engine.Args(c)); same.Err() == nil && engine.KindOf(same) == engine.Constraint {
			return r.rowsOf(same, depth+1)
		}
	}
	return r.rowsOfNeighbours(c)
}

func (r *reader) rowsOfAll(constraints []ls.Term, depth int) (all []Row, ok bool) {
	for _, c := range constraints {
		rows, ok := r.rowsOf(c, depth)
		if !ok {
			return nil, false
		}
		all = append(all, rows...)
	}
	return all, true
}

// rowsOfNeighbours reads any constraint on two variables that were declared one after the other, such as a table
// of successions: each value of the first excludes some of the second.
func (r *reader) rowsOfNeighbours(c ls.Term) (rows []Row, ok bool) {
	const mostCells = 1 << 10
	scope, ok := r.scope(c)
	if !ok || len(scope) != 2 || scope[1] != scope[0]+1 {
		return nil, false
	}
	x, y := r.Vars[scope[0]], r.Vars[scope[1]]
	if x.Size()*y.Size() > mostCells {
		return nil, false
	}
	table := r.tabulate(c, scope)
	for i := 0; table != nil && i < x.Size(); i++ {
		clash := sum{entries: []Entry{{x.First + int32(i), 1}}}
		for j := range y.Size() {
			if table[i+j*x.Size()] > 0 {
				clash.entries = append(clash.entries, Entry{y.First + int32(j), 1})
			}
		}
		rows = append(rows, r.bound(clash, -Unbounded, 1))
	}
	return rows, table != nil
}

// rowsOfDegree returns rows whose excesses add up to the degree of c.
func (r *reader) rowsOfDegree(c ls.Term) ([]Row, bool) {
	switch f := problem.Describe(c).(type) {
	case problem.Linear[ls.Term]:
		row, ok := r.rowOfLinear(f)
		return []Row{row}, ok
	case problem.Packing[ls.Term], problem.AllDifferent[ls.Term]:
		return r.rowsOfForm(f, 0)
	}
	return nil, false
}

func (r *reader) rowsOfForm(form problem.Form[ls.Term], depth int) (rows []Row, ok bool) {
	switch f := form.(type) {
	case problem.Linear[ls.Term]:
		if row, ok := r.rowOfLinear(f); ok {
			return []Row{row}, true
		}
		return r.rowsOfZero(f, depth)
	case problem.Member[ls.Term]:
		return r.rowsOfMember(f, depth)
	case problem.Clause[ls.Term]:
		row, ok := r.rowOfClause(f, depth)
		return []Row{row}, ok
	case problem.Cardinality[ls.Term]:
		counts, ok := r.loads(f.Vars, nil)
		for k, value := range f.Values {
			rows = append(rows, r.bound(counts[value], f.Least[k], f.Most[k]))
		}
		return rows, ok
	case problem.AllDifferent[ls.Term]:
		counts, ok := r.loads(f.Vars, nil)
		for _, value := range counts.values() {
			if !f.Except.Contains(value) {
				rows = append(rows, r.bound(counts[value], -Unbounded, 1))
			}
		}
		return rows, ok
	case problem.Packing[ls.Term]:
		return r.rowsOfPacking(f)
	}
	return nil, false
}

func (r *reader) rowOf(terms []ls.Term, coefs []int, least, most int) (Row, bool) {
	var s sum
	for i, t := range terms {
		r.add(&s, t, coefs[i])
	}
	return r.bound(s, least, most), len(s.others) == 0
}

func leastOf(f problem.Linear[ls.Term]) int {
	if f.Comparison == problem.Equal {
		return f.Bound
	}
	return -Unbounded
}

func (r *reader) rowOfLinear(f problem.Linear[ls.Term]) (Row, bool) {
	if f.Comparison == problem.Unequal {
		return Row{}, false
	}
	return r.rowOf(f.Vars, f.Coefs, leastOf(f), f.Bound)
}

// rowsOfZero reads the demand that a constraint's degree is 0, also where that is first rounded up to larger units.
func (r *reader) rowsOfZero(f problem.Linear[ls.Term], depth int) ([]Row, bool) {
	if f.Comparison == problem.Unequal || f.Bound != 0 || len(f.Vars) != 2 || f.Coefs[0] < 0 || f.Vars[1] != engine.Const(0) {
		return nil, false
	}
	degree := f.Vars[0]
	if d, ok := problem.Describe(degree).(problem.Division[ls.Term]); ok && !d.Remainder {
		_, offset := engine.Split(degree)
		unit, fixed := r.fixed(d.Y)
		if !fixed || unit < 1 || offset != 0 {
			return nil, false
		}
		degree = engine.Offset(d.X, 1-unit)
	}
	if c := engine.Aliased(degree); engine.KindOf(c) == engine.Constraint {
		return r.rowsOf(c, depth+1)
	}
	return nil, false
}

func (r *reader) rowsOfMember(f problem.Member[ls.Term], depth int) ([]Row, bool) {
	set := f.Set.Clip(f.Var.Bounds())
	if len(set) != 1 {
		return nil, false
	}
	if c := engine.Aliased(f.Var); engine.KindOf(c) == engine.Constraint && set.Max() == 0 {
		return r.rowsOf(c, depth+1)
	}
	row, ok := r.rowOf([]ls.Term{f.Var}, []int{1}, set.Min(), set.Max())
	return []Row{row}, ok
}

func (r *reader) rowsOfPacking(f problem.Packing[ls.Term]) (rows []Row, ok bool) {
	loads, ok := r.loads(f.Items, f.Weights)
	if !ok || len(intset.Of(loads.values()...).Without(f.Bins)) > 0 {
		return nil, false
	}
	least := -Unbounded * engine.Bit(!f.Exact)
	for k, bin := range slices.Collect(f.Bins.Values()) {
		excess := loads[bin]
		r.add(&excess, f.Limits[k], -1)
		if len(excess.others) > 0 {
			return nil, false
		}
		rows = append(rows, r.bound(excess, least, 0))
	}
	return rows, true
}
