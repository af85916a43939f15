package lstest

import (
	"fmt"
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/objective"
)

// arithmetic registers an operator on objectives, whose blame counts that of each part so many times.
func (d *Draw) arithmetic(name string, t ls.Term, parts []*spec, f func(v []int) int, times func(costs []int, i int) int) *spec {
	return d.heir(&spec{
		name: name, term: t, args: parts,
		eval: func(w *world) (int, int) { return f(apply(parts, w.cost)), f(apply(parts, w.value)) },
		blame: func(w *world, out shares) {
			costs := apply(parts, w.cost)
			for i, part := range parts {
				out.addAll(w.blame(part), times(costs, i))
			}
		},
	}, parts)
}

func (d *Draw) objectiveSum(parts []*spec, coefs []int) *spec {
	sum := func(v []int) (total int) {
		for i, coef := range coefs {
			total += coef * v[i]
		}
		return total
	}
	name := fmt.Sprint("ObjectiveSum", coefs[:min(len(coefs), 8)])
	return d.arithmetic(name, objective.WeightedSum(termsOf(parts), coefs), parts, sum, func(_ []int, i int) int { return abs(coefs[i]) })
}

func (d *Draw) objectiveMul(a, b *spec) *spec {
	return d.arithmetic("ObjectiveMul", objective.Mul(a.term, b.term), []*spec{a, b},
		func(v []int) int { return v[0] * v[1] }, func(costs []int, i int) int { return abs(costs[1-i]) })
}

func (d *Draw) objectiveMin(parts ...*spec) *spec {
	return d.arithmetic("ObjectiveMin", objective.Min(termsOf(parts)), parts, slices.Min,
		func(costs []int, i int) int { return bit(costs[i] == slices.Min(costs)) })
}

func (d *Draw) objectiveMax(parts ...*spec) *spec {
	return d.arithmetic("ObjectiveMax", objective.Max(termsOf(parts)), parts, slices.Max,
		func(costs []int, i int) int { return bit(costs[i] == slices.Max(costs)) })
}

// objective returns a random tree of any kind.
func (d *Draw) objective() *spec {
	if d.depth > 0 && d.oneIn(3) {
		if o := deeper(d, d.companion); o != nil {
			return o
		}
	}
	return pick(d, d.operand, d.constraint)()
}

// within returns o if its cost and value are below 2^bits in size, and otherwise an expression of it that is.
func (d *Draw) within(o *spec, bits int) *spec {
	if max(engine.BoundsOf(o.term).Size(), engine.BoundsOf(engine.Value(o.term)).Size()) < 1<<bits {
		return o
	}
	return d.tamed(d.asExpression(o))
}

// objectiveOver returns a random objective that has o under it.
func (d *Draw) objectiveOver(o *spec) *spec {
	d.depth--
	defer func() { d.depth++ }()
	o, other := d.within(o, 44), func() *spec { return d.within(d.objective(), 44) }
	switch d.IntN(6) {
	case 0:
		return d.objectiveMul(d.within(o, 20), d.within(other(), 20))
	case 1:
		return d.objectiveMin(d.around(o, 3, other)...)
	case 2:
		return d.objectiveMax(d.around(o, 3, other)...)
	}
	parts := d.around(o, 2, other)
	return d.objectiveSum(parts, d.Ints(len(parts), -1, 3))
}
