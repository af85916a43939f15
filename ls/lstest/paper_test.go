package lstest

import (
	"slices"

	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
	"github.com/lslua/lslua/ls/objective"
)

var _ = register(paperEntries...)

func occurs(values []int, v int) (n int) {
	for _, other := range values {
		n += bit(other == v)
	}
	return n
}

func distinctIn(values []int) int { return len(slices.Compact(slices.Sorted(slices.Values(values)))) }

func sumOver(n int, term func(i int) int) (total int) {
	for i := range n {
		total += term(i)
	}
	return total
}

// eachBlamed makes a rule for blame from the blame on one of the first n arguments.
func eachBlamed(n int, share func(v []int, i int) int) func(v, blame []int) {
	return func(v, blame []int) {
		for i := range n {
			blame[i] = share(v, i)
		}
	}
}

// paperEntries are the objects of the paper that the random trees are not made of.
var paperEntries = []Entry{
	{"AllDifferent", func(d *Draw) Object {
		x := d.Exprs(d.Size, d.Domain(d.Size+1))
		return Object{
			Term: constraint.AllDifferent(x), Args: x,
			Cost:  func(v []int) int { return len(v) - distinctIn(v) },
			Blame: eachBlamed(len(x), func(v []int, i int) int { return occurs(v, v[i]) - 1 }),
		}
	}},
	{"AllPresent", func(d *Draw) Object {
		domain := d.Domain(d.Size * d.Between(1, 3))
		x, wanted := d.Exprs(d.Size, domain), domain
		if d.oneIn(2) {
			wanted = ls.Values(repeat(d.Size, func() int { return d.valueIn(domain) + d.IntN(12)/11 })...)
		}
		spare := func(v []int, i int) int { return bit(occurs(v, v[i]) > 1 || !wanted.Contains(v[i])) }
		return Object{
			Term: constraint.AllPresent(wanted, x), Args: x,
			Cost: func(v []int) int {
				return sumOver(wanted.Size(), func(k int) int { return bit(occurs(v, wanted.At(k)) == 0) })
			},
			Blame: eachBlamed(len(x), func(v []int, i int) int {
				return max(spare(v, i), bit(sumOver(len(v), func(j int) int { return spare(v, j) }) == 0))
			}),
		}
	}},
	{"Knapsack", func(d *Draw) Object {
		bins := d.Domain(d.Size/3 + 2)
		x, weights, capacities := d.Exprs(d.Size, bins), d.Ints(d.Size, 0, 5), d.Ints(bins.Size(), 0, 9)
		overload := func(v []int, bin int) int {
			return max(0, sumOver(len(v), func(i int) int { return weights[i] * bit(v[i] == bin) })-capacities[bins.Index(bin)])
		}
		return Object{
			Term: constraint.Knapsack(x, weights, bins, capacities), Args: x,
			Cost:  func(v []int) int { return sumOver(bins.Size(), func(k int) int { return overload(v, bins.At(k)) }) },
			Blame: eachBlamed(len(x), func(v []int, i int) int { return overload(v, v[i]) }),
		}
	}},
	{"MinNbDistinct", func(d *Draw) Object {
		x := d.Exprs(d.Size, d.Domain(d.Size/4+2))
		return Object{
			Term: objective.MinNbDistinct(x), Args: x, Value: distinctIn,
			Cost:  func(v []int) int { return -sumOver(len(v), func(i int) int { return occurs(v, v[i]) }) },
			Blame: eachBlamed(len(x), func(v []int, i int) int { return len(v) - occurs(v, v[i]) }),
		}
	}},
	{"MinNbDistinctWeighted", func(d *Draw) Object {
		n, values := d.Size, d.Domain(d.Size/4+2)
		x, weights := d.Exprs(n, values), d.Weights(values.Size(), 5)
		share := func(v []int, i int) int { return v[n+values.Index(v[i])] }
		return Object{
			Term: objective.MinNbDistinctWeighted(x, values, weights), Args: slices.Concat(x, weights),
			Value: func(v []int) int { return distinctIn(v[:n]) },
			Cost:  func(v []int) int { return sumOver(n, func(i int) int { return share(v, i) }) },
			Blame: eachBlamed(n, share),
		}
	}},
	{"MaxNbDistinct", func(d *Draw) Object {
		x := d.Exprs(d.Size, d.Domain(d.Size+1))
		lo, hi := x[0].Bounds()
		for _, e := range x {
			least, most := e.Bounds()
			lo, hi = min(lo, least), max(hi, most)
		}
		return Object{
			Term: objective.MaxNbDistinct(x), Args: x, Value: distinctIn,
			Cost:  func(v []int) int { return hi - lo + 1 - distinctIn(v) },
			Blame: eachBlamed(len(x), func(v []int, i int) int { return bit(occurs(v, v[i]) > 1) }),
		}
	}},
	{"MaxNbDistinctWeighted", func(d *Draw) Object {
		n, domain := d.Size, d.Domain(d.Size+1)
		x, values := d.Exprs(n, domain), pick(d, domain, ls.Range(1, n), d.Domain(n))
		weights := d.Weights(values.Size(), 5)
		return Object{
			Term: objective.MaxNbDistinctWeighted(x, values, weights), Args: slices.Concat(x, weights),
			Value: func(v []int) int { return distinctIn(v[:n]) },
			Cost: func(v []int) int {
				return sumOver(values.Size(), func(k int) int { return v[n+k] * bit(occurs(v[:n], values.At(k)) == 0) })
			},
			Blame: eachBlamed(n, func(v []int, i int) int { return bit(occurs(v[:n], v[i]) > 1) }),
		}
	}},
	{"CondSum", func(d *Draw) Object {
		flags, costs := d.Exprs(d.Size, ls.Range(0, 1)), d.Ints(d.Size, -2, 9)
		share := func(v []int, i int) int { return v[i] * costs[i] }
		return Object{
			Term: objective.CondSum(flags, costs), Args: flags, Blame: eachBlamed(len(flags), share),
			Cost: func(v []int) int { return sumOver(len(v), func(i int) int { return share(v, i) }) },
		}
	}},
	{"MinAssignment", func(d *Draw) Object {
		open, most := d.Exprs(d.Size, ls.Range(0, 1)), 4*d.Size
		costs := repeat(d.Size+1, func() []int { return d.Ints(d.Size, -2, most) })
		unserved := slices.Max(slices.Concat(costs...)) + 1
		serve := func(v, blame []int) (total int) {
			for _, row := range costs {
				site, least := -1, unserved
				for j, cost := range row {
					if v[j] == 1 && cost < least {
						site, least = j, cost
					}
				}
				if total += least; blame != nil && site >= 0 {
					blame[site] += least
				}
			}
			return total
		}
		return Object{
			Term: objective.MinAssignment(open, costs), Args: open,
			Cost:  func(v []int) int { return serve(v, nil) },
			Blame: func(v, blame []int) { serve(v, blame) },
		}
	}},
}
