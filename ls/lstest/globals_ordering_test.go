package lstest

import (
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
)

var _ = register(orderingEntries...)

// places returns expressions that name n places from first, and now and then none.
func (d *Draw) places(count, n, first int) []ls.Term {
	return d.Exprs(count, ls.Range(first-d.IntN(4)/3, first+n-1+d.IntN(4)/3))
}

// tourFaults is the plain form of Circuit and Subcircuit.
func tourFaults(v, blame []int, first int, partial bool) int {
	n := len(v)
	valid := func(i int) bool { return v[i] >= first && v[i] < first+n }
	lengths, cycles := make([]int, n), 0
	for i := range n {
		for at, steps, least := i, 1, i; steps <= n && valid(at) && lengths[i] == 0; steps++ {
			at = v[at] - first
			if least = min(least, at); at == i {
				lengths[i] = steps
				cycles += bit(least == i && (steps > 1 || !partial))
			}
		}
	}
	longest := slices.Max(lengths)
	for i := 0; blame != nil && i < n; i++ {
		blame[i] = 1
		if valid(i) {
			stray := lengths[i] > bit(partial) && (lengths[i] < longest || occurs(lengths, longest) > longest)
			blame[i] = occurs(v, v[i]) - 1 + bit(cycles > 1 && stray)
		}
	}
	return sumOver(n, func(i int) int { return bit(occurs(v, first+i) == 0) }) + max(0, cycles-1)
}

func tour(build func([]ls.Term, int) ls.Term, partial bool) func(d *Draw) Object {
	return func(d *Draw) Object {
		first := d.Between(-1, 1)
		x := d.places(d.Size, d.Size, first)
		return tallied(build(x, first), x, func(v, blame []int) int { return tourFaults(v, blame, first, partial) })
	}
}

func lexical(build func(a, b []ls.Term) ls.Term, strict bool) func(d *Draw) Object {
	return func(d *Draw) Object {
		n, domain := d.Size, d.Domain(d.Between(2, 3))
		x, spare := d.Exprs(2*n, domain), d.Exprs(1, domain)
		a, b, lengths := x[:n:n], x[n:], d.Between(-1, 1) // the sign of a's length less b's
		if lengths > 0 {
			a = append(a, spare...)
		} else if lengths < 0 {
			b = slices.Concat(b, spare)
		}
		return tallied(build(a, b), x, func(v, blame []int) int { return lexFaults(v, blame, lengths, strict) })
	}
}

// lexFaults is the plain form of LexLess and LexLessEq, over the two halves of v.
func lexFaults(v, blame []int, lengths int, strict bool) int {
	n := len(v) / 2
	fails := func(from int) bool {
		order := 2*slices.Compare(v[from:n], v[n+from:]) + lengths
		return order > 0 || strict && order == 0
	}
	if !fails(0) {
		return 0
	}
	degree, at := 1, 0
	for at < n && v[at] == v[n+at] {
		at++
	}
	if at < n {
		degree = v[at] - v[n+at] + bit(fails(at+1))
	}
	for i := 0; blame != nil && i <= at && i < n; i++ {
		onEach(blame, n, 2)(i, max(1, degree*bit(i == at)))
	}
	return degree
}

func rising(build func([]ls.Term) ls.Term, step int) func(d *Draw) Object {
	return func(d *Draw) Object {
		x := d.Exprs(d.Size+1, d.Domain(d.Size+1))
		return Object{Term: build(x), Args: x, Cost: func(v []int) int {
			return sumOver(len(v)-1, func(i int) int { return max(0, v[i]+step-v[i+1]) })
		}}
	}
}

func takes(t ls.Term, v int) bool {
	if leaf, ok := engine.LeafOf(t); ok {
		return slices.Contains(slices.Collect(leaf.Domain.Values()), v-leaf.Offset)
	}
	lo, hi := t.Bounds()
	return lo <= v && v <= hi
}

// nearestWord makes an object of a function that returns the fewest changes to a word, where the place changed must
// be among them unless it is -1, or more than len(v) if there is no way.
func nearestWord(t ls.Term, x []ls.Term, changes func(v []int, changed int) int) Object {
	return tallied(t, x, func(v, blame []int) int {
		degree := changes(v, -1)
		for i := range blame {
			blame[i] = bit(changes(v, i) == degree)
		}
		if degree > len(v) {
			return 1
		}
		return degree
	})
}

var orderingEntries = []Entry{
	{"Circuit", tour(constraint.Circuit, false)},
	{"Subcircuit", tour(constraint.Subcircuit, true)},
	{"Inverse", func(d *Draw) Object {
		n, first := (d.Size+1)/2, d.Between(-1, 1)
		x := d.places(2*n, n, first)
		unanswered := func(v []int, i int) int {
			j := v[i] - first
			return bit(j < 0 || j >= n || v[j+n*bit(i < n)]-first != i%n)
		}
		return Object{
			Term: constraint.Inverse(x[:n], x[n:], first), Args: x, Blame: eachBlamed(2*n, unanswered),
			Cost: func(v []int) int { return sumOver(2*n, func(i int) int { return unanswered(v, i) }) },
		}
	}},
	{"LexLess", lexical(constraint.LexLess, true)},
	{"LexLessEq", lexical(constraint.LexLessEq, false)},
	{"Increasing", rising(constraint.Increasing, 0)},
	{"StrictlyIncreasing", rising(constraint.StrictlyIncreasing, 1)},
	{"Table", func(d *Draw) Object {
		n, domain := min(d.Size, 5), d.Domain(3)
		x := d.Exprs(n, domain)
		rows := repeat(d.IntN(4*d.Size+4), func() []int { return repeat(n, func() int { return d.valueIn(domain) }) })
		usable := slices.DeleteFunc(slices.Clone(rows), func(row []int) bool {
			return sumOver(n, func(i int) int { return bit(takes(x[i], row[i])) }) < n
		})
		return nearestWord(constraint.Table(x, rows), x, func(v []int, changed int) int {
			least := n + 1
			for _, row := range usable {
				if changed < 0 || row[changed] != v[changed] {
					least = min(least, sumOver(n, func(i int) int { return bit(row[i] != v[i]) }))
				}
			}
			return least
		})
	}},
	{"Regular", func(d *Draw) Object {
		const states = 4
		domain := d.Domain(3)
		x, start, accepting := d.Exprs(d.Size, domain), d.IntN(states), d.Ints(d.Between(1, 3), 0, states-1)
		transitions := repeat(d.Between(6, 14), func() []int { return []int{d.IntN(states), d.valueIn(domain), d.IntN(states)} })
		usable := apply(x, func(e ls.Term) [][]int {
			return slices.DeleteFunc(slices.Clone(transitions), func(t []int) bool { return !takes(e, t[1]) })
		})
		return nearestWord(constraint.Regular(x, start, accepting, transitions), x, func(v []int, changed int) int {
			far := len(v) + 1
			costs := [states]int{far, far, far, far}
			costs[start] = 0
			for i := range v {
				next := [states]int{far, far, far, far}
				for _, t := range usable[i] {
					if i != changed || t[1] != v[i] {
						next[t[2]] = min(next[t[2]], costs[t[0]]+bit(t[1] != v[i]))
					}
				}
				costs = next
			}
			return slices.Min(apply(accepting, func(state int) int { return costs[state] }))
		})
	}},
}
