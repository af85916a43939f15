package insertion

import (
	"cmp"
	"math"
	"slices"
)

// beam is the beam search of Libralesso, Focke, Secardin and Jost. It builds orders from both ends, each time at the
// end where the bound leaves fewer jobs, and keeps those with the least idle time at first, and later the least bound.
// The ends decide most about a makespan, and insertions hardly ever change them.
type beam struct {
	shops [2]*FlowShop // for the front, and mirrored for the back
	width int
	limit int32 // that an order must beat

	level, next []partial
	placed      int // jobs in each order of the level
	expanded    int // orders of the level
	children    []child
	cutoff      float64 // the guide that a child must beat
	bounds      [2][]int32
	cells       int
}

// partial is an order of which both ends are decided.
type partial struct {
	order []int32
	count [2]int // of the jobs at each end
	// By end, then machine as that end sees them: when it is free, how long it has been idle, and the rest of
	// the bound, which is its work that is left and what the other end takes.
	free, idle, rest [2][]int32
}

type child struct {
	guide              float64
	parent, place, end int32
}

// start begins a search for an order that beats a makespan.
func (b *beam) start(width int, limit int32) {
	shop := b.shops[0]
	b.width, b.limit, b.placed, b.expanded, b.cutoff = width, limit, 0, 0, math.Inf(1)
	b.level, b.children = append(b.level[:0], b.newPartial()), b.children[:0]
	for job := range int32(shop.jobs) {
		b.level[0].order[job] = job
		for end, s := range b.shops {
			for k, time := range s.row(job) {
				b.level[0].rest[end][k] += time
			}
		}
	}
}

func (b *beam) newPartial() partial {
	m := b.shops[0].machines
	room := make([]int32, 6*m+b.shops[0].jobs)
	row := func(k int) []int32 { return room[k*m:][:m] }
	return partial{order: room[6*m:], free: [2][]int32{row(0), row(1)}, idle: [2][]int32{row(2), row(3)}, rest: [2][]int32{row(4), row(5)}}
}

// done reports whether the search is over. Any orders of the level are then whole, and beat the limit.
func (b *beam) done() bool { return len(b.level) == 0 || b.placed == b.shops[0].jobs }

func (b *beam) step() {
	if b.expanded < len(b.level) {
		b.expand(b.expanded)
		b.expanded++
		return
	}
	b.trim()
	b.next = slices.Grow(b.next[:0], len(b.children))[:len(b.children)]
	for i, c := range b.children {
		if b.next[i].order == nil {
			b.next[i] = b.newPartial()
		}
		b.extend(&b.next[i], c)
	}
	b.level, b.next, b.children = b.next, b.level, b.children[:0]
	b.placed, b.expanded, b.cutoff = b.placed+1, 0, math.Inf(1)
}

func (b *beam) expand(parent int) {
	const (
		cellsEach  = 4   // for each machine and job
		idleWeight = 0.5 // more keeps idle time in charge for longer
	)
	p := &b.level[parent]
	open := p.order[p.count[0] : len(p.order)-p.count[1]]
	b.cells += cellsEach * len(open) * len(p.free[0])
	var counts, sums [2]int
	for end, shop := range b.shops {
		b.bounds[end] = b.bounds[end][:0]
		for _, job := range open {
			bound := p.bound(end, shop.row(job))
			b.bounds[end] = append(b.bounds[end], bound)
			if bound < b.limit {
				counts[end], sums[end] = counts[end]+1, sums[end]+int(bound)
			}
		}
	}
	end := 0
	if counts[1] < counts[0] || counts[1] == counts[0] && sums[1] > sums[0] {
		end = 1
	}
	progress, other := float64(b.placed+1)/float64(len(p.order)), 0.0
	for k, idle := range p.idle[1-end] {
		other += float64(idle+1) / float64(p.free[1-end][k]+1) // an empty end counts as idle
	}
	for i, bound := range b.bounds[end] {
		if bound >= b.limit {
			continue
		}
		idleness := other + p.idleness(end, b.shops[end].row(open[i]))
		if guide := float64(bound) * (progress + float64((1-progress)*idleness*idleWeight)); guide < b.cutoff {
			b.children = append(b.children, child{guide, int32(parent), int32(p.count[0] + i), int32(end)})
		}
	}
	if len(b.children) > 2*b.width {
		b.trim()
	}
}

// bound returns a least makespan of the orders that have a job next at one end.
func (p *partial) bound(end int, times []int32) (bound int32) {
	free, rest, at := p.free[end][:len(times)], p.rest[end][:len(times)], int32(0)
	for k, time := range times {
		at = max(at, free[k])
		bound = max(bound, at+rest[k])
		at += time
	}
	return bound
}

// idleness returns the sum of the parts of their time that the machines would have been idle at one end.
func (p *partial) idleness(end int, times []int32) (sum float64) {
	free, idle, at := p.free[end][:len(times)], p.idle[end][:len(times)], int32(0)
	for k, time := range times {
		at = max(at, free[k])
		sum += float64(idle[k]+at-free[k]) / float64(max(1, at+time))
		at += time
	}
	return sum
}

// trim keeps the best children.
func (b *beam) trim() {
	const cellsEach = 64
	b.cells += cellsEach * len(b.children)
	slices.SortFunc(b.children, func(x, y child) int {
		if x.guide != y.guide {
			return cmp.Compare(x.guide, y.guide)
		}
		return cmp.Or(cmp.Compare(x.parent, y.parent), cmp.Compare(x.place, y.place))
	})
	if len(b.children) > b.width {
		b.children, b.cutoff = b.children[:b.width], b.children[b.width].guide
	}
}

func (b *beam) extend(p *partial, c child) {
	parent := &b.level[c.parent]
	copy(p.order, parent.order)
	for end := range b.shops {
		copy(p.free[end], parent.free[end])
		copy(p.idle[end], parent.idle[end])
		copy(p.rest[end], parent.rest[end])
	}
	p.count = parent.count
	place, job := [2]int{p.count[0], len(p.order) - 1 - p.count[1]}[c.end], p.order[c.place]
	p.order[place], p.order[c.place] = job, p.order[place]
	p.count[c.end]++
	free, times, at := p.free[c.end], b.shops[c.end].row(job), int32(0)
	for k, time := range times {
		wait := max(0, at-free[k])
		at = free[k] + wait + time
		free[k] = at
		p.idle[c.end][k] += wait
		p.rest[c.end][k] -= time
		p.rest[1-c.end][len(times)-1-k] += wait
	}
}
