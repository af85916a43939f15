package replan

import (
	"math"
	"slices"

	"github.com/lslua/lslua/internal/solver/local/additive"
)

// plannedChain is the diagram of a chain, and what replanning it has learnt.
type plannedChain struct {
	*diagram
	vars []int32
	// By counter: the price of a unit, and its last change.
	prices, changes []float64
	// strictness is the penalty on a grain of excess in the beam, as a share of the unit of costs.
	strictness float64
}

// planner finds a cheap path through a diagram that keeps its counters within bounds: a shortest path with resource
// constraints. It prices the counters and finds the cheapest way on from each node. A beam search then
// judges each beginning together with that ending, and so corrects the counters where that costs least.
//
// Products are rounded before they are added, so that no processor fuses the two and takes another path.
type planner struct {
	*plannedChain
	work *int
	unit float64   // of the costs
	cost []float64 // by label

	priced []float64 // by label: with the prices of what it uses
	// By node: the cost of the cheapest way on, its first arc, and what it adds to each counter.
	toGo     []float64
	onward   []arc
	toUse    []int
	discount float64 // the prices of the bounds

	steps      []step
	beam, next []entry
	used, room []int // by entry of the beam, what its beginning adds to each counter
	totals     []int
	best       verdict
	bestEnd    entry
}

// verdict ranks whole paths: by their excess over hard counters, in grains, and then by their cost.
type verdict struct{ excess, cost float64 }

func (v verdict) beats(w verdict) bool {
	return v.excess < w.excess || v.excess == w.excess && v.cost < w.cost
}

// step is a label, and the step before it or -1.
type step struct{ before, label int32 }

// entry is the beginning of a path.
type entry struct {
	step
	node, parent int32 // the parent is a place in the beam before
	cost, score  float64
	key          uint64 // equal for entries whose endings are alike
}

func resized[T any](list []T, n int) []T { return slices.Grow(list[:0], n)[:n] }

// relax finds the cheapest way on from each node at the present prices.
func (p *planner) relax() {
	k, nodes := len(p.counters), p.nodes()
	p.priced, p.toGo = resized(p.priced, len(p.labels)), resized(p.toGo, nodes)
	p.onward, p.toUse = resized(p.onward, nodes), resized(p.toUse, nodes*k)
	for i, cost := range p.cost {
		for c, use := range p.usageOf(int32(i)) {
			cost += float64(p.prices[c] * float64(use))
		}
		p.priced[i] = cost
	}
	p.toGo[nodes-1] = 0
	clear(p.toUse[(nodes-1)*k:])
	for node := nodes - 2; node >= 0; node-- {
		least, best := math.Inf(1), arc{}
		for _, a := range p.from(int32(node)) {
			if cost := p.priced[a.label] + p.toGo[a.to]; cost < least {
				least, best = cost, a
			}
		}
		p.toGo[node], p.onward[node] = least, best
		own, later := p.toUse[node*k:][:k], p.toUse[int(best.to)*k:][:k]
		for c, use := range p.usageOf(best.label) {
			own[c] = use + later[c]
		}
	}
	p.discount = 0
	for c, price := range p.prices {
		p.discount += float64(price * float64(p.boundOf(c)))
	}
	*p.work += (len(p.arcs) + nodes*k) / 12
}

// boundOf returns the bound of a counter that its price stands for.
func (p *planner) boundOf(c int) int {
	switch {
	case p.prices[c] > 0:
		return p.counters[c].Most
	case p.prices[c] < 0:
		return p.counters[c].Least
	}
	return 0
}

// reprice moves the price of each counter towards where the cheapest path meets its bound. Its steps grow while they
// go one way, and shrink when they turn.
func (p *planner) reprice() {
	const growth, decline, shortest, longest = 1.3, 0.5, 0.002, 1.0 // the last two in units of costs for a grain
	for c, total := range p.toUse[:len(p.counters)] {
		row, price := &p.counters[c], p.prices[c]
		direction := total - min(max(total, row.Least), row.Most)
		if price != 0 {
			direction = total - p.boundOf(c)
		}
		if direction == 0 {
			continue
		}
		size, scale := math.Abs(p.changes[c])*decline, p.unit/row.Grain
		if (direction > 0) == (p.changes[c] > 0) {
			size = math.Abs(p.changes[c]) * growth
		}
		p.changes[c] = math.Copysign(min(max(size, shortest*scale), longest*scale), float64(direction))
		next := price + p.changes[c]
		if next*price < 0 {
			next = 0
		}
		if !row.Hard {
			next = min(max(next, -float64(row.Under)), float64(row.Over))
		}
		p.prices[c] = next
	}
}

// judge returns the verdict on a path.
func (p *planner) judge(path []int32) (v verdict) {
	p.totals = resized(p.totals, len(p.counters))
	clear(p.totals)
	for _, label := range path {
		v.cost += p.cost[label]
		for c, use := range p.usageOf(label) {
			p.totals[c] += use
		}
	}
	for c, total := range p.totals {
		if row := &p.counters[c]; row.Hard {
			v.excess += float64(row.Excess(total)) / row.Grain
		} else {
			v.cost += float64(row.Loss(total))
		}
	}
	return v
}

