package lstest

import (
	"slices"

	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
	"github.com/lslua/lslua/ls/expr"
)

var _ = register(countingEntries...)

// someOf returns a few values, most of them from the domain.
func (d *Draw) someOf(domain ls.Domain) ls.Domain {
	return ls.Values(repeat(d.Between(1, domain.Size()), func() int { return d.valueIn(domain) + d.IntN(10)/9 })...)
}

func countIn(v []int, values ls.Domain) int {
	return sumOver(len(v), func(i int) int { return bit(values.Contains(v[i])) })
}

// windowed is the plain form of Sequence.
func windowed(t ls.Term, x []ls.Term, values ls.Domain, window, least, most int) Object {
	tally := func(v, blame []int) (degree int) {
		for first := 0; first+window <= len(v); first++ {
			count := countIn(v[first:first+window], values)
			excess, shortage := max(0, count-most), max(0, least-count)
			degree += excess + shortage
			for i := first; blame != nil && i < first+window; i++ {
				counts := values.Contains(v[i])
				blame[i] += excess*bit(counts) + shortage*bit(!counts || least > window)
			}
		}
		return degree
	}
	return tallied(t, x, tally)
}

// tallied makes an object of a function that returns the degree, and sets the blame unless that is nil.
func tallied(t ls.Term, args []ls.Term, tally func(v, blame []int) int) Object {
	return Object{Term: t, Args: args, Cost: func(v []int) int { return tally(v, nil) }, Blame: func(v, blame []int) { tally(v, blame) }}
}

func packing(exact bool) func(d *Draw) Object {
	return func(d *Draw) Object {
		n, domain := d.Size, d.Domain(d.Size/3+2)
		bins, build := pick(d, domain, domain, d.someOf(domain)), constraint.BinPacking
		x, weights, limits := d.Exprs(n, domain), d.Ints(n, 0, 5), d.sizes(bins.Size(), 9)
		if exact {
			build = constraint.BinPackingLoads
		}
		excess := func(v []int, bin int) int {
			if !bins.Contains(bin) {
				return sumOver(n, func(i int) int { return (weights[i] + 1) * bit(!bins.Contains(v[i])) })
			}
			return sumOver(n, func(i int) int { return weights[i] * bit(v[i] == bin) }) - v[n+bins.Index(bin)]
		}
		fault := func(v []int, k int) int {
			return abs(excess(v, bins.At(k))) * bit(exact || excess(v, bins.At(k)) > 0)
		}
		return Object{
			Term: build(x, weights, bins, limits), Args: slices.Concat(x, limits),
			Cost: func(v []int) int {
				return excess(v, bins.Max()+1) + sumOver(bins.Size(), func(k int) int { return fault(v, k) })
			},
			Blame: eachBlamed(n+len(limits), func(v []int, i int) int {
				if i >= n {
					return fault(v, i-n)
				}
				return max(0, excess(v, v[i]))
			}),
		}
	}
}

var countingEntries = []Entry{
	{"Count", func(d *Draw) Object {
		domain := d.Domain(d.Size/3 + 2)
		x := d.Exprs(d.Size+1, domain)
		if d.oneIn(2) {
			x[0] = expr.Const(d.valueIn(domain))
		}
		return Object{Term: expr.Count(x[1:], x[0]), Args: x, Cost: func(v []int) int { return occurs(v[1:], v[0]) }}
	}},
	{"CountIn", func(d *Draw) Object {
		domain := d.Domain(d.Size/3 + 3)
		x, values := d.Exprs(d.Size, domain), d.someOf(domain)
		return Object{Term: expr.CountIn(x, values), Args: x, Cost: func(v []int) int { return countIn(v, values) }}
	}},
	{"NValue", func(d *Draw) Object {
		x := d.Exprs(d.Size, d.Domain(d.Size+1))
		return Object{Term: expr.NValue(x), Args: x, Cost: distinctIn}
	}},
	{"Loads", func(d *Draw) Object {
		bins := d.Domain(d.Size/3 + 2)
		x, weights, k := d.Exprs(d.Size, bins), d.Ints(d.Size, -2, 9), d.IntN(bins.Size())
		return Object{Term: expr.Loads(x, weights, bins)[k], Args: x, Cost: func(v []int) int {
			return sumOver(len(v), func(i int) int { return weights[i] * bit(v[i] == bins.At(k)) })
		}}
	}},
	{"CountBetween", func(d *Draw) Object {
		domain, least := d.Domain(4), d.Between(-1, d.Size+1)
		x, values, most := d.Exprs(d.Size, domain), d.someOf(domain), max(0, least+d.IntN(3))
		return windowed(constraint.CountBetween(x, values, least, most), x, values, d.Size, least, most)
	}},
	{"Sequence", func(d *Draw) Object {
		domain, window := d.Domain(5), d.Between(1, min(5, d.Size+1))
		least := d.IntN(window+2) * d.IntN(2)
		x, values, most := d.Exprs(d.Size, domain), d.someOf(domain), least+d.IntN(3)
		return windowed(constraint.Sequence(x, values, window, least, most), x, values, window, least, most)
	}},
	{"GlobalCardinality", func(d *Draw) Object {
		domain := d.Domain(d.Size/3 + 2)
		x, values := d.Exprs(d.Size, domain), slices.Collect(pick(d, domain, d.someOf(domain)).Values())
		slices.Reverse(values)
		least := d.Ints(len(values), 0, d.Between(1, 3))
		most := apply(least, func(n int) int { return n + d.IntN(3) })
		short := func(v []int) int {
			return sumOver(len(values), func(k int) int { return max(0, least[k]-occurs(v, values[k])) })
		}
		over := func(v []int, k int) int { return max(0, occurs(v, values[k])-most[k]) }
		overbooked := short(nil) > len(x)
		return Object{
			Term: constraint.GlobalCardinality(x, values, least, most), Args: x,
			Cost: func(v []int) int { return short(v) + sumOver(len(values), func(k int) int { return over(v, k) }) },
			Blame: eachBlamed(len(x), func(v []int, i int) int {
				k := slices.Index(values, v[i])
				if k < 0 {
					return bit(short(v) > 0)
				}
				return over(v, k) + bit(overbooked || short(v) > 0 && occurs(v, v[i]) > least[k])
			}),
		}
	}},
	{"AllDifferentExcept", func(d *Draw) Object {
		domain := d.Domain(d.Size + 1)
		x, except := d.Exprs(d.Size, domain), d.someOf(domain)
		return Object{
			Term: constraint.AllDifferentExcept(x, except), Args: x,
			Cost: func(v []int) int {
				rest := slices.DeleteFunc(slices.Clone(v), except.Contains)
				return len(rest) - distinctIn(rest)
			},
			Blame: eachBlamed(len(x), func(v []int, i int) int { return (occurs(v, v[i]) - 1) * bit(!except.Contains(v[i])) }),
		}
	}},
	{"BinPacking", packing(false)},
	{"BinPackingLoads", packing(true)},
}
