package lstest

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
)

type relation struct {
	name   string
	term   func(l, r ls.Term) ls.Term
	degree func(l, r int) int
}

var (
	eq = relation{"Eq", constraint.Eq, func(l, r int) int { return abs(l - r) }}
	ne = relation{"Ne", constraint.Ne, func(l, r int) int { return bit(l == r) }}
	le = relation{"Le", constraint.Le, func(l, r int) int { return max(0, l-r) }}
	lt = relation{"Lt", constraint.Lt, func(l, r int) int { return max(0, l-r+1) }}
	ge = relation{"Ge", constraint.Ge, func(l, r int) int { return max(0, r-l) }}
	gt = relation{"Gt", constraint.Gt, func(l, r int) int { return max(0, r-l+1) }}
)

func (d *Draw) anyRelation() relation { return pick(d, eq, ne, le, lt, ge, gt) }

// even registers a constraint that blames each of its variables for its whole degree.
func (d *Draw) even(name string, t ls.Term, args []*spec, degree func(w *world) int) *spec {
	return d.add(&spec{
		name: name, term: t, args: args,
		eval:  func(w *world) (int, int) { return degree(w), bit(degree(w) == 0) },
		blame: func(w *world, out shares) { out.add(d.uses(t), degree(w)) },
	})
}

func (d *Draw) relate(rel relation, l, r *spec) *spec {
	return d.even(rel.name, rel.term(l.term, r.term), []*spec{l, r}, func(w *world) int { return rel.degree(w.cost(l), w.cost(r)) })
}

func (d *Draw) not(c *spec) *spec {
	return d.even("Not", constraint.Not(c.term), []*spec{c}, func(w *world) int { return bit(w.holds(c)) })
}

func (w *world) holding(cs []*spec) (n int) {
	for _, c := range cs {
		n += bit(w.holds(c))
	}
	return n
}

func (d *Draw) and(cs ...*spec) *spec {
	return d.heir(&spec{
		name: "And", term: constraint.And(termsOf(cs)), args: cs,
		eval: func(w *world) (degree, _ int) {
			for _, c := range cs {
				degree += w.cost(c)
			}
			return degree, bit(w.holding(cs) == len(cs))
		},
		blame: func(w *world, out shares) {
			for _, c := range cs {
				out.addAll(w.blame(c), 1)
			}
		},
	}, cs)
}

func (d *Draw) or(cs ...*spec) *spec { return d.disjunction("Or", constraint.Or(termsOf(cs)), cs) }

func (d *Draw) implies(premise, conclusion *spec) *spec {
	return d.disjunction("Implies", constraint.Implies(premise.term, conclusion.term), []*spec{d.not(premise), conclusion})
}

func (d *Draw) disjunction(name string, t ls.Term, cs []*spec) *spec {
	degree := func(w *world) int { return slices.Min(apply(cs, w.cost)) }
	return d.heir(&spec{
		name: name, term: t, args: cs,
		eval: func(w *world) (int, int) { return degree(w), bit(w.holding(cs) > 0) },
		blame: func(w *world, out shares) {
			for _, c := range cs {
				for x, amount := range w.blame(c) {
					out[x] = max(out[x], amount)
				}
			}
			out.capAt(degree(w))
		},
	}, cs)
}

func (d *Draw) weight(c, weight *spec) *spec {
	s := d.heir(&spec{
		name: "Weight", term: constraint.Weight(c.term, weight.term), args: []*spec{c, weight},
		eval:  func(w *world) (int, int) { return w.cost(c) * w.cost(weight), bit(w.holds(c)) },
		blame: func(w *world, out shares) { out.addAll(w.blame(c), w.cost(weight)) },
	}, []*spec{c})
	s.grounded = c.grounded
	return s
}