// search appends to path the labels of the best path that it finds, if that beats the one to beat.
func (p *planner) search(path []int32, toBeat verdict, width int) []int32 {
	k := len(p.counters)
	p.best, p.bestEnd.node = toBeat, -1
	p.steps, p.beam = p.steps[:0], append(p.beam[:0], entry{step: step{-1, -1}})
	p.used = resized(p.used, k)
	clear(p.used)
	for position := 0; position < len(p.vars) && len(p.beam) > 0; position++ {
		// Early on there are many chances left to correct an excess, and so it counts for little.
		done := float64(position+1) / float64(len(p.vars))
		penalty := p.strictness * p.unit / (1.05 - done)
		p.next = p.next[:0]
		for i := range p.beam {
			p.extend(i, penalty, done, width)
		}
		*p.work += len(p.beam) * (3 + k/2)
		p.room = p.room[:0]
		for i := range p.next {
			e := &p.next[i]
			for c, use := range p.usageOf(e.label) {
				p.room = append(p.room, p.used[int(e.parent)*k+c]+use)
			}
			p.steps = append(p.steps, e.step)
			e.before = int32(len(p.steps) - 1)
		}
		p.beam, p.next, p.used, p.room = p.next, p.beam, p.room, p.used
	}
	if p.bestEnd.node < 0 {
		return path
	}
	path = append(path, p.bestEnd.label)
	for at := p.bestEnd.before; at >= 0; at = p.steps[at].before {
		path = append(path, p.steps[at].label)
	}
	slices.Reverse(path)
	for node := p.bestEnd.node; int(node) < p.nodes()-1; node = p.onward[node].to {
		path = append(path, p.onward[node].label)
	}
	return path
}

// extend offers the next beam each way on from an entry. In the beam, an entry's step before is its own last one.
func (p *planner) extend(parent int, penalty, done float64, width int) {
	const (
		multiplier = 0x9e3779b97f4a7c15
		margin     = 2    // grains below its only bound, from which on the totals of a counter are as good as each other
		tolerance  = 1e-9 // of the unit, so that rounding does not make a path beat itself
	)
	k, from := len(p.counters), &p.beam[parent]
	used := p.used[parent*k:][:k]
	for _, a := range p.from(from.node) {
		cost := from.cost + p.priced[a.label]
		bound := cost + p.toGo[a.to] - p.discount
		if p.best.excess == 0 && bound >= p.best.cost-float64(tolerance*p.unit) || len(p.next) == width && bound >= p.next[width-1].score {
			continue
		}
		whole, slack, key := verdict{cost: bound}, 0.0, uint64(a.to)
		later := p.toUse[int(a.to)*k:][:k]
		for c, use := range p.usageOf(a.label) {
			row, total := &p.counters[c], used[c]+use+later[c]
			unused := float64(p.prices[c] * float64(p.boundOf(c)-total))
			if excess := row.Excess(total); excess > 0 && row.Hard {
				whole.excess += float64(excess) / row.Grain
			} else if excess > 0 {
				unused += float64(row.Loss(total))
			}
			whole.cost, slack = whole.cost+unused, slack+max(unused, 0)
			if row.Least == -additive.Unbounded {
				total = max(total, row.Most-int(margin*row.Grain))
			}
			key = (key + uint64(total)) * multiplier
		}
		e := entry{step{from.before, a.label}, a.to, int32(parent), cost, bound + float64(done*slack) + float64(penalty*whole.excess), key}
		if whole.beats(p.best) {
			p.best, p.bestEnd = whole, e
		}
		p.admit(e, width)
	}
}

// admit puts an entry into the next beam, which is in the order of the scores, unless enough there are better.
func (p *planner) admit(e entry, width int) {
	at := len(p.next)
	for i := range p.next {
		if other := &p.next[i]; other.key == e.key && other.node == e.node {
			at = i
			break
		}
	}
	switch {
	case at == len(p.next) && at < width:
		p.next = append(p.next, e)
	case e.score >= p.next[min(at, width-1)].score:
		return
	}
	for at = min(at, width-1); at > 0 && p.next[at-1].score > e.score; at-- {
		p.next[at] = p.next[at-1]
	}
	p.next[at] = e
}

// trace appends the labels of the path that chooses the given options. It stops early if there is none.
func (c *plannedChain) trace(path, chosen []int32) []int32 {
	node := int32(0)
	for _, x := range c.vars {
		arcs := c.from(node)
		at := slices.IndexFunc(arcs, func(a arc) bool { return c.labels[a.label].option == chosen[x] })
		if at < 0 {
			break
		}
		path, node = append(path, arcs[at].label), arcs[at].to
	}
	return path
}
