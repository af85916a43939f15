package encode

import (
	"fmt"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/intset"
	"github.com/lslua/lslua/internal/solver/repair/learn"
)

func (e *encoder) function(c *problem.Constraint) {
	result := View(c.Result)
	switch f := c.Form.(type) {
	case problem.Product[Var]:
		e.product(result, View(f.X), View(f.Y))
		if f.X == f.Y {
			e.tabulateUnary(c)
		}
	case problem.Division[Var]:
		e.division(c, f)
	case problem.Power[Var]:
		e.Power(result, View(f.Base), View(f.Exponent))
		e.tabulateUnary(c)
	case problem.Abs[Var]:
		e.Clause(result.AtLeast(0))
		e.Maximum(result, []learn.View{View(f.X), View(f.X).Neg()})
		if e.discrete[c.Result] {
			e.tabulateUnary(c)
		}
	case problem.Extremum[Var]:
		e.extremum(result, views(f.Vars), f.Least)
	case problem.Element[Var]:
		e.element(c.Result, f)
	case problem.Lookup[Var]:
		e.lookup(c, f)
	case problem.Count[Var]:
		matches := make([]learn.Lit, len(f.Vars))
		for i, x := range f.Vars {
			matches[i] = e.same(x, f.Value)
		}
		e.zero(learn.True, e.tally(matches, nil).plus(-1, result))
	case problem.NValue[Var]:
		e.zero(learn.True, e.tally(e.distinctValues(f.Vars), nil).plus(-1, result))
		e.Clause(result.AtLeast(min(1, len(f.Vars))))
	case problem.Load[Var]:
		counted := make([]learn.Lit, len(f.Vars))
		for i, x := range f.Vars {
			counted[i] = e.among(x, f.Values)
		}
		e.zero(learn.True, e.tally(counted, f.Weights).plus(-1, result))
	case problem.Computed[Var]:
		e.computed(result, f)
	default:
		panic(fmt.Sprintf("a flat problem has the function %T", f))
	}
}

func (e *encoder) extremum(result learn.View, args []learn.View, least bool) {
	if least {
		result = result.Neg()
		for i, x := range args {
			args[i] = x.Neg()
		}
	}
	e.Maximum(result, args)
}

// computed leaves out a custom object, whose code should see whole solutions only.
func (e *encoder) computed(result learn.View, f problem.Computed[Var]) {
	if _, custom := f.Op.(engine.Custom); custom {
		return
	}
	evaluator := engine.NewEvaluator(f.Op)
	e.Computed(result, views(f.Vars), func(values []int) int {
		v, _ := evaluator.Value(values) // only a custom object fails
		return v
	})
}

// among returns a literal that holds exactly when x is in a set. Its view has at most two values.
func (e *encoder) among(x Var, set intset.Set) learn.Lit {
	if set.Fixed() {
		return e.is(x, set.Min())
	}
	l := e.NewBool()
	e.within(l, x, e.p.Domains[x].Intersect(set))
	e.within(l.Not(), x, e.p.Domains[x].Without(set))
	return l
}

func (e *encoder) product(result, x, y learn.View) {
	e.Product(result, x, y)
	for _, pair := range [][2]learn.View{{x, y}, {y, x}} {
		if on := pair[0].AtLeast(1); e.Min(pair[0]) >= 0 && e.Max(pair[0]) <= 1 {
			e.zero(on, sumOf(result).plus(-1, pair[1]))
			e.zero(on.Not(), sumOf(result))
			return
		}
	}
}

