package temporal

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/intset"
	"github.com/lslua/lslua/ls"
)

// none stands for the time 0 in place of a variable.
const none = -1

// difference says that the variable to is at least the variable from plus lag, unless one of some truths holds.
type difference struct {
	from, to int
	lag      ls.Term
	unless   []ls.Term
}

// literal is a constraint or a truth, or its negation.
type literal struct {
	term     ls.Term
	positive bool
}

func (l literal) truth() ls.Term {
	t := l.term
	if engine.KindOf(t) == engine.Constraint {
		t = engine.Truth(t)
	}
	if l.positive {
		return t
	}
	return engine.IsValue(t, 0)
}

// disjuncts appends the literals of which one must hold for l to hold.
func disjuncts(list []literal, l literal, depth int) []literal {
	const mostLiterals = 16
	if _, offset := engine.Split(l.term); depth == deepest || len(list) > mostLiterals || offset != 0 {
		return append(list, l)
	}
	switch f := problem.Demand(l.term).(type) {
	case problem.Clause[ls.Term]:
		if l.positive || len(f.Vars) == 1 {
			for i, t := range f.Vars {
				list = disjuncts(list, literal{t, f.Signs[i] > 0 == l.positive}, depth+1)
			}
			return list
		}
	case problem.Member[ls.Term]:
		if engine.KindOf(f.Var) == engine.Constraint && slices.Equal(f.Set, intset.Of(0)) {
			return disjuncts(list, literal{f.Var, l.positive}, depth+1)
		}
	case problem.Sum[ls.Term]:
		if !l.positive && problem.IsConjunction(l.term) {
			for _, t := range f.Vars {
				list = disjuncts(list, literal{t, false}, depth+1)
			}
			return list
		}
	}
	return append(list, l)
}

// excess returns the expression that a literal keeps at or below 0, or at 0, if it is a comparison.
func (l literal) excess() (e ls.Term, equal, ok bool) {
	f, isLinear := problem.Demand(l.term).(problem.Linear[ls.Term])
	if !isLinear || f.Comparison != problem.AtMost && l.positive != (f.Comparison == problem.Equal) {
		return e, false, false
	}
	e = engine.Offset(engine.Sum(engine.Expression, f.Vars, f.Coefs, nil), -f.Bound)
	if f.Comparison == problem.AtMost && !l.positive {
		e = engine.Offset(negated(e), 1)
	}
	return e, f.Comparison != problem.AtMost, e.Err() == nil
}

func negated(t ls.Term) ls.Term { return engine.Sum(engine.Expression, []ls.Term{t}, []int{-1}, nil) }

// shifted returns t+plus-minus.
func shifted(t, plus, minus ls.Term) ls.Term {
	return engine.Sum(engine.Expression, []ls.Term{t, plus, minus}, []int{1, 1, -1}, nil)
}

// differences appends what it takes to keep e at or below 0. It opens maxima, and the choices among times that
// optional tasks are written with. Whether the variables that it picks are times is for the caller to see.
func (f *finder) differences(list []difference, e ls.Term, unless []ls.Term, depth int) ([]difference, bool) {
	form, small := engine.ShallowDifference(e, ls.Term{})
	f.fuel -= len(form.Terms) + 1
	if !small || f.fuel < 0 {
		return list, false
	}
	for k, t := range form.Terms {
		if depth == deepest || intset.Abs(form.Coefs[k]) != 1 {
			continue
		}
		cases, conditions := f.cases(t, form.Coefs[k])
		if cases == nil {
			continue
		}
		ok := true
		for i := 0; i < len(cases) && ok; i++ {
			form.Terms[k] = cases[i]
			narrower := unless
			if conditions != nil {
				narrower = append(slices.Clip(unless), conditions[i])
			}
			list, ok = f.differences(list, sumOf(form), narrower, depth+1)
		}
		return list, ok
	}
	d := difference{from: f.takeTime(&form, 1), to: f.takeTime(&form, -1), unless: unless}
	d.lag = sumOf(form)
	return append(list, d), d.lag.Err() == nil
}

func sumOf(form engine.LinearForm) ls.Term {
	var terms []ls.Term
	var coefs []int
	for k, t := range form.Terms {
		if form.Coefs[k] != 0 {
			terms, coefs = append(terms, t), append(coefs, form.Coefs[k])
		}
	}
	return engine.Offset(engine.Sum(engine.Expression, terms, coefs, nil), form.Constant)
}

// cases returns the terms that can each stand for t, with the truths that excuse them if there are any,
// or nil if t is better left whole.
func (f *finder) cases(t ls.Term, sign int) (cases, unless []ls.Term) {
	const mostCells = 16
	switch g := problem.Describe(t).(type) {
	case problem.Extremum[ls.Term]:
		if g.Least == (sign < 0) && slices.ContainsFunc(g.Vars, f.mayBeTime) {
			return g.Vars, nil
		}
	case problem.Element[ls.Term]:
		if len(g.Cells) <= mostCells && slices.ContainsFunc(g.Cells, f.mayBeTime) {
			for i := range g.Cells {
				unless = append(unless, engine.IsNotValue(g.Index, g.First+i))
			}
			return g.Cells, unless
		}
	case problem.Product[ls.Term]:
		for _, pair := range [][2]ls.Term{{g.X, g.Y}, {g.Y, g.X}} {
			if engine.BoundsOf(pair[0]) == (engine.Bounds{Hi: 1}) && f.mayBeTime(pair[1]) {
				return []ls.Term{{}, pair[1]}, []ls.Term{pair[0], engine.IsValue(pair[0], 0)}
			}
		}
	}
	return nil, nil
}

// mayBeTime reports whether t has a variable that is not known to be something else than a time.
func (f *finder) mayBeTime(t ls.Term) bool {
	vars, small := f.scope(t)
	return !small || slices.ContainsFunc(vars, func(x int) bool { return f.roles[x] != sizing })
}

// takeTime removes from a sum the variable with that coefficient which is most like a time, and returns it.
func (f *finder) takeTime(form *engine.LinearForm, coef int) int {
	best, at, widest := none, 0, 0
	for k, t := range form.Terms {
		x := f.model.Var(t)
		if x == nil || form.Coefs[k] != coef || !x.Movable() || f.roles[x.Index()] == sizing {
			continue
		}
		width := engine.BoundsOf(t).Hi
		if f.roles[x.Index()] == timing {
			width = engine.Limit + 1
		}
		if best == none || width > widest {
			best, at, widest = x.Index(), k, width
		}
	}
	if best != none {
		form.Coefs[at] = 0
	}
	return best
}

// pointOf reads a term as a variable, or none, plus a lag.
func (f *finder) pointOf(t ls.Term) (x int, lag ls.Term, ok bool) {
	if base, offset := engine.Split(t); f.model.Var(base) != nil && f.model.Var(base).Movable() {
		return f.model.Var(base).Index(), engine.Const(offset), true
	}
	form, small := engine.ShallowDifference(t, ls.Term{})
	x = f.takeTime(&form, 1)
	return x, sumOf(form), small
}

// scope returns the movable variables of a term, if that is small.
func (f *finder) scope(t ls.Term) (vars []int, small bool) {
	budget := 512
	vars, small = engine.Scope(t, &budget)
	return slices.DeleteFunc(vars, func(x int) bool { return !f.inspector.Var(x).Movable() }), small
}

// timeless reports whether a term is small, and has no time among its variables.
func (f *finder) timeless(t ls.Term) bool {
	vars, small := f.scope(t)
	return small && !slices.ContainsFunc(vars, f.isTime)
}

func (f *finder) isTime(x int) bool { return x != none && f.roles[x] == timing }
