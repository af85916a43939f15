package lstest

import (
	"slices"

	"github.com/lslua/lslua/ls/constraint"
)

var _ = register(taskEntries...)

var taskEntries = []Entry{
	{"DisjunctiveOn", func(d *Draw) Object {
		n := d.Size
		starts, durations, machines := d.Exprs(n, d.Domain(min(60, 2*n))), d.sizes(n, 4), d.Exprs(n, d.Domain(3))
		return Object{
			Term: constraint.DisjunctiveOn(starts, durations, machines), Args: slices.Concat(starts, durations, machines),
			Cost: func(v []int) (degree int) {
				busy := map[[2]int]bool{} // by machine and time
				for i := range n {
					for time := v[i]; time < v[i]+v[n+i]; time++ {
						degree += bit(busy[[2]int{v[2*n+i], time}])
						busy[[2]int{v[2*n+i], time}] = true
					}
				}
				return degree
			},
		}
	}},
	{"DisjunctiveWithSetups", func(d *Draw) Object {
		n, kinds := d.Size, d.Between(1, 3)
		starts, durations := d.Exprs(n, d.Domain(min(60, 6*n))), d.sizes(n, 4)
		families, setups := d.Ints(n, 0, kinds-1), repeat(kinds, func() []int { return d.Ints(kinds, 0, 4) })
		return tallied(constraint.DisjunctiveWithSetups(starts, durations, families, setups), slices.Concat(starts, durations), func(v, blame []int) (degree int) {
			wait := func(first, second int) int { // of the second, to come after the first
				return max(0, setups[families[first]][families[second]]-(v[second]-v[first]-v[n+first]))
			}
			for i := range n {
				for j := range i {
					clash := min(wait(i, j), wait(j, i)) * bit(v[n+i] > 0 && v[n+j] > 0)
					degree += clash
					if charge := onEach(blame, n, 2); charge != nil {
						charge(i, clash)
						charge(j, clash)
					}
				}
			}
			return degree
		})
	}},
	{"Outside", func(d *Draw) Object {
		n, times := d.Size, d.Domain(12)
		starts, durations := d.Exprs(n, times), d.sizes(n, 4)
		periods := repeat(d.Between(0, 3), func() []int { from := d.valueIn(times); return []int{from, from + d.IntN(5)} })
		return tallied(constraint.Outside(starts, durations, periods), slices.Concat(starts, durations), func(v, blame []int) (degree int) {
			for i := range n {
				inside := sumOver(v[n+i], func(k int) int {
					return bit(slices.ContainsFunc(periods, func(p []int) bool { return p[0] <= v[i]+k && v[i]+k < p[1] }))
				})
				degree += inside
				if charge := onEach(blame, n, 2); charge != nil {
					charge(i, inside)
				}
			}
			return degree
		})
	}},
}
