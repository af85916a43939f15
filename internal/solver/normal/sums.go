package normal

import (
	"cmp"
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
	"github.com/lslua/lslua/ls/expr"
)

// fewestGathered is the number of like terms in a sum from which one object serves them better.
const fewestGathered = 3

// sum is the rule for a sum of expressions, which may be an objective.
func (r *rewriter) sum(t ls.Term) (ls.Term, bool) {
	f, plain := sumOf(t)
	if !plain {
		f, _ = problem.Describe(t).(problem.Sum[ls.Term])
	}
	kind := engine.KindOf(t)
	if kind == engine.Constraint || slices.ContainsFunc(f.Vars, func(a ls.Term) bool { return engine.KindOf(a) != engine.Expression }) {
		return t, false
	}
	l := r.gather(r.read(f, false), kind == engine.Expression)
	switch {
	case !l.changed:
		return t, true
	case kind == engine.Objective:
		return engine.AsObjective(l.expression()), true
	}
	return l.expression(), true
}

// gather replaces each family of truths in a sum by the one object that they spell out. A count is made only if
// wanted, since the terms of a goal tell a search more when they stand apart.
func (r *rewriter) gather(l reading, counts bool) reading {
	if len(l.atoms) < fewestGathered {
		return l
	}
	l = r.gatherValuesInUse(r.gatherEqualities(r.gatherTables(l)))
	if counts {
		l = r.gatherCount(l)
	}
	return l
}

// replace drops the atoms that have been given the coefficient 0, and adds normal terms.
func (r *rewriter) replace(l reading, terms []ls.Term, coefs []int) reading {
	if len(terms) == 0 {
		return l
	}
	added := r.read(problem.Sum[ls.Term]{Vars: terms, Coefs: coefs}, true)
	kept := slices.DeleteFunc(l.atoms, func(a atom) bool { return a.coef == 0 })
	return reading{append(kept, added.atoms...), l.constant + added.constant, true}
}

// entry is an atom of a reading that tests one expression, or two.
type entry struct {
	*atom
	of     [2]int32
	values [2]int
}

// runs sorts entries, and returns those that test the same expressions together.
func runs(entries []entry) (groups [][]entry) {
	slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Or(cmp.Compare(a.of[0], b.of[0]), cmp.Compare(a.of[1], b.of[1])) })
	for first, end := 0, 1; first < len(entries); end++ {
		if end == len(entries) || entries[end].of != entries[first].of {
			groups, first = append(groups, entries[first:end]), end
		}
	}
	return groups
}

// gatherTables makes one table of the tests of many values of one expression.
func (r *rewriter) gatherTables(l reading) reading {
	const sparsest = 4 // cells for each test
	var entries []entry
	for i, a := range l.atoms {
		if a.test {
			entries = append(entries, entry{atom: &l.atoms[i], of: [2]int32{r.number(a.term)}})
		}
	}
	var tables []ls.Term
	for _, group := range runs(entries) {
		x := group[0].term
		lo, hi := x.Bounds()
		if len(group) < fewestGathered || hi-lo >= sparsest*len(group) {
			continue
		}
		cells := make([]int, hi-lo+1)
		for _, e := range group {
			if lo <= e.value && e.value <= hi {
				cells[e.value-lo] += e.coef
			}
			e.coef = 0
		}
		tables = append(tables, lookup(cells, engine.Offset(x, -lo)))
	}
	return r.replace(l, tables, nil)
}

// lookup returns cells[index], which needs no table if the cells rise evenly.
func lookup(cells []int, index ls.Term) ls.Term {
	slope, even := cells[len(cells)-1]-cells[max(0, len(cells)-2)], true
	for i := 1; i < len(cells); i++ {
		even = even && cells[i]-cells[i-1] == slope
	}
	switch {
	case even && slope == 0:
		return engine.Const(cells[0])
	case even:
		return engine.Offset(expr.Mul(index, engine.Const(slope)), cells[0])
	}
	return expr.Element(expr.NewCells(constants(cells)), index)
}

func constants(values []int) []ls.Term {
	terms := make([]ls.Term, len(values))
	for i, v := range values {
		terms[i] = engine.Const(v)
	}
	return terms
}

// gatherEqualities finds "x and y are both v", for every v that they share.
func (r *rewriter) gatherEqualities(l reading) reading {
	var entries []entry
	for i, a := range l.atoms {
		if tests, ok := r.bothHold(a.term); ok && !a.test {
			x, y := r.number(tests[0].term), r.number(tests[1].term)
			if x > y {
				x, y, tests[0], tests[1] = y, x, tests[1], tests[0]
			}
			entries = append(entries, entry{&l.atoms[i], [2]int32{x, y}, [2]int{tests[0].value, tests[1].value}})
		}
	}
	var truths []ls.Term
	var coefs []int
	for _, group := range runs(entries) {
		first := group[0]
		x, y, coef := r.view(first.of[0], 0), r.view(first.of[1], first.values[0]-first.values[1]), first.coef
		var values []int
		for _, e := range group {
			if e.coef == coef && e.values[0]-e.values[1] == first.values[0]-first.values[1] {
				values = append(values, e.values[0])
			}
		}
		if len(values) < len(group) || !listsAll(values, engine.BoundsOf(x), func(v int) bool { return canTake(x, v) && canTake(y, v) }) {
			continue
		}
		for _, e := range group {
			e.coef = 0
		}
		truths, coefs = append(truths, engine.Truth(constraint.Eq(x, y))), append(coefs, coef)
	}
	return r.replace(l, truths, coefs)
}

