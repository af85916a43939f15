package encode

import (
	"maps"
	"slices"

	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/intset"
	"github.com/lslua/lslua/internal/solver/repair/learn"
)

func (e *encoder) global(c *problem.Constraint) {
	switch c.Kind {
	case problem.AllDifferent:
		e.allDifferent(c.Vars, c.Set)
	case problem.Circuit, problem.Subcircuit:
		e.circuit(c)
	case problem.Inverse:
		e.inverse(problem.Part(c.Vars, 0, 2), problem.Part(c.Vars, 1, 2), c.Ints[0], c.Ints[1])
	case problem.Table:
		e.table(c.Vars, c.Ints)
	case problem.Regular:
		e.regular(c)
	case problem.Cumulative:
		e.cumulative(views(c.Vars))
	case problem.Disjunctive:
		e.disjunctive(views(c.Vars))
	case problem.NoOverlap:
		e.noOverlap(views(c.Vars))
	case problem.Cardinality:
		least, most := problem.Part(c.Ints, 1, 3), problem.Part(c.Ints, 2, 3)
		for k, v := range problem.Part(c.Ints, 0, 3) {
			count := e.tally(e.each(c.Vars, v), nil)
			e.nonPositive(learn.True, count.shifted(-most[k]))
			e.nonPositive(learn.True, count.negated().shifted(least[k]))
		}
	case problem.Lex:
		e.lex(views(c.Vars[:c.K]), views(c.Vars[c.K:]), c.Ints[0] == 1)
	case problem.Increasing:
		for i, x := range c.Vars[1:] {
			e.nonPositive(learn.True, sumOf(View(c.Vars[i])).plus(-1, View(x)))
		}
	}
}

func (e *encoder) atMostOne(lits []learn.Lit) {
	e.nonPositive(learn.True, e.tally(lits, nil).shifted(-1))
}

// takers returns for each value, but for some, the literals of the variables that can take it,
// unless there are too many.
func (e *encoder) takers(vars []problem.Var, except intset.Set) (lists [][]learn.Lit, listed bool) {
	const mostLiterals, sparsest = 1 << 18, 64
	total := 0
	for _, x := range vars {
		total = intset.Add(total, e.size(x))
	}
	if total > min(mostLiterals, len(vars)*(shortDomain+sparsest*len(vars))) {
		return nil, false
	}
	byValue := supports{}
	for _, x := range vars {
		for v := range e.p.Domains[x].Without(except).Values() {
			byValue.add(v, e.is(x, v))
		}
	}
	for _, v := range slices.Sorted(maps.Keys(byValue)) {
		lists = append(lists, byValue[v])
	}
	return lists, true
}

func (e *encoder) allDifferent(vars []problem.Var, except intset.Set) {
	takers, listed := e.takers(vars, except)
	if !listed {
		// Each variable is a task of one unit of time, which uses the machine unless its value is excepted.
		tasks := make([]learn.Task, len(vars))
		for i, x := range vars {
			counted := e.NewBool()
			e.within(counted, x, e.p.Domains[x].Without(except))
			e.within(counted.Not(), x, e.p.Domains[x].Intersect(except))
			tasks[i] = learn.Task{Start: View(x), Duration: e.constant(1), Demand: counted.View}
		}
		e.Cumulative(tasks, e.constant(1))
		return
	}
	if len(except) == 0 && len(takers) < len(vars) {
		e.Clause()
	}
	for _, lits := range takers {
		if e.atMostOne(lits); len(except) == 0 && len(takers) == len(vars) {
			e.Clause(lits...)
		}
	}
}

func (e *encoder) circuit(c *problem.Constraint) {
	n := len(c.Vars)
	arcs := make([][]learn.Lit, n)
	for i, x := range c.Vars {
		if e.Interrupted() {
			return
		}
		arcs[i] = make([]learn.Lit, n)
		for j := range n {
			arcs[i][j] = e.is(x, c.K+j)
		}
	}
	for j := range n {
		entering := e.each(c.Vars, c.K+j)
		e.atMostOne(entering)
		e.Clause(entering...)
	}
	e.SingleLoop(views(c.Vars), c.K, arcs)
}

func (e *encoder) inverse(f, g []problem.Var, firstOfF, firstOfG int) {
	for i, x := range f {
		if e.Interrupted() {
			return
		}
		for j, y := range g {
			there, back := e.is(x, firstOfG+j), e.is(y, firstOfF+i)
			e.Clause(there.Not(), back)
			e.Clause(there, back.Not())
		}
	}
}

func (e *encoder) lex(left, right []learn.View, strict bool) {
	tied := learn.True // so far
	for i, x := range left {
		next := e.NewBool()
		gap := sumOf(x).plus(-1, right[i])
		e.nonPositive(tied, gap)
		e.nonPositive(tied, gap.plus(-1, next.View).shifted(1))
		tied = next
	}
	if strict {
		e.Clause(tied.Not())
	}
}
