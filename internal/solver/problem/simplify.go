package problem

import (
	"cmp"
	"slices"

	"github.com/lslua/lslua/internal/solver/problem/intset"
)

var difference = []int{1, -1}

// simplify folds fixed variables into relations, turns those on one variable into domains, and drops the settled.
func (p *Problem) simplify() {
	kept := p.Constraints[:0]
	for _, c := range p.Constraints {
		if p.Refuted {
			return
		}
		if f, ok := c.Form.(Element[Var]); ok {
			p.simplifyElement(&c, f)
		}
		if f, ok := c.Form.(Lookup[Var]); ok {
			p.Narrow(p.Entries(f), c.Result)
		}
		if p.remains(&c) {
			kept = append(kept, c)
		}
	}
	p.Constraints = kept
}

// remains simplifies c, and reports whether anything is left of it.
// If its Control is then True or its negation, both directions are set.
func (p *Problem) remains(c *Constraint) bool {
	if c.IsFunction() {
		return !p.settled(c)
	}
	if d := p.Domains[c.Control.Var]; d.Fixed() {
		wanted := (d.Min() == 1) != c.Control.Negated
		if wanted && !c.Forward || !wanted && (!c.Backward || !c.IsRelation()) {
			return false
		}
		c.Control, c.Forward, c.Backward = Lit{Negated: !wanted}, true, true
	}
	var always, never bool
	switch f := c.Form.(type) {
	case Linear[Var]:
		always, never = p.foldLinear(c, f)
	case Clause[Var]:
		always, never = p.foldClause(c, f)
	}
	member, isMember := c.Form.(Member[Var])
	if isMember {
		inside := p.Domains[member.Var].Intersect(member.Set)
		always, never = slices.Equal(inside, p.Domains[member.Var]), len(inside) == 0
	}
	switch {
	case always && c.Backward:
		p.assert(c.Control)
	case never && c.Forward:
		p.assert(c.Control.Not())
	case always || never:
	case isMember && c.Control == True:
		p.Narrow(member.Set, member.Var)
	case isMember && c.Control == True.Not():
		p.Narrow(p.Domains[member.Var].Without(member.Set), member.Var)
	default:
		return true
	}
	return false
}

// settled reports whether a function's result is fixed, and right for all that is left of its operands.
func (p *Problem) settled(c *Constraint) bool {
	if !p.Fixed(c.Result) {
		return false
	}
	result := p.Domains[c.Result].Min()
	switch f := c.Form.(type) {
	case Lookup[Var]:
		return slices.Equal(p.Entries(f), p.Domains[c.Result])
	case Product[Var]:
		if zero := (intset.Span{}); p.Hull(f.X) == zero || p.Hull(f.Y) == zero {
			return result == 0
		}
	}
	var args []int
	for _, x := range c.Vars {
		if !p.Fixed(x) {
			return false
		}
		args = append(args, p.Domains[x].Min())
	}
	value, defined := c.Apply(args)
	return defined && value == result
}

// simplifyElement makes an equation of an element whose index is fixed, and a lookup of one whose cells are.
func (p *Problem) simplifyElement(c *Constraint, f Element[Var]) {
	index := p.Domains[f.Index]
	if index.Fixed() {
		c.setForm(Linear[Var]{[]Var{f.Cells[index.Min()-f.First], c.Result}, difference, Equal, 0})
		c.Result = None
		return
	}
	for i := range index.Values() {
		if !p.Fixed(f.Cells[i-f.First]) {
			return
		}
	}
	entries := make([]int, len(f.Cells))
	for i, x := range f.Cells {
		entries[i] = p.Domains[x].Min()
	}
	c.setForm(Lookup[Var]{f.Index, f.First, entries})
}

func (p *Problem) assert(l Lit) {
	if l.Negated {
		p.Narrow(intset.Of(0), l.Var)
	} else {
		p.Narrow(intset.Of(1), l.Var)
	}
}

func (p *Problem) foldClause(c *Constraint, f Clause[Var]) (always, never bool) {
	if !slices.ContainsFunc(f.Vars, p.Fixed) {
		return false, len(f.Vars) == 0
	}
	var open Clause[Var]
	for i, x := range f.Vars {
		if !p.Fixed(x) {
			open.Vars, open.Signs = append(open.Vars, x), append(open.Signs, f.Signs[i])
		} else if (p.Domains[x].Min() == 1) == (f.Signs[i] == 1) {
			return true, false
		}
	}
	c.Form, c.Vars = open, open.Vars
	return false, len(open.Vars) == 0
}

// foldLinear leaves each variable once, with coefficients that share no factor. One variable makes c a Member.
func (p *Problem) foldLinear(c *Constraint, f Linear[Var]) (always, never bool) {
	f = p.collectTerms(f)
	factor, least, most := 0, 0, 0
	for i, x := range f.Vars {
		span := p.Hull(x).Times(intset.Span{Min: f.Coefs[i], Max: f.Coefs[i]})
		factor, least, most = gcd(factor, intset.Abs(f.Coefs[i])), least+span.Min, most+span.Max
	}
	switch {
	case least > f.Bound || f.Comparison == Equal && (most < f.Bound || factor > 0 && f.Bound%factor != 0):
		return false, true
	case most <= f.Bound && (f.Comparison == AtMost || least == most):
		return true, false
	}
	for i := range f.Coefs {
		f.Coefs[i] /= factor
	}
	f.Bound = intset.FloorDiv(f.Bound, factor)
	c.Form, c.Vars = f, f.Vars
	if len(f.Vars) == 1 {
		c.Form = Member[Var]{f.Vars[0], solutionsOf(f)}
	}
	return false, false
}

// solutionsOf returns the values that satisfy a linear relation on one variable with the coefficient 1 or -1.
func solutionsOf(f Linear[Var]) intset.Set {
	switch sign := f.Coefs[0]; {
	case f.Comparison != AtMost:
		return intset.Of(sign * f.Bound)
	case sign > 0:
		return intset.Range(-intset.Infinity, f.Bound)
	}
	return intset.Range(-f.Bound, intset.Infinity)
}

// collectTerms returns a linear relation with new lists, which have each open variable once and in rising order.
func (p *Problem) collectTerms(f Linear[Var]) Linear[Var] {
	type term struct {
		x    Var
		coef int
	}
	terms := make([]term, 0, 8)
	for i, x := range f.Vars {
		if p.Fixed(x) {
			f.Bound -= f.Coefs[i] * p.Domains[x].Min()
		} else {
			terms = append(terms, term{x, f.Coefs[i]})
		}
	}
	slices.SortFunc(terms, func(a, b term) int { return cmp.Compare(a.x, b.x) })
	f.Vars, f.Coefs = make([]Var, 0, len(terms)), make([]int, 0, len(terms))
	for i, t := range terms {
		if i+1 < len(terms) && terms[i+1].x == t.x {
			terms[i+1].coef += t.coef
		} else if t.coef != 0 {
			f.Vars, f.Coefs = append(f.Vars, t.x), append(f.Coefs, t.coef)
		}
	}
	return f
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
