package lstest

import (
	"fmt"
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/expr"
)

func (d *Draw) operation(name string, t ls.Term, args []*spec, f func(v []int) int) *spec {
	return d.plain(name, Object{Term: t, Args: termsOf(args), Cost: f})
}

// linear registers t as the sum of coefs[i]·args[i].
func (d *Draw) linear(t ls.Term, args []*spec, coefs []int) *spec {
	s := &spec{name: fmt.Sprint("Sum", coefs[:min(len(coefs), 8)]), term: t, args: args, linear: map[*spec]int{}}
	s.eval = func(w *world) (total, _ int) {
		for i, a := range args {
			total += coefs[i] * w.cost(a)
		}
		return total, 0
	}
	for i, a := range args {
		if a.linear == nil {
			s.linear = nil
			break
		}
		for part, coef := range a.linear {
			s.linear[part] += coefs[i] * coef
		}
	}
	return d.add(s)
}

func (d *Draw) weightedSum(args []*spec, coefs []int) *spec {
	return d.linear(expr.WeightedSum(termsOf(args), coefs), args, coefs)
}

func (d *Draw) plus(a *spec, c int) *spec {
	if c == 0 {
		return a
	}
	return d.linear(expr.Add(a.term, expr.Const(c)), []*spec{a, d.constant(c)}, []int{1, 1})
}

func (d *Draw) sub(a, b *spec) *spec {
	return d.linear(expr.Sub(a.term, b.term), []*spec{a, b}, []int{1, -1})
}

func (d *Draw) mul(a, b *spec) *spec {
	t := expr.Mul(a.term, b.term)
	if c, constant := engine.Constant(b.term); constant {
		return d.linear(t, []*spec{a}, []int{c})
	}
	if c, constant := engine.Constant(a.term); constant {
		return d.linear(t, []*spec{b}, []int{c})
	}
	return d.operation("Mul", t, []*spec{a, b}, func(v []int) int { return v[0] * v[1] })
}

func (d *Draw) div(a, b *spec) *spec {
	return d.operation("Div", expr.Div(a.term, b.term), []*spec{a, b}, func(v []int) int { return v[0] / v[1] })
}

func (d *Draw) mod(a, b *spec) *spec {
	return d.operation("Mod", expr.Mod(a.term, b.term), []*spec{a, b}, func(v []int) int { return v[0] % v[1] })
}

func (d *Draw) pow(a *spec, exponent int) *spec {
	return d.operation(fmt.Sprint("Pow", exponent), expr.Pow(a.term, exponent), []*spec{a}, func(v []int) int {
		product := 1
		for range exponent {
			product *= v[0]
		}
		return product
	})
}

func (d *Draw) abs(a *spec) *spec {
	return d.operation("Abs", expr.Abs(a.term), []*spec{a}, func(v []int) int { return abs(v[0]) })
}

func (d *Draw) least(args ...*spec) *spec {
	return d.operation("Min", expr.Min(termsOf(args)), args, slices.Min)
}

func (d *Draw) greatest(args ...*spec) *spec {
	return d.operation("Max", expr.Max(termsOf(args)), args, slices.Max)
}

func (d *Draw) choose(c, then, otherwise *spec) *spec {
	return d.add(&spec{name: "If", term: expr.If(c.term, then.term, otherwise.term), args: []*spec{c, then, otherwise}, eval: func(w *world) (int, int) {
		if w.holds(c) {
			return w.cost(then), 0
		}
		return w.cost(otherwise), 0
	}})
}

// elements returns one element for each index, all from the same cells.
func (d *Draw) elements(cells []*spec, indexes ...*spec) []*spec {
	prepared := expr.NewCells(termsOf(cells))
	return apply(indexes, func(index *spec) *spec {
		return d.add(&spec{
			name: "Element", term: expr.Element(prepared, index.term), args: []*spec{index, cells[0]},
			eval: func(w *world) (int, int) { return w.cost(cells[w.cost(index)]), 0 },
		})
	})
}

// matrix returns a function that takes elements from the cells.
func (d *Draw) matrix(cells []*spec, columns int) func(row, column *spec) *spec {
	prepared := expr.NewCells(termsOf(cells))
	return func(row, column *spec) *spec {
		return d.add(&spec{
			name: "Element2D", term: expr.Element2D(prepared, columns, row.term, column.term), args: []*spec{row, column, cells[0]},
			eval: func(w *world) (int, int) { return w.cost(cells[w.cost(row)*columns+w.cost(column)]), 0 },
		})
	}
}

