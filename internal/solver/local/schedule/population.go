package schedule

import (
	"math/rand/v2"
	"slices"

	"github.com/lslua/lslua/internal/solver/problem/intset"
)

// population is the schedules that others are bred from. The time that a run has is not known, so a population that
// has converged makes way for a larger one.
type population struct {
	members []*schedule
	size    int
	// patience is how many children for each member may fail to improve on any, before it counts as converged.
	patience int
	// niche is the part of the first members' distance within which a child competes with a member.
	niche  float64
	spread int
	failed int
}

func (p *population) filling() bool { return len(p.members) < p.size }

func (p *population) parents(rng *rand.Rand) (a, b *schedule) {
	i := rng.IntN(len(p.members))
	j := (i + 1 + rng.IntN(len(p.members)-1)) % len(p.members)
	return p.members[i], p.members[j]
}

// distance returns how far the tasks of two schedules start apart, in all.
func distance(a, b *schedule) (d int) {
	const farthest = 1 << 36 // keeps the sum from overflowing
	for i, at := range a.start {
		d += min(intset.Abs(at-b.start[i]), farthest)
	}
	return d
}

// add offers a child, which replaces a member near it or else the worst, unless that is better.
// It returns the schedule that is left over, or nil.
func (p *population) add(child *schedule) *schedule {
	if p.filling() {
		p.members, p.failed = append(p.members, child), 0
		p.spread = max(p.spread, distance(child, p.members[0]))
		return nil
	}
	rival := 0
	for i, m := range p.members {
		if p.members[rival].cost.beats(&m.cost) {
			rival = i
		}
	}
	p.failed++
	if p.members[rival].cost.beats(&child.cost) {
		return child
	}
	nearest := int(p.niche * float64(p.spread))
	for i, m := range p.members {
		if d := distance(m, child); d <= nearest {
			rival, nearest = i, d
		}
	}
	loser := p.members[rival]
	switch {
	case loser.cost.beats(&child.cost):
		return child
	case child.cost.beats(&loser.cost):
		p.failed = 0
	}
	p.members[rival] = child
	return loser
}

// renew empties a population that has converged, and lets it grow as far as memory allows.
func (p *population) renew() {
	const mostStarts = 1 << 22
	if !p.filling() && p.failed > p.patience*p.size {
		p.size = max(p.size, min(2*p.size, mostStarts/len(p.members[0].start)))
		p.members = slices.Delete(p.members, 0, len(p.members))
	}
}
