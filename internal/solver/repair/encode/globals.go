package encode

import (
	"fmt"
	"maps"
	"slices"

	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/intset"
	"github.com/lslua/lslua/internal/solver/repair/learn"
)

// global posts a global under the guard. Where that may fail, a [problem.Computed] degree decides whether it holds,
// so what is hard to switch off may be left out.
func (e *encoder) global(form problem.Form[Var]) {
	switch f := form.(type) {
	case problem.AllDifferent[Var]:
		e.allDifferent(f.Vars, f.Except)
	case problem.Circuit[Var]:
		e.circuit(f)
	case problem.Inverse[Var]:
		e.inverse(f)
	case problem.Table[Var]:
		e.table(f.Vars, f.Cells)
	case problem.Regular[Var]:
		e.regular(f)
	case problem.Cumulative[Var]:
		e.Clause(View(f.Capacity).AtLeast(0))
		e.cumulative(views(f.Starts), views(f.Durations), views(f.Demands), View(f.Capacity))
	case problem.Disjunctive[Var]:
		e.disjunctive(views(f.Starts), views(f.Durations))
	case problem.NoOverlap[Var]:
		e.noOverlap(views(f.X), views(f.Y), views(f.Widths), views(f.Heights))
	case problem.Packing[Var]:
		e.packing(f)
	case problem.Cardinality[Var]:
		for k, v := range f.Values {
			count := e.tally(e.each(f.Vars, v), nil)
			e.nonPositive(learn.True, count.shifted(-min(f.Most[k], len(f.Vars))))
			e.nonPositive(learn.True, count.negated().shifted(f.Least[k]))
		}
	case problem.Lex[Var]:
		e.lex(views(f.Left), views(f.Right), f.Strict)
	default:
		panic(fmt.Sprintf("a flat problem has the global %T", f))
	}
}

// mostTakers bounds the pairs of a variable and a value that one constraint gets literals for.
const mostTakers = 1 << 18

func (e *encoder) atMostOne(lits []learn.Lit) {
	e.nonPositive(learn.True, e.tally(lits, nil).shifted(-1))
}

// takers returns for each value, but for some, the literals of the variables that can take it,
// unless there are too many.
func (e *encoder) takers(vars []Var, except intset.Set) (lists [][]learn.Lit, listed bool) {
	const sparsest = 64 // values for each variable, beyond which few of them could ever meet
	total := 0
	for _, x := range vars {
		total = intset.Add(total, e.size(x))
	}
	if total > min(mostTakers, len(vars)*(shortDomain+sparsest*len(vars))) {
		return nil, false
	}
	takers := supports{}
	for _, x := range vars {
		for v := range e.p.Domains[x].Without(except).Values() {
			takers.add(v, e.is(x, v))
		}
	}
	for _, v := range slices.Sorted(maps.Keys(takers)) {
		lists = append(lists, takers[v])
	}
	return lists, true
}

func (e *encoder) allDifferent(vars []Var, except intset.Set) {
	takers, listed := e.takers(vars, except)
	// Two views of one variable would move each other's bounds in the middle of a pass.
	onBounds := len(except) == 0 && e.guard == learn.True && len(slices.Compact(slices.Sorted(slices.Values(vars)))) == len(vars)
	if !listed && onBounds {
		e.Distinct(views(vars), false)
		return
	}
	if !listed {
		// Each variable is a task of one unit of time, which uses the machine unless its value is excepted.
		tasks := make([]learn.Task, len(vars))
		for i, x := range vars {
			counted := e.NewBool()
			e.within(counted, x, e.p.Domains[x].Without(except))
			e.within(counted.Not(), x, e.p.Domains[x].Intersect(except))
			tasks[i] = learn.Task{Start: View(x), Duration: e.constant(1), Demand: counted.View}
		}
		e.resource(tasks, e.constant(1))
		return
	}
	if len(except) == 0 && len(takers) < len(vars) {
		e.Clause()
	}
	for _, lits := range takers {
		e.atMostOne(lits)
		if len(except) == 0 && len(takers) == len(vars) {
			e.Clause(lits...)
		}
	}
	matched := len(except) == 0 && e.match(vars)
	if onBounds && !matched && len(vars) >= fewestForHall && len(takers) <= 2*len(vars) { // else Hall intervals are rare
		e.Distinct(views(vars), true)
	}
}

// fewestForHall is the fewest variables that get Hall's reasoning. With fewer, clauses find each set in a conflict or two.
const fewestForHall = 4

// match adds Hall's reasoning to variables that are already kept different, and reports whether they and their values
// are few enough for that.
func (e *encoder) match(vars []Var) bool {
	if e.guard != learn.True || len(vars) < fewestForHall || len(vars) > learn.MostMatched {
		return false
	}
	var values []int
	for _, x := range vars {
		if e.size(x) > learn.MostMatched {
			return false
		}
		values = slices.AppendSeq(values, e.p.Domains[x].Values())
	}
	slices.Sort(values)
	values = slices.Compact(values)
	if len(values) > learn.MostMatched {
		return false
	}
	takes := make([][]learn.Lit, len(vars))
	for i, x := range vars {
		for _, v := range values {
			takes[i] = append(takes[i], e.is(x, v))
		}
	}
	e.Matching(takes)
	return true
}

func (e *encoder) circuit(f problem.Circuit[Var]) {
	n := len(f.Next)
	arcs := make([][]learn.Lit, n)
	for i, x := range f.Next {
		if e.Interrupted() {
			return
		}
		arcs[i] = make([]learn.Lit, n)
		for j := range n {
			arcs[i][j] = e.is(x, f.First+j)
		}
		if !f.Partial && n > 1 {
			e.Clause(arcs[i][i].Not())
		}
	}
	for j := range n {
		entering := e.each(f.Next, f.First+j)
		e.atMostOne(entering)
		e.Clause(entering...)
	}
	if e.guard == learn.True && n > 0 {
		e.SingleLoop(views(f.Next), f.First, arcs)
	}
}

func (e *encoder) inverse(f problem.Inverse[Var]) {
	for i, x := range f.F {
		if e.Interrupted() {
			return
		}
		for j, y := range f.G {
			there, back := e.is(x, f.FirstOfG+j), e.is(y, f.FirstOfF+i)
			e.Clause(there.Not(), back)
			e.Clause(there, back.Not())
		}
	}
	e.match(f.F)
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
