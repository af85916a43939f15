package normal

import (
	"math"
	"slices"

	"github.com/lslua/lslua/internal/engine"
	"github.com/lslua/lslua/ls"
	"github.com/lslua/lslua/ls/constraint"
)

// merge replaces quotas of a family by one constraint with the sum of their degrees, and returns its place.
func (q *quotaFinder) merge(f *family) (at int32, merged bool) {
	list := make([]ls.Term, len(f.items))
	for i, it := range f.items {
		list[i] = q.view(it.id, it.offset)
	}
	quotas := q.members[:0]
	for k := f.first; k != 0; k = q.quotas[k].next {
		quotas = append(quotas, q.quotas[k])
	}
	q.members = quotas
	global := q.cardinality
	if f.loaded {
		global = q.packing
	}
	c, weight, taken := global(list, quotas)
	if len(taken) < 2 || c.Err() != nil {
		return 0, false
	}
	at = taken[0].part
	for _, k := range taken {
		q.list.parts[k.part].weight, at = 0, min(at, k.part)
	}
	q.list.put(at, c, weight)
	return at, true
}

// limits has the bounds on the count of each value. A side that has no bound has the price 0.
type limits struct{ values, least, most, under, over []int }

func (q *quotaFinder) cardinality(list []ls.Term, quotas []quota) (c ls.Term, weight int, taken []quota) {
	q.cells = slices.Grow(q.cells[:0], 5*len(quotas))[:5*len(quotas)]
	clear(q.cells)
	values, cells := q.cells[:len(quotas)], q.cells[len(quotas):]
	for i, k := range quotas {
		values[i] = k.value
	}
	slices.Sort(values)
	values = slices.Compact(values)
	n := len(values)
	if n < 2 {
		return c, 0, nil
	}
	l := limits{values, cells[:n], cells[n : 2*n], cells[2*n : 3*n], cells[3*n : 4*n]}
	for i := range l.most {
		l.most[i] = math.MaxInt
	}
	uniform, taken := true, quotas[:0]
	for _, k := range quotas {
		price := q.list.parts[k.part].weight
		if l.add(k, price) {
			uniform = uniform && (len(taken) == 0 || price == weight)
			taken, weight = append(taken, k), price
		}
	}
	if !uniform {
		for i := range values { // a limit that cannot be broken may have any price
			l.under[i], l.over[i] = max(l.under[i], 1), max(l.over[i], 1)
		}
		return constraint.PricedCardinality(list, values, l.least, l.most, l.under, l.over), 1, taken
	}
	switch times := l.repeats(list); {
	case times == 0:
		return constraint.GlobalCardinality(list, values, l.least, l.most), weight, taken
	case len(list) == 2:
		return constraint.Ne(list[0], list[1]), times * weight, taken
	default:
		return constraint.AllDifferent(list), times * weight, taken
	}
}

// add takes a quota in, unless its value has that limit already, or cannot meet it together with the other.
func (l *limits) add(k quota, price int) bool {
	i, _ := slices.BinarySearch(l.values, k.value)
	if k.least && (l.under[i] > 0 || k.bound > l.most[i]) || k.most && (l.over[i] > 0 || k.bound < max(l.least[i], 0)) {
		return false
	}
	if k.least {
		l.least[i], l.under[i] = k.bound, price
	}
	if k.most {
		l.most[i], l.over[i] = k.bound, price
	}
	return true
}

// repeats returns the factor by which the limits' degree exceeds that of AllDifferent, or 0 if it is no multiple.
func (l *limits) repeats(list []ls.Term) int {
	hull, once := engine.Hull(list), slices.Min(l.least) == 1
	if slices.Min(l.most) != 1 || slices.Max(l.most) != 1 || !once && slices.Max(l.least) > 0 {
		return 0
	}
	crowd := 2 - engine.Bit(once) // the number of items that could upset a value without a limit
	if !listsAll(l.values, hull, func(v int) bool {
		able := 0
		for _, x := range list {
			able += engine.Bit(canTake(x, v))
		}
		return able >= crowd
	}) {
		return 0
	}
	if once { // each repeat leaves a value out
		return 2 * engine.Bit(len(list) == len(l.values))
	}
	return 1
}

// packing takes, of the quotas that have the price of the first, one for each bin.
func (q *quotaFinder) packing(list []ls.Term, quotas []quota) (c ls.Term, weight int, taken []quota) {
	const sparsest = 4 // bins for each that has a limit
	hull := engine.Hull(list)
	if hull.Hi-hull.Lo >= sparsest*len(quotas) {
		return c, 0, nil
	}
	weight = q.list.parts[quotas[0].part].weight
	bins := make([]*load, hull.Hi-hull.Lo+1)
	var first *load
	alike, constant := true, true
	for _, k := range quotas {
		l, bin := &q.loads[k.load], k.value-hull.Lo
		if bin < 0 || bin >= len(bins) || bins[bin] != nil || q.list.parts[k.part].weight != weight || l.limit.Err() != nil {
			continue
		}
		if first == nil {
			first = l
		}
		_, fixed := engine.Constant(l.limit)
		bins[bin], taken = l, append(taken, k)
		alike, constant = alike && slices.Equal(l.weights, first.weights), constant && fixed
	}
	if first == nil || !alike && !constant {
		return c, 0, nil
	}
	total := 0
	for _, w := range first.weights {
		total += w
	}
	free := &load{first.weights, engine.Const(total)} // a bin without a limit has room for all
	limits := make([]ls.Term, len(bins))
	for k := range bins {
		if bins[k] == nil {
			bins[k] = free
		}
		limits[k] = bins[k].limit
	}
	numbers := ls.Range(hull.Lo, hull.Hi)
	capacities, _ := engine.Constants(limits)
	switch {
	case !constant:
		return constraint.BinPacking(list, first.weights, numbers, limits), weight, taken
	case alike:
		return constraint.Knapsack(list, first.weights, numbers, capacities), weight, taken
	}
	byItem := make([][]int, len(list))
	for i := range byItem {
		for _, l := range bins {
			byItem[i] = append(byItem[i], l.weights[i])
		}
	}
	return constraint.KnapsackByBin(list, byItem, numbers, capacities), weight, taken
}
