package problem

import (
	"cmp"
	"slices"

	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// simplify folds fixed variables into relations, turns those on one variable into domains, and drops the settled.
func (p *Problem) simplify() {
	kept := p.Constraints[:0]
	for _, c := range p.Constraints {
		if p.Refuted {
			return
		}
		if c.Kind == Element {
			p.simplifyElement(&c)
		}
		if c.Kind == Lookup {
			p.narrow(c.Result, p.Entries(&c))
		}
		if c.Kind.IsFunction() && p.settled(&c) {
			continue
		}
		if !c.Kind.IsRelation() || p.simplifyRelation(&c) {
			kept = append(kept, c)
		}
	}
	p.Constraints = kept
}

// settled reports whether all of a function's variables are fixed, and agree with it.
func (p *Problem) settled(c *Constraint) bool {
	if !p.Fixed(c.Result) {
		return false
	}
	result := p.Domains[c.Result].Min()
	switch c.Kind {
	case Lookup:
		return p.Entries(c).Fixed() && p.Entries(c).Min() == result
	case Times:
		if slices.ContainsFunc(c.Vars, func(x Var) bool { return p.Domains[x].Hull() == intset.Span{} }) {
			return result == 0
		}
	}
	var args []int
	for _, x := range c.Vars {
		if args = append(args, p.Domains[x].Min()); !p.Fixed(x) {
			return false
		}
	}
	value, defined := c.Apply(args)
	return defined && value == result
}

// Entries returns the values that a Lookup can have.
func (p *Problem) Entries(c *Constraint) intset.Set {
	var entries []int
	for i := range p.Domains[c.Vars[0]].Values() {
		entries = append(entries, c.Ints[i-1])
	}
	return intset.Of(entries...)
}

func (p *Problem) simplifyElement(c *Constraint) {
	index := p.Domains[c.Vars[0]]
	if index.Fixed() {
		c.Kind, c.Vars, c.Ints, c.Result = Equal, []Var{c.Vars[index.Min()], c.Result}, difference, None
		return
	}
	for i := range index.Values() {
		if !p.Fixed(c.Vars[i]) {
			return
		}
	}
	c.Ints = make([]int, len(c.Vars)-1)
	for i, x := range c.Vars[1:] {
		c.Ints[i] = p.Domains[x].Min()
	}
	c.Kind, c.Vars = Lookup, c.Vars[:1]
}

// simplifyRelation reports whether anything is left of c. If its Control is then True or its negation,
// both directions are set.
func (p *Problem) simplifyRelation(c *Constraint) bool {
	if d := p.Domains[c.Control.Var]; d.Fixed() {
		wanted := (d.Min() == 1) != c.Control.Negated
		if wanted && !c.Forward || !wanted && !c.Backward {
			return false
		}
		c.Control, c.Forward, c.Backward = Lit{Negated: !wanted}, true, true
	}
	var always, never bool
	switch c.Kind {
	case LessEq, Equal:
		always, never = p.foldLinear(c)
	case Clause:
		always, never = p.foldClause(c)
	}
	if c.Kind == Member {
		d := p.Domains[c.Vars[0]]
		inside := d.Intersect(c.Set)
		always, never = slices.Equal(inside, d), len(inside) == 0
	}
	switch {
	case always && c.Backward:
		p.assert(c.Control)
	case never && c.Forward:
		p.assert(c.Control.Not())
	case always || never:
	case c.Kind == Member && c.Control == True:
		p.narrow(c.Vars[0], c.Set)
	case c.Kind == Member && c.Control == True.Not():
		p.narrow(c.Vars[0], p.Domains[c.Vars[0]].Without(c.Set))
	default:
		return true
	}
	return false
}

func (p *Problem) assert(l Lit) {
	if l.Negated {
		p.narrow(l.Var, intset.Of(0))
	} else {
		p.narrow(l.Var, intset.Of(1))
	}
}

func (p *Problem) foldClause(c *Constraint) (always, never bool) {
	if !slices.ContainsFunc(c.Vars, p.Fixed) {
		return false, len(c.Vars) == 0
	}
	var vars []Var
	var signs []int
	for i, x := range c.Vars {
		if !p.Fixed(x) {
			vars, signs = append(vars, x), append(signs, c.Ints[i])
		} else if (p.Domains[x].Min() == 1) == (c.Ints[i] == 1) {
			return true, false
		}
	}
	c.Vars, c.Ints = vars, signs
	return false, len(vars) == 0
}

// foldLinear leaves each variable once, with coefficients that share no factor. One variable makes c a Member.
func (p *Problem) foldLinear(c *Constraint) (always, never bool) {
	p.collectTerms(c)
	factor, least, most := 0, 0, 0
	for i, x := range c.Vars {
		span := p.Domains[x].Hull().Times(intset.Span{Min: c.Ints[i], Max: c.Ints[i]})
		factor, least, most = gcd(factor, intset.Abs(c.Ints[i])), least+span.Min, most+span.Max
	}
	switch {
	case least > c.K || c.Kind == Equal && (most < c.K || factor > 0 && c.K%factor != 0):
		return false, true
	case most <= c.K && (c.Kind == LessEq || least == most):
		return true, false
	}
	for i := range c.Ints {
		c.Ints[i] /= factor
	}
	c.K = intset.FloorDiv(c.K, factor)
	if len(c.Vars) == 1 {
		switch sign := c.Ints[0]; {
		case c.Kind == Equal:
			c.Set = intset.Of(sign * c.K)
		case sign > 0:
			c.Set = intset.Range(-intset.Infinity, c.K)
		default:
			c.Set = intset.Range(-c.K, intset.Infinity)
		}
		c.Kind, c.Ints, c.K = Member, nil, 0
	}
	return false, false
}

func (p *Problem) collectTerms(c *Constraint) {
	type term struct {
		x    Var
		coef int
	}
	terms := make([]term, 0, 8)
	for i, x := range c.Vars {
		if p.Fixed(x) {
			c.K -= c.Ints[i] * p.Domains[x].Min()
		} else {
			terms = append(terms, term{x, c.Ints[i]})
		}
	}
	slices.SortFunc(terms, func(a, b term) int { return cmp.Compare(a.x, b.x) })
	c.Vars, c.Ints = make([]Var, 0, len(terms)), make([]int, 0, len(terms))
	for i, t := range terms {
		if i+1 < len(terms) && terms[i+1].x == t.x {
			terms[i+1].coef += t.coef
		} else if t.coef != 0 {
			c.Vars, c.Ints = append(c.Vars, t.x), append(c.Ints, t.coef)
		}
	}
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