// division posts x = quotient·y + remainder, where the remainder is smaller than y and has the sign of x.
func (e *encoder) division(c *problem.Constraint, f problem.Division[Var]) {
	x, y, xs, ys := View(f.X), View(f.Y), e.p.Hull(f.X), e.p.Hull(f.Y)
	towardsZero := intset.Range(min(0, xs.Min), max(0, xs.Max))
	quotients := towardsZero
	if ys.Min < 0 {
		quotients = intset.Range(-xs.Magnitude(), xs.Magnitude())
	}
	quotient := e.NewVar(quotients)
	remainder, multiple := e.NewVar(towardsZero.Clip(1-ys.Magnitude(), ys.Magnitude()-1)), e.NewVar(towardsZero)
	e.Product(multiple, quotient, y)
	e.zero(learn.True, sumOf(multiple).plus(1, remainder).plus(-1, x))
	e.Clause(x.AtMost(-1), remainder.AtLeast(0))
	e.Clause(x.AtLeast(1), remainder.AtMost(0))
	for _, size := range []learn.View{y, y.Neg()} {
		e.nonPositive(size.AtLeast(1), sumOf(remainder).plus(-1, size).shifted(1))
		e.nonPositive(size.AtLeast(1), sumOf(remainder.Neg()).plus(-1, size).shifted(1))
	}
	if !f.Remainder {
		e.zero(learn.True, sumOf(quotient).plus(-1, View(c.Result)))
	} else {
		e.zero(learn.True, sumOf(remainder).plus(-1, View(c.Result)))
	}
	if f.Remainder || e.discrete[c.Result] || e.discrete[f.X] {
		e.tabulateUnary(c)
	}
}

// tabulateUnary lists the values of a function whose first operand has few, and whose second, if any,
// is the same or fixed.
func (e *encoder) tabulateUnary(c *problem.Constraint) {
	first, last := c.Vars[0], c.Vars[len(c.Vars)-1]
	if size := e.size(first); (last == first || e.p.Fixed(last)) && size <= shortDomain && e.afford(4*size) {
		e.tabulateFunction(c.Vars[:1], c.Result, func(args []int) (int, bool) {
			if last == first {
				return c.Apply([]int{args[0], args[0]})
			}
			return c.Apply([]int{args[0], e.p.Domains[last].Min()})
		})
	}
}

func (e *encoder) lookup(c *problem.Constraint, f problem.Lookup[Var]) {
	if e.afford(3 * e.size(f.Index)) {
		e.tabulateFunction(c.Vars, c.Result, c.Apply)
		return
	}
	var chosen []learn.Lit
	var cells []learn.View
	for i := range e.p.Domains[f.Index].Values() {
		chosen, cells = append(chosen, e.is(f.Index, i)), append(cells, e.constant(f.Entries[i-f.First]))
	}
	e.Choice(View(c.Result), chosen, cells)
}

func (e *encoder) element(result Var, f problem.Element[Var]) {
	const mostValuePairs = 1 << 11 // of an index and a result, for clauses that pass single values
	var chosen []learn.Lit
	var cells []learn.View
	pairs := intset.Mul(e.size(f.Index), e.size(result))
	passValues := e.discrete[result] && e.size(result) > 2 && pairs <= mostValuePairs && e.afford(6*pairs)
	for i := range e.p.Domains[f.Index].Values() {
		here, cell := e.is(f.Index, i), f.Cells[i-f.First]
		chosen, cells = append(chosen, here), append(cells, View(cell))
		if !passValues {
			continue
		}
		for v := range e.p.Domains[result].Values() {
			e.Clause(here.Not(), e.is(cell, v).Not(), e.is(result, v))
			e.Clause(here.Not(), e.is(cell, v), e.is(result, v).Not())
		}
	}
	e.Choice(View(result), chosen, cells)
}

// same returns a literal that holds exactly when x and y are equal.
func (e *encoder) same(x, y Var) learn.Lit {
	switch {
	case x == y:
		return learn.True
	case e.p.Fixed(y):
		return e.is(x, e.p.Domains[y].Min())
	case e.p.Fixed(x):
		return e.same(y, x)
	}
	l := e.NewBool()
	e.equal(problem.Linear[Var]{Vars: []Var{x, y}, Coefs: []int{1, -1}, Comparison: problem.Equal}, l, l.Not())
	return l
}

// distinctValues returns literals of which as many hold as the variables have different values.
func (e *encoder) distinctValues(vars []Var) []learn.Lit {
	var counted []learn.Lit
	if takers, listed := e.takers(vars, nil); listed {
		for _, lits := range takers {
			counted = append(counted, e.anyOf(lits))
		}
		return counted
	}
	for i, x := range vars {
		if e.Interrupted() {
			break
		}
		var repeats []learn.Lit
		for _, y := range vars[:i] {
			repeats = append(repeats, e.same(x, y))
		}
		counted = append(counted, e.anyOf(repeats).Not())
	}
	return counted
}