// asExpression returns the truth, the value or the cost of any object.
func (d *Draw) asExpression(o *spec) *spec {
	s := &spec{name: "Cost", term: expr.Cost(o.term), args: []*spec{o}, eval: func(w *world) (int, int) { return w.cost(o), 0 }}
	switch kind := o.kind(); {
	case kind == engine.Expression:
		return o
	case d.oneIn(2):
	case kind == engine.Constraint:
		s.name, s.term, s.eval = "Truth", expr.Truth(o.term), func(w *world) (int, int) { return bit(w.holds(o)), 0 }
	default:
		s.name, s.term, s.eval = "Value", expr.Value(o.term), func(w *world) (int, int) { return w.value(o), 0 }
	}
	return d.add(s)
}

// tamed keeps an expression small enough to be multiplied.
func (d *Draw) tamed(e *spec) *spec {
	const most = 1 << 12
	return d.clamp(e, ls.Range(-most, most))
}

// expression returns a random tree.
func (d *Draw) expression() *spec {
	switch {
	case d.depth <= 0 || d.oneIn(3):
		return d.plus(d.variable(), d.Between(-2, 2)*d.IntN(2))
	case d.oneIn(5):
		return d.moderate(d.asExpression(d.old()))
	}
	return d.expressionOver(deeper(d, d.expression))
}

// old returns any object that has been made, so that nodes get several parents.
func (d *Draw) old() *spec {
	if s := pick(d, d.specs[len(d.specs)/2:]...); len(d.uses(s.term)) > 0 {
		return s
	}
	return d.variable()
}

// moderate keeps an expression small enough for any sum.
func (d *Draw) moderate(e *spec) *spec {
	const most = 1 << 30
	return d.clamp(e, ls.Range(-most, most))
}

// operand is an expression, or now and then a constant or a parameter.
func (d *Draw) operand() *spec {
	switch d.IntN(8) {
	case 0, 1:
		return d.constant(d.Between(-3, 5))
	case 2:
		return d.parameter()
	}
	return d.expression()
}

func (d *Draw) parameter() *spec {
	if n := len(d.parameters); n > 0 && d.oneIn(2) {
		if lo, hi := d.parameters[n-1].term.Bounds(); lo >= 0 && hi < 16 {
			return d.parameters[n-1]
		}
	}
	return d.declare(1, ls.Range(d.IntN(2), 3), true)[0]
}

func (d *Draw) divisor() *spec {
	switch d.IntN(4) {
	case 0:
		return d.declare(1, ls.Values(-3, -1, 2, 4), false)[0]
	case 1:
		return d.constant(pick(d, -2, 1, 3))
	}
	return d.clamp(d.expression(), pick(d, ls.Range(1, 4), ls.Range(-3, -1)))
}

// around returns up to n more from another, with e somewhere among them.
func (d *Draw) around(e *spec, n int, another func() *spec) []*spec {
	others := repeat(d.Between(1, n), another)
	return slices.Insert(others, d.IntN(len(others)+1), e)
}

func (d *Draw) index(e *spec, n int) *spec { return d.clamp(e, ls.Range(0, n-1)) }

func (d *Draw) cells(n int) []*spec {
	if d.oneIn(2) {
		return apply(d.Ints(n, -5, 9), d.constant)
	}
	return repeat(n, d.operand)
}

// expressionOver returns a random expression that has e under it.
func (d *Draw) expressionOver(e *spec) *spec {
	d.depth--
	defer func() { d.depth++ }()
	e = d.moderate(d.asExpression(e))
	return d.moderate(pick(d,
		func() *spec { args := d.around(e, 3, d.operand); return d.weightedSum(args, d.Ints(len(args), -2, 3)) },
		func() *spec { return d.sub(e, d.operand()) },
		func() *spec { return d.abs(d.sub(d.operand(), e)) },
		func() *spec { return d.mul(d.tamed(e), d.tamed(d.operand())) },
		func() *spec { return d.div(e, d.divisor()) },
		func() *spec { return d.mod(e, d.divisor()) },
		func() *spec { return d.pow(d.tamed(e), d.IntN(5)) },
		func() *spec { return d.least(d.around(e, pick(d, 2, 2, 9), d.operand)...) },
		func() *spec { return d.greatest(d.around(e, pick(d, 2, 2, 9), d.operand)...) },
		func() *spec { return d.choose(d.constraint(), e, d.operand()) },
		func() *spec { return d.elements(d.cells(4), d.index(e, 4))[0] },
		func() *spec {
			cells := d.around(e, 3, d.operand)
			return d.elements(cells, d.index(d.operand(), len(cells)))[0]
		},
		func() *spec { return d.matrix(d.cells(6), 3)(d.index(d.operand(), 2), d.index(e, 3)) },
		func() *spec { return d.asExpression(d.constraintOver(e)) },
		func() *spec { return d.asExpression(d.objectiveOver(e)) },
	)())
}