func (d *Draw) satisfaction(c *spec) *spec {
	return d.heir(&spec{
		name: "Satisfaction", term: constraint.Satisfaction(c.term), args: []*spec{c},
		eval: func(w *world) (int, int) { return bit(w.cost(c) > 0), bit(w.holds(c)) },
		blame: func(w *world, out shares) {
			out.addAll(w.blame(c), 1)
			out.capAt(1)
		},
	}, []*spec{c})
}

type cardinality struct {
	name string
	term func(k ls.Term, cs []ls.Term) ls.Term
	rule relation // between how many hold and k
}

var (
	exactly = cardinality{"Exactly", constraint.Exactly, eq}
	atMost  = cardinality{"AtMost", constraint.AtMost, le}
	atLeast = cardinality{"AtLeast", constraint.AtLeast, ge}
)

func (d *Draw) count(how cardinality, k *spec, cs []*spec) *spec {
	degree := func(w *world) int { return how.rule.degree(w.holding(cs), w.cost(k)) }
	_, fixed := engine.Constant(k.term)
	return d.add(&spec{
		name: how.name, term: how.term(k.term, termsOf(cs)), args: append([]*spec{k}, cs...),
		eval: func(w *world) (int, int) { return degree(w), bit(degree(w) == 0) },
		blame: func(w *world, out shares) {
			out.add(d.uses(k.term), degree(w))
			tooMany := w.holding(cs) > w.cost(k)
			nobodyWrong := w.holding(cs) == bit(!tooMany)*len(cs)
			for _, c := range cs {
				if w.holds(c) == tooMany || fixed && nobodyWrong {
					out.add(d.uses(engine.Strict(c.term)), 1)
				}
			}
		},
	})
}

// constraint returns a random tree.
func (d *Draw) constraint() *spec {
	switch {
	case d.depth <= 0 || d.oneIn(3):
		return d.relate(d.anyRelation(), deeper(d, d.expression), deeper(d, d.operand))
	case d.oneIn(5):
		return d.asConstraint(d.old())
	case d.oneIn(5):
		return d.system(d.Between(3, 6))
	case d.oneIn(3):
		if c := deeper(d, d.companion); c != nil {
			return d.asConstraint(c)
		}
	}
	return d.constraintOver(deeper(d, d.constraint))
}

// asConstraint returns o if it is a constraint small enough for any sum, and otherwise compares it to something.
func (d *Draw) asConstraint(o *spec) *spec {
	if _, hi := o.term.Bounds(); o.kind() == engine.Constraint && hi < 1<<40 {
		return o
	}
	return d.relate(d.anyRelation(), d.moderate(d.asExpression(o)), deeper(d, d.operand))
}

func (d *Draw) anyWeight() *spec {
	switch d.IntN(5) {
	case 0:
		return d.clamp(d.expression(), ls.Range(0, 3))
	case 1, 2:
		return d.parameter()
	}
	return d.constant(d.IntN(4))
}

// constraintOver returns a random constraint that has o under it.
func (d *Draw) constraintOver(o *spec) *spec {
	d.depth--
	defer func() { d.depth++ }()
	c := d.asConstraint(o)
	return d.asConstraint(pick(d,
		func() *spec { return d.and(d.around(c, 3, d.constraint)...) },
		func() *spec { return d.or(d.around(c, pick(d, 1, 2, 8), d.constraint)...) },
		func() *spec { return d.or(d.or(c, d.constraint()), d.constraint()) },
		func() *spec { return d.not(c) },
		func() *spec { return d.implies(c, d.constraint()) },
		func() *spec { return d.implies(d.constraint(), c) },
		func() *spec { return d.weight(c, d.anyWeight()) },
		func() *spec { return d.satisfaction(c) },
		func() *spec {
			cs, k := d.around(c, 4, d.constraint), d.constant(d.Between(-1, 4))
			if d.oneIn(3) {
				k = d.clamp(d.expression(), ls.Range(-1, 4))
			}
			return d.count(pick(d, exactly, atMost, atLeast), k, cs)
		},
	)())
}
