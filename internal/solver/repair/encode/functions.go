package encode

import (
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/intset"
	"github.com/lslua/lslua/internal/solver/repair/learn"
)

func (e *encoder) function(c *problem.Constraint) {
	result, args := View(c.Result), views(c.Vars)
	switch c.Kind {
	case problem.Times:
		e.product(result, args[0], args[1])
	case problem.Div, problem.Mod:
		e.division(c)
	case problem.Pow:
		e.Power(result, args[0], args[1])
		e.tabulateUnary(c)
	case problem.Abs:
		e.Clause(result.AtLeast(0))
		e.Maximum(result, []learn.View{args[0], args[0].Neg()})
		if e.discrete[c.Result] {
			e.tabulateUnary(c)
		}
	case problem.Max:
		e.Maximum(result, args)
	case problem.Min:
		for i, x := range args {
			args[i] = x.Neg()
		}
		e.Maximum(result.Neg(), args)
	case problem.Element, problem.Lookup:
		e.element(c)
	case problem.Count:
		matches := make([]learn.Lit, len(c.Vars)-1)
		for i, x := range c.Vars[1:] {
			matches[i] = e.same(x, c.Vars[0])
		}
		e.zero(learn.True, e.tally(matches, nil).plus(-1, result))
	case problem.NValue:
		e.zero(learn.True, e.tally(e.distinctValues(c.Vars), nil).plus(-1, result))
		e.Clause(result.AtLeast(min(1, len(args))))
	case problem.Load:
		e.zero(learn.True, e.tally(e.each(c.Vars, c.K), c.Ints).plus(-1, result))
	}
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
func (e *encoder) division(c *problem.Constraint) {
	x, y := View(c.Vars[0]), View(c.Vars[1])
	xs, ys := e.p.Domains[c.Vars[0]].Hull(), e.p.Domains[c.Vars[1]].Hull()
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
	if c.Kind == problem.Div {
		e.zero(learn.True, sumOf(quotient).plus(-1, View(c.Result)))
	} else {
		e.zero(learn.True, sumOf(remainder).plus(-1, View(c.Result)))
	}
	if c.Kind == problem.Mod || e.discrete[c.Result] || e.discrete[c.Vars[0]] {
		e.tabulateUnary(c)
	}
}

// tabulateUnary lists the values of a function whose first argument has few, and whose second, if any, is fixed.
func (e *encoder) tabulateUnary(c *problem.Constraint) {
	last := c.Vars[len(c.Vars)-1]
	if size := e.size(c.Vars[0]); (len(c.Vars) == 1 || e.p.Fixed(last)) && size <= shortDomain && e.afford(4*size) {
		e.tabulateFunction(c.Vars[:1], c.Result, func(args []int) (int, bool) {
			return c.Apply([]int{args[0], e.p.Domains[last].Min()})
		})
	}
}

func (e *encoder) element(c *problem.Constraint) {
	const mostValuePairs = 1 << 11
	index := c.Vars[0]
	if c.Kind == problem.Lookup && e.afford(3*e.size(index)) {
		e.tabulateFunction(c.Vars, c.Result, c.Apply)
		return
	}
	var chosen []learn.Lit
	var cells []learn.View
	pairs := intset.Mul(e.size(index), e.size(c.Result))
	byValue := c.Kind == problem.Element && e.discrete[c.Result] && e.size(c.Result) > 2 && pairs <= mostValuePairs && e.afford(6*pairs)
	for i := range e.p.Domains[index].Values() {
		here := e.is(index, i)
		if chosen = append(chosen, here); c.Kind == problem.Lookup {
			cells = append(cells, e.constant(c.Ints[i-1]))
			continue
		}
		if cells = append(cells, View(c.Vars[i])); byValue {
			for v := range e.p.Domains[c.Result].Values() {
				e.Clause(here.Not(), e.is(c.Vars[i], v).Not(), e.is(c.Result, v))
				e.Clause(here.Not(), e.is(c.Vars[i], v), e.is(c.Result, v).Not())
			}
		}
	}
	e.Choice(View(c.Result), chosen, cells)
}

// same returns a literal that holds exactly when x and y are equal.
func (e *encoder) same(x, y problem.Var) learn.Lit {
	switch {
	case x == y:
		return learn.True
	case e.p.Fixed(y):
		return e.is(x, e.p.Domains[y].Min())
	case e.p.Fixed(x):
		return e.same(y, x)
	}
	l := e.NewBool()
	e.equal(&problem.Constraint{Vars: []problem.Var{x, y}, Ints: []int{1, -1}}, l, l.Not())
	return l
}

// distinctValues returns literals of which as many hold as the variables have different values.
func (e *encoder) distinctValues(vars []problem.Var) []learn.Lit {
	var counted []learn.Lit
	if takers, listed := e.takers(vars, nil); listed {
		for _, lits := range takers {
			counted = append(counted, e.anyOf(lits))
		}
		return counted
	}
	for i, x := range vars {
		var repeats []learn.Lit
		for _, y := range vars[:i] {
			repeats = append(repeats, e.same(x, y))
		}
		counted = append(counted, e.anyOf(repeats).Not())
	}
	return counted
}
