package lstest

import (
	"github.com/lslua/lslua/ls"
)

// The engine fuses sums of like constraints into single nodes, so the trees must often hold such sums.

// A family returns a maker of like constraints over about n variables.
type family func(d *Draw, n int) func() *spec

// pool returns a maker of views of about n variables, or with bare arguments of the variables themselves.
func (d *Draw) pool(n int, domain ls.Domain) func() *spec {
	var members []*spec
	if d.style == bare || d.style == gaps {
		members = d.declare(n, domain, false)
	} else {
		members = repeat(n, func() *spec { return pick(d, d.reuse, d.view)(domain) })
	}
	return func() *spec { return pick(d, members...) }
}

// pair returns two from a pool, which differ more often than not.
func (d *Draw) pair(next func() *spec) (x, y *spec) {
	if x, y = next(), next(); x == y {
		y = next()
	}
	return x, y
}

func disequalities(d *Draw, n int) func() *spec {
	next := d.pool(n, d.Domain(4))
	return func() *spec {
		x, y := d.pair(next)
		return d.relate(ne, x, y)
	}
}

func comparisons(d *Draw, n int) func() *spec {
	next := d.pool(n, d.Domain(5))
	return func() *spec {
		x, y := d.pair(next)
		return d.relate(d.anyRelation(), x, d.plus(y, d.Between(-2, 2)))
	}
}

func distances(d *Draw, n int) func() *spec {
	next := d.pool(n, d.Domain(7))
	return func() *spec {
		gap, k := d.abs(d.plus(d.sub(d.pair(next)), d.IntN(4)/3)), d.constant(d.Between(-1, 4))
		if d.oneIn(4) {
			gap, k = k, gap
		}
		return d.relate(d.anyRelation(), gap, k)
	}
}

// eitherSides spells a distance out as two cases.
func eitherSides(d *Draw, n int) func() *spec {
	next := d.pool(n, d.Domain(7))
	return func() *spec {
		x, y := d.pair(next)
		rel, k := pick(d, le, le, eq), d.Between(-1, 3)
		first := d.relate(rel, d.plus(x, k), y)
		if d.oneIn(3) {
			x, y = y, x
		}
		return d.or(first, d.relate(rel, d.sub(y, x), d.constant(-pick(d, k, d.Between(-1, 3)))))
	}
}

func linearRows(d *Draw, n int) func() *spec {
	next := d.pool(n, pick(d, ls.Range(0, 1), d.Domain(4)))
	return func() *spec {
		terms, right := repeat(d.Between(1, 5), next), d.constant(d.Between(-2, 4))
		if d.oneIn(5) {
			right = next()
		}
		return d.relate(d.anyRelation(), d.weightedSum(terms, d.Ints(len(terms), -3, 3)), right)
	}
}

func (d *Draw) literal(x *spec) *spec {
	lo, hi := x.term.Bounds()
	c := d.relate(pick(d, eq, eq, eq, ne, ne, le, ge), x, d.constant(d.Between(lo, hi)))
	if d.oneIn(5) {
		return d.not(c)
	}
	return c
}

func clauses(d *Draw, n int) func() *spec {
	next := d.pool(n, ls.Range(0, pick(d, 1, 1, 1, 2, 4)))
	return func() *spec {
		literals := apply(repeat(d.Between(1, 4), next), d.literal)
		if len(literals) > 2 && d.oneIn(3) {
			return d.or(d.or(literals[1:]...), literals[0])
		}
		return d.or(literals...)
	}
}

// meetings counts the places where two rows of a matrix agree.
func meetings(d *Draw, n int) func() *spec {
	domain := d.Domain(3)
	rows := repeat(max(2, n/2), func() []*spec {
		if d.style == bare || d.style == gaps {
			return d.declare(3, domain, false)
		}
		return repeat(3, d.pool(4, domain))
	})
	return func() *spec {
		a, b := pick(d, rows...), pick(d, rows...)
		same := apply([]int{0, 1, 2}, func(i int) *spec { return d.relate(eq, a[i], b[i]) })
		return d.count(pick(d, atMost, atMost, exactly, atLeast), d.constant(d.Between(-1, 4)*d.IntN(2)+d.IntN(2)), same)
	}
}

// occurrences counts the variables that have a value, up to a bound that may be one of them.
func occurrences(d *Draw, n int) func() *spec {
	next := d.pool(n, ls.Range(0, 3))
	row := repeat(min(n, 6), next)
	return func() *spec {
		v := d.constant(d.IntN(4))
		return d.count(pick(d, exactly, exactly, atMost, atLeast), pick(d, next(), v), apply(row, func(x *spec) *spec { return d.relate(eq, x, v) }))
	}
}

// dressed returns a maker of the same constraints under weights and Satisfaction, alike or mixed.
func (d *Draw) dressed(next func() *spec) func() *spec {
	constant := func(c *spec) *spec { return d.weight(c, d.constant(d.IntN(4))) }
	dynamic := func(c *spec) *spec { return d.weight(c, d.parameter()) }
	layer := func() func(*spec) *spec {
		return pick(d, constant, dynamic, d.satisfaction, func(c *spec) *spec { return c })
	}
	switch d.IntN(4) {
	case 0:
		return next
	case 1:
		return func() *spec { return layer()(layer()(next())) }
	}
	inner, outer := layer(), layer()
	return func() *spec { return outer(inner(next())) }
}

// system returns the conjunction of n or more like constraints, and perhaps of some others.
func (d *Draw) system(n int) *spec {
	like := func() []*spec {
		kind := pick[family](d, disequalities, comparisons, distances, eitherSides, linearRows, clauses, meetings, occurrences)
		return repeat(n, d.dressed(kind(d, n)))
	}
	members := like()
	if d.oneIn(3) {
		members = append(members, d.and(like()...))
	}
	if d.oneIn(3) {
		members = append(members, deeper(d, d.constraint))
	}
	return d.and(members...)
}