// listsAll reports whether the values differ, and include each within the bounds that matters. It sorts them.
func listsAll(values []int, within engine.Bounds, matters func(v int) bool) bool {
	const sparsest, few = 8, 64 // how many values may be looked at
	slices.Sort(values)
	if len(slices.Compact(values)) != len(values) || within.Hi-within.Lo > sparsest*len(values)+few {
		return false
	}
	for v := within.Lo; v <= within.Hi; v++ {
		for len(values) > 0 && values[0] < v {
			values = values[1:]
		}
		if (len(values) == 0 || values[0] != v) && matters(v) {
			return false
		}
	}
	return true
}

// gatherValuesInUse finds "some element of the list is v", for every v, all at one price.
func (r *rewriter) gatherValuesInUse(l reading) reading {
	var list []ls.Term
	var used []*atom
	var values []int
	sign := 0
	for i, a := range l.atoms {
		f, inUse, ok := r.occupied(a)
		if !ok {
			continue
		}
		if used == nil {
			list, sign = f.Vars, inUse
		} else if inUse != sign || a.coef != used[0].coef || !slices.EqualFunc(f.Vars, list, func(x, y ls.Term) bool {
			return x == y || engine.TreeSize(x) <= small && alike(x, y)
		}) {
			return l
		}
		used, values = append(used, &l.atoms[i]), append(values, f.Values.Min())
	}
	if len(used) < fewestGathered || !listsAll(values, engine.Hull(list), func(v int) bool {
		return slices.ContainsFunc(list, func(x ls.Term) bool { return canTake(x, v) })
	}) {
		return l
	}
	coef := used[0].coef
	for _, a := range used {
		a.coef = 0
	}
	if sign < 0 {
		l.constant += coef * len(used)
	}
	return r.replace(l, []ls.Term{expr.NValue(list)}, []int{sign * coef})
}

// occupied returns the count of one value and 1 if an atom says that this is not 0, or -1 if it says that it is.
func (r *rewriter) occupied(a atom) (count problem.Load[ls.Term], sign int, ok bool) {
	if a.test {
		count, ok = loadOf(a.term)
		return count, -1, ok && count.Weights == nil && a.value == 0
	}
	if engine.TreeSize(a.term) < fewestGathered+2 || len(engine.Args(a.term)) != 2 || engine.KindOf(a.term) != engine.Expression {
		return count, 0, false
	}
	if f, isRow := r.rowOf(a.term); isRow {
		if l := r.readRow(f, true); f.Comparison == problem.AtMost && len(l.atoms) == 1 && !l.atoms[0].test && l.atoms[0].coef == -1 && l.constant == 1 {
			count, ok = loadOf(l.atoms[0].term)
		}
	} else if f, is := problem.Describe(a.term).(problem.Extremum[ls.Term]); is && f.Least {
		if at := slices.Index(f.Vars, engine.Const(1)); at >= 0 {
			count, ok = loadOf(f.Vars[1-at])
		}
	}
	return count, 1, ok && count.Weights == nil
}

// loadOf returns the form of a count or a load of a single value.
func loadOf(t ls.Term) (f problem.Load[ls.Term], ok bool) {
	_, offset := engine.Split(t)
	if _, counts := engine.OpOf(t).(engine.Counter); counts && offset == 0 {
		f, ok = problem.Describe(t).(problem.Load[ls.Term])
	}
	return f, ok && f.Values.Fixed()
}

// gatherCount makes a count or a load of the tests, if they are all of one value.
func (r *rewriter) gatherCount(l reading) reading {
	var list []ls.Term
	var weights []int
	value := 0
	for _, a := range l.atoms {
		if !a.test {
			continue
		}
		if list != nil && a.value != value {
			return l
		}
		list, weights, value = append(list, a.term), append(weights, a.coef), a.value
	}
	if len(list) < fewestGathered {
		return l
	}
	for i, a := range l.atoms {
		l.atoms[i].coef *= engine.Bit(!a.test)
	}
	if slices.Min(weights) == slices.Max(weights) {
		return r.replace(l, []ls.Term{expr.Count(list, engine.Const(value))}, weights[:1])
	}
	return r.replace(l, expr.Loads(list, weights, ls.Range(value, value)), nil)
}
