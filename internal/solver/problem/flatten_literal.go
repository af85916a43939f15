package problem

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/internal/solver/problem/intset"
)

var boolean = intset.Range(0, 1)

// literal returns the literal that says that a constraint has the degree 0, or that a Boolean expression is 1.
func (f *flattener) literal(t Term) Lit {
	l, known := f.literals[t]
	if known || f.err != nil {
		return l
	}
	if f.depth < deepest {
		f.depth++
		l = f.newLiteral(t)
		f.depth--
	} else {
		l = Lit{Var: f.variable(boolean)}
		f.postponed = append(f.postponed, func() { f.equate(l.Var, f.valueOf(f.newLiteral(t))) })
	}
	f.literals[t] = l
	return l
}

func (f *flattener) newLiteral(t Term) Lit {
	form := Describe(t)
	if _, offset := engine.Split(t); IsRelation(form) && offset == 0 {
		return f.reify(form)
	}
	if engine.KindOf(t) != engine.Constraint {
		return f.member(f.number(t), intset.Of(1))
	}
	if args := engine.Args(t); IsConjunction(t) {
		return f.reify(Clause[Term]{args, slices.Repeat([]int{-1}, len(args))}).Not()
	}
	if same, ok := decompose(t); ok && engine.KindOf(same) == engine.Constraint {
		return f.literal(same)
	}
	// The degree makes the literal exact, and the global lets it propagate once it is true.
	l := f.member(f.number(t), intset.Of(0))
	if form != nil && !IsFunction(form) {
		c := f.constraintOf(form)
		c.Control, c.Backward = l, false
		f.post(c)
	}
	return l
}

// constraintOf returns the plain constraint of a relation or a global.
func (f *flattener) constraintOf(form Form[Term]) Constraint {
	switch g := form.(type) {
	case Linear[Term]:
		sum := f.multiplyOut(Sum[Term]{g.Vars, g.Coefs, -g.Bound})
		sum.Comparison = g.Comparison
		return Plain(sum)
	case Member[Term]:
		base, offset := engine.Split(g.Var)
		return Plain(Member[Var]{f.number(base), g.Set.Shifted(-offset)})
	case Clause[Term]:
		clause := Clause[Var]{make([]Var, len(g.Vars)), slices.Clone(g.Signs)}
		for i, t := range g.Vars {
			l := f.literal(t)
			clause.Vars[i] = l.Var
			if l.Negated {
				clause.Signs[i] *= -1
			}
		}
		return Plain(clause)
	}
	return NewConstraint(form, f.number)
}

// relationKey identifies a relation on one or two variables, which models tend to state again and again.
type relationKey struct {
	vars       [2]Var
	numbers    [3]int
	comparison Comparison
}

// reify returns a literal that holds exactly when a relation does.
func (f *flattener) reify(form Form[Term]) Lit {
	if g, ok := form.(Member[Term]); ok && engine.KindOf(g.Var) == engine.Constraint && slices.Equal(g.Set, intset.Of(0)) {
		return f.literal(g.Var)
	}
	c := f.constraintOf(form)
	switch g := c.Form.(type) {
	case Member[Var]:
		return f.member(g.Var, g.Set)
	case Linear[Var]:
		if g.Comparison == Unequal {
			g.Comparison = Equal
			return f.linear(g).Not()
		}
		return f.linear(g)
	case Clause[Var]:
		if len(g.Vars) == 1 {
			return Literal(g, 0)
		}
	}
	return f.control(c)
}

func (f *flattener) control(c Constraint) Lit {
	c.Control = Lit{Var: f.variable(boolean)}
	f.post(c)
	return c.Control
}

func (f *flattener) sharedControl(key relationKey, form Form[Var]) Lit {
	if _, known := f.shared[key]; !known {
		f.shared[key] = f.control(Plain(form))
	}
	return f.shared[key]
}

func (f *flattener) linear(g Linear[Var]) Lit {
	switch {
	case len(g.Vars) == 1 && intset.Abs(g.Coefs[0]) == 1:
		return f.member(g.Vars[0], solutionsOf(g))
	case len(g.Vars) == 2:
		return f.sharedControl(relationKey{[2]Var(g.Vars), [3]int{g.Coefs[0], g.Coefs[1], g.Bound}, g.Comparison}, g)
	}
	return f.control(Plain(g))
}

// member returns a literal that holds exactly when x is in the set.
func (f *flattener) member(x Var, set intset.Set) Lit {
	domain := f.Domains[x]
	inside, outside := domain.Intersect(set), domain.Without(set)
	switch {
	case len(outside) == 0:
		return True
	case len(inside) == 0:
		return True.Not()
	case slices.Equal(domain, boolean):
		return Lit{x, inside.Min() == 0}
	case outside.Fixed() && !inside.Fixed():
		return f.member(x, outside).Not()
	case len(inside) == 1:
		return f.sharedControl(relationKey{vars: [2]Var{x, None}, numbers: [3]int{inside.Min(), inside.Max()}}, Member[Var]{x, inside})
	}
	return f.control(Plain(Member[Var]{x, inside}))
}

// valueOf returns a variable that is 1 while a literal holds, and else 0.
func (f *flattener) valueOf(l Lit) Var {
	if !l.Negated {
		return l.Var
	}
	if _, known := f.negations[l.Var]; !known {
		f.negations[l.Var] = f.defineSum(boolean, Linear[Var]{Vars: []Var{l.Var}, Coefs: []int{-1}, Bound: -1})
	}
	return f.negations[l.Var]
}
