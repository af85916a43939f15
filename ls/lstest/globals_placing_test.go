package lstest

import (
	"slices"

	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
	"github.com/lslua/lslua/ls/expr"
)

var _ = register(placingEntries...)

// sizes returns constants up to most, or expressions that may also be negative.
func (d *Draw) sizes(n, most int) []ls.Term {
	if d.oneIn(2) {
		return apply(d.Ints(n, 0, most), expr.Const)
	}
	return apply(d.Exprs(n, ls.Range(-d.IntN(2), most)), func(t ls.Term) ls.Term {
		if _, hi := t.Bounds(); hi < 0 {
			return expr.Const(0)
		}
		return t
	})
}

// overload is the plain form of Cumulative. It looks at each unit of time in each task.
func overload(starts, durations, demands []int, capacity int, blame func(task, amount int)) int {
	heights := map[int]int{}
	for i, start := range starts {
		for time := start; time < start+durations[i]; time++ {
			heights[time] += max(0, demands[i])
		}
	}
	degree, room := max(0, -capacity), max(0, capacity)
	for _, height := range heights {
		degree += max(0, height-room)
	}
	for i := 0; blame != nil && i < len(starts); i++ {
		blame(i, sumOver(durations[i], func(k int) int { return max(0, min(demands[i], heights[starts[i]+k]-room)) }))
	}
	return degree
}

// onEach returns a function that blames the i-th of each list of n in the arguments, or nil if blame is.
func onEach(blame []int, n, lists int) func(i, amount int) {
	if blame == nil {
		return nil
	}
	return func(i, amount int) {
		for list := range lists {
			blame[list*n+i] += amount
		}
	}
}

var placingEntries = []Entry{
	{"Cumulative", func(d *Draw) Object {
		n := d.Size
		starts, durations, demands, capacity := d.Exprs(n, d.Domain(3*n/2+2)), d.sizes(n, 5), d.sizes(n, 3), d.sizes(1, 5)
		t := constraint.Cumulative(starts, durations, demands, capacity[0])
		return tallied(t, slices.Concat(starts, durations, demands, capacity), func(v, blame []int) int {
			degree := overload(v[:n], v[n:], v[2*n:], v[3*n], onEach(blame, n, 3))
			if blame != nil {
				blame[3*n] = degree
			}
			return degree
		})
	}},
	{"Disjunctive", func(d *Draw) Object {
		n := d.Size
		starts, durations := d.Exprs(n, d.Domain(min(60, 4*n))), d.sizes(n, 4)
		return tallied(constraint.Disjunctive(starts, durations), slices.Concat(starts, durations), func(v, blame []int) int {
			return overload(v[:n], v[n:], slices.Repeat([]int{1}, n), 1, onEach(blame, n, 2))
		})
	}},
	{"NoOverlap2D", func(d *Draw) Object {
		n := d.Size
		x, y, widths, heights := d.Exprs(n, d.Domain(n+2)), d.Exprs(n, d.Domain(n/2+2)), d.sizes(n, 4), d.sizes(n, 4)
		common := func(v []int, i, j int) int { // counts the units of i that lie in j, along one axis
			return sumOver(v[2*n+i], func(k int) int { return bit(v[j] <= v[i]+k && v[i]+k < v[j]+v[2*n+j]) })
		}
		return tallied(constraint.NoOverlap2D(x, y, widths, heights), slices.Concat(x, y, widths, heights), func(v, blame []int) (degree int) {
			charge := onEach(blame, n, 4)
			for i := range n {
				for j := range i {
					area := common(v, i, j) * common(v, n+i, n+j)
					if degree += area; charge != nil {
						charge(i, area)
						charge(j, area)
					}
				}
			}
			return degree
		})
	}},
}
