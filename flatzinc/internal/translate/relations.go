package translate

import (
	"slices"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/internal/solver/problem"
	"github.com/lslua/lslua/internal/solver/problem/define"
	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// graded is a constraint, with the depth to which conjunctions nest in it.
type graded struct {
	builder.Constraint
	depth int
}

// literal returns the constraint that a Boolean is true, or false. If a relation defines the Boolean,
// this is that relation or its opposite, whose degree tells how far off it is.
func (t *translator) literal(l problem.Lit) graded {
	g, made := t.truths[l]
	if made {
		return g
	}
	d := t.plan.Definitions[l.Var]
	switch {
	case d.How == define.Truth:
		c := &t.p.Constraints[d.By[0]]
		g = t.relation(c, l.Negated == c.Control.Negated)
	case d.How == define.Selected && l.Negated:
		g.Constraint = t.selectors[d.By[0]].Ne(d.At)
	case d.How == define.Selected:
		g.Constraint = t.selectors[d.By[0]].Eq(d.At).Satisfaction()
	case d.How == define.Solved && t.negated(l.Var, d) != problem.None:
		g = t.literal(problem.Lit{Var: t.negated(l.Var, d), Negated: !l.Negated})
	case l.Negated:
		g.Constraint = t.expr(l.Var).Le(0)
	default:
		g.Constraint = t.expr(l.Var).Ge(1)
	}
	t.truths[l] = g
	return g
}

// negated returns the Boolean that x is solved to be the negation of, or None.
func (t *translator) negated(x Var, d define.Definition) Var {
	f, _ := t.p.Constraints[d.By[0]].Equation()
	if len(f.Vars) == 2 && f.Bound == f.Coefs[0] && f.Bound == f.Coefs[1] && t.boolean(x) && t.boolean(f.Vars[1-d.At]) {
		return f.Vars[1-d.At]
	}
	return problem.None
}

func (t *translator) boolean(x Var) bool {
	return t.p.Domains[x].Hull() == intset.Span{Max: 1}
}

// relation returns the constraint that a relation holds, or that it fails.
func (t *translator) relation(c *problem.Constraint, holds bool) graded {
	var g graded
	switch f := c.Form.(type) {
	case problem.Linear[Var]:
		left, right := t.sides(f)
		switch {
		case f.Comparison == problem.Equal && holds:
			g.Constraint = left.Eq(right)
		case f.Comparison == problem.Equal:
			g.Constraint = left.Ne(right)
		case holds:
			g.Constraint = left.Le(right)
		default:
			g.Constraint = left.Gt(right)
		}
	case problem.Member[Var]:
		return t.membership(f.Var, f.Set, holds)
	case problem.Clause[Var]:
		return t.clause(f, holds)
	case problem.Odd[Var]:
		g.Constraint = t.array(f.Vars).Sum().Mod(2).Eq(0)
		if holds {
			g.Constraint = g.Not()
		}
	}
	return g
}

func (t *translator) sides(f problem.Linear[Var]) (left, right builder.Expr) {
	if len(f.Vars) == 2 && f.Coefs[0] == -f.Coefs[1] {
		plus := slices.Index(f.Coefs, 1)
		return t.expr(f.Vars[plus]), t.expr(f.Vars[1-plus]).Add(f.Bound)
	}
	return t.rest(f, problem.None, 1), t.m.Const(f.Bound)
}

func (t *translator) clause(f problem.Clause[Var], holds bool) graded {
	// Degrees add up in a conjunction, and would grow without limit in a deep circuit that shares its parts.
	const deepest = 4
	var g graded
	parts := t.m.ConstraintsOf(len(f.Vars), func(i int) builder.Constraint {
		part := t.literal(problem.Lit{Var: f.Vars[i], Negated: (f.Signs[i] < 0) == holds})
		g.depth = max(g.depth, part.depth)
		return part.Constraint
	})
	switch {
	case holds:
		return graded{parts.Or(), g.depth}
	case g.depth == deepest:
		return graded{parts.And().Satisfaction(), 0}
	}
	return graded{parts.And(), g.depth + 1}
}

// membership returns the constraint that x is in a set, or is not. It may say anything while x is outside its domain.
func (t *translator) membership(x Var, set intset.Set, holds bool) graded {
	domain := t.p.Domains[x]
	in, out := domain.Intersect(set), domain.Without(set)
	if !holds {
		in, out = out, in
	}
	var c builder.Constraint
	switch {
	case len(in) == 0:
		c = t.m.Const(0).Eq(1)
	case len(out) == 0:
		c = t.m.Const(0).Eq(0)
	case t.boolean(x):
		return t.literal(problem.Lit{Var: x, Negated: in.Min() == 0})
	case in.Fixed():
		c = t.expr(x).Eq(in.Min())
	case out.Fixed():
		c = t.expr(x).Ne(out.Min())
	case in.Max() < out.Min():
		c = t.expr(x).Le(in.Max())
	case in.Min() > out.Max():
		c = t.expr(x).Ge(in.Min())
	default:
		c = t.member(t.expr(x), in)
	}
	return graded{Constraint: c}
}

// member returns the constraint that e is in a set, whose degree is the distance to the nearest value.
func (t *translator) member(e builder.Expr, set intset.Set) builder.Constraint {
	const mostSpans = 3
	span := spanOf(e)
	if len(set) <= mostSpans || span.Max-span.Min >= min(longestList, 64*len(set)) {
		return t.m.ConstraintsOf(len(set), func(i int) builder.Constraint {
			if set[i].Min == set[i].Max {
				return e.Eq(set[i].Min)
			}
			return e.Ge(set[i].Min).And(e.Le(set[i].Max))
		}).Or()
	}
	distances := make([]int, span.Max-span.Min+1)
	for i := range distances {
		v := span.Min + i
		distances[i] = intset.Infinity
		if above, found := set.Ceiling(v); found {
			distances[i] = above - v
		}
		if below, found := set.Floor(v); found {
			distances[i] = min(distances[i], v-below)
		}
	}
	return t.shared(distances, nil).Element(e.Sub(span.Min)).Le(0)
}

// restrict requires an expression to lie in a domain, as far as its bounds do not see to that.
func (t *translator) restrict(e builder.Expr, domain intset.Set) {
	span := spanOf(e)
	if reachable := domain.Clip(span.Min, span.Max); len(reachable) > 0 {
		domain = reachable
	}
	if len(domain) > 1 {
		t.m.Require(t.member(e, domain))
		return
	}
	if span.Min < domain.Min() {
		t.m.Require(e.Ge(domain.Min()))
	}
	if span.Max > domain.Max() {
		t.m.Require(e.Le(domain.Max()))
	}
}

// postRelation posts a relation that defines nothing.
func (t *translator) postRelation(c *problem.Constraint) {
	if c.Control.Var == problem.True.Var {
		t.m.Require(t.relation(c, !c.Control.Negated).Constraint)
		return
	}
	if c.Forward {
		t.m.Require(t.literal(c.Control.Not()).Or(t.relation(c, true).Constraint))
	}
	if c.Backward {
		t.m.Require(t.literal(c.Control).Or(t.relation(c, false).Constraint))
	}
}
