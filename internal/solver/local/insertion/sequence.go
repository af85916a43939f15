package insertion

import (
	"math"
	"slices"
)

// sequence is some jobs of a flow shop in order. With Taillard's heads and tails, it finds the best place for
// another job in the time of one evaluation. It keeps those that a change leaves right.
type sequence struct {
	shop, mirror *FlowShop // the mirror has the machines in reverse
	jobs         []int32
	// Row k of heads has when the machines are free after the first k jobs, and row k of tails the same for the last
	// k jobs in the mirror. The rows up to goodHeads and goodTails are up to date.
	heads, tails         []int32
	goodHeads, goodTails int
	cells                int // worked out so far
}

func newSequence(shop *FlowShop) *sequence {
	mirror := &FlowShop{shop.jobs, shop.machines, slices.Clone(shop.times)}
	for job := range int32(shop.jobs) {
		slices.Reverse(mirror.row(job))
	}
	size := (shop.jobs + 1) * shop.machines
	return &sequence{shop: shop, mirror: mirror, heads: make([]int32, size), tails: make([]int32, size)}
}

func (s *sequence) set(jobs []int32) {
	s.jobs, s.goodHeads, s.goodTails = append(s.jobs[:0], jobs...), 0, 0
}

func (s *sequence) remove(at int) int32 {
	job := s.jobs[at]
	s.jobs = slices.Delete(s.jobs, at, at+1)
	s.goodHeads, s.goodTails = min(s.goodHeads, at), min(s.goodTails, len(s.jobs)-at)
	return job
}

func (s *sequence) insert(at int, job int32) {
	s.goodHeads, s.goodTails = min(s.goodHeads, at), min(s.goodTails, len(s.jobs)-at)
	s.jobs = slices.Insert(s.jobs, at, job)
}

// bestPlace returns a place from first to last that gives the least makespan with a job, if one gives at most bound.
// The place skipped is left out, and pick chooses among ties: it is given their number so far.
func (s *sequence) bestPlace(job int32, first, last, skipped int, bound int32, pick func(ties int) bool) (place int, makespan int32) {
	m, n := s.shop.machines, len(s.jobs)
	s.cells += m * (max(0, last-s.goodHeads) + max(0, n-first-s.goodTails))
	for k := s.goodHeads; k < last; k++ {
		advance(s.heads[(k+1)*m:], s.heads[k*m:], s.shop.row(s.jobs[k]))
	}
	for k := s.goodTails; k < n-first; k++ {
		advance(s.tails[(k+1)*m:], s.tails[k*m:], s.mirror.row(s.jobs[n-1-k]))
	}
	s.goodHeads, s.goodTails = max(s.goodHeads, last), max(s.goodTails, n-first)
	s.cells += m * (last - first + 1)
	times, ties := s.shop.row(job), 0
	place, makespan = -1, bound
	for at := first; at <= last; at++ {
		length := through(s.heads[at*m:], s.tails[(n-at)*m:], times, makespan)
		if length > makespan || at == skipped {
			continue
		}
		if length < makespan {
			ties = 0
		}
		ties++
		if ties == 1 || pick(ties) {
			place, makespan = at, length
		}
	}
	return place, makespan
}

// through returns the makespan with a job between a row of heads and one of tails, or more than bound if it is that.
func through(heads, tails, times []int32, bound int32) (length int32) {
	heads, tails = heads[:len(times)], tails[:len(times)]
	end := int32(0)
	for k, time := range times {
		end = max(end, heads[k]) + time
		length = max(length, end+tails[len(tails)-1-k])
		if length > bound {
			return math.MaxInt32
		}
	}
	return length
}
