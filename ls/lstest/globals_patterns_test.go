package lstest

import (
	"slices"

	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
	"github.com/lslua/lslua/ls/expr"
)

var _ = register(patternEntries...)

func runs(open bool) func(d *Draw) Object {
	return func(d *Draw) Object {
		domain, least, build := d.Domain(3), d.IntN(5), constraint.Runs
		x, values, most := d.Exprs(d.Size, domain), d.someOf(domain), least+pick(d, 0, 1, 2, 99)
		if open {
			build = constraint.OpenRuns
		}
		return tallied(build(x, values, least, most), x, func(v, blame []int) (degree int) {
			inside := func(i int) bool { return i >= 0 && i < len(v) && values.Contains(v[i]) }
			for first := range v {
				for last := first; inside(last) && !inside(first-1); last++ {
					if inside(last + 1) {
						continue
					}
					length := last - first + 1
					short := max(0, least-length) * bit(!open || first > 0 && last < len(v)-1)
					fault := short + max(0, length-most)
					degree += fault
					for i := range blame {
						blame[i] |= bit(fault > 0 && i >= first-bit(short > 0) && i <= last+bit(short > 0))
					}
				}
			}
			return degree
		})
	}
}

func loadByBin(v []int, weights [][]int, bins ls.Domain, k int) int {
	return sumOver(len(v), func(i int) int { return weights[i][k] * bit(v[i] == bins.At(k)) })
}

var patternEntries = []Entry{
	{"Runs", runs(false)},
	{"OpenRuns", runs(true)},
	{"Between", func(d *Draw) Object {
		x, least := d.Exprs(1, d.Domain(7)), d.Between(-3, 5)
		most := least + d.IntN(3)
		distance := func(v []int) int { return max(0, least-v[0], v[0]-most) }
		return Object{
			Term: constraint.Between(x[0], expr.Const(least), expr.Const(most)), Args: x, Cost: distance,
			Blame: func(v, blame []int) { blame[0] = distance(v) },
		}
	}},
	{"LoadsByBin", func(d *Draw) Object {
		bins := d.Domain(d.Size/3 + 2)
		x, k := d.Exprs(d.Size, bins), d.IntN(bins.Size())
		weights := repeat(d.Size, func() []int { return d.Ints(bins.Size(), -2, 9) })
		return Object{Term: expr.LoadsByBin(x, weights, bins)[k], Args: x, Cost: func(v []int) int { return loadByBin(v, weights, bins, k) }}
	}},
	{"LoadsOfOneList", func(d *Draw) Object { // which share their edges
		bins := d.Domain(d.Size/3 + 4)
		x, weights, coefs := d.Exprs(d.Size, bins), d.Ints(d.Size, -2, 9), d.Ints(bins.Size(), -3, 3)
		return Object{Term: expr.WeightedSum(expr.Loads(x, weights, bins), coefs), Args: x, Cost: func(v []int) int {
			return sumOver(len(v), func(i int) int { return weights[i] * coefs[bins.Index(v[i])] })
		}}
	}},
	{"FlatIndex", func(d *Draw) Object {
		rows, columns := ls.Range(d.Between(-2, 1), 2), ls.Range(d.Between(-2, 1), d.Between(2, 3))
		x := slices.Concat(d.Exprs(1, rows), d.Exprs(1, columns))
		width, gap := max(1, columns.Max()-columns.Min()+d.IntN(3)), d.IntN(3)
		table := d.Ints(width*(rows.Max()-rows.Min()+5)+d.IntN(4)/3, -9, 9)
		origin := gap - width*rows.Min() - columns.Min()
		index := expr.Add(expr.Add(expr.Mul(x[0], expr.Const(width)), x[1]), expr.Const(origin))
		return Object{
			Term: expr.Element(expr.NewCells(apply(table, expr.Const)), index), Args: x,
			Cost: func(v []int) int { return table[v[0]*width+v[1]+origin] },
		}
	}},
	{"KnapsackByBin", func(d *Draw) Object {
		bins := d.Domain(d.Size/3 + 2)
		x, capacities := d.Exprs(d.Size, bins), d.Ints(bins.Size(), 0, 9)
		weights := repeat(d.Size, func() []int { return d.Ints(bins.Size(), 0, 6) })
		overload := func(v []int, k int) int { return max(0, loadByBin(v, weights, bins, k)-capacities[k]) }
		return Object{
			Term: constraint.KnapsackByBin(x, weights, bins, capacities), Args: x,
			Cost:  func(v []int) int { return sumOver(bins.Size(), func(k int) int { return overload(v, k) }) },
			Blame: eachBlamed(len(x), func(v []int, i int) int { return overload(v, bins.Index(v[i])) }),
		}
	}},
	{"PricedCardinality", func(d *Draw) Object {
		domain := d.Domain(d.Size/3 + 2)
		x, values := d.Exprs(d.Size, domain), slices.Collect(pick(d, domain, d.someOf(domain)).Values())
		slices.Reverse(values)
		n := len(values)
		least, under, over := d.Ints(n, 0, d.Between(1, 3)), d.Ints(n, 1, 5), d.Ints(n, 1, 5)
		most := apply(least, func(count int) int { return count + d.IntN(3) })
		short := func(v []int) int {
			return sumOver(n, func(k int) int { return under[k] * max(0, least[k]-occurs(v, values[k])) })
		}
		excess := func(v []int, k int) int { return over[k] * max(0, occurs(v, values[k])-most[k]) }
		overbooked := sumOver(n, func(k int) int { return least[k] }) > len(x)
		return Object{
			Term: constraint.PricedCardinality(x, values, least, most, under, over), Args: x,
			Cost: func(v []int) int { return short(v) + sumOver(n, func(k int) int { return excess(v, k) }) },
			Blame: eachBlamed(len(x), func(v []int, i int) int {
				k := slices.Index(values, v[i])
				if k < 0 {
					return bit(short(v) > 0)
				}
				return excess(v, k) + bit(overbooked || short(v) > 0 && occurs(v, v[i]) > least[k])
			}),
		}
	}},
}
