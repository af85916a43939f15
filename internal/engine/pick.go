package engine

import (
	"math"
	"math/rand/v2"

	"github.com/lslua/lslua/internal/engine/vec"
)

// MostBlamed returns a movable variable of the root with the greatest blame, or -1 if it has none.
func (r *Root) MostBlamed(rng *rand.Rand) int32 {
	r.readBlame()
	t := r.tracker
	if t == nil {
		return r.pickFromBlameTable(rng, func(amount int) int { return amount })
	}
	var id int
	if len(t.score) <= mostScanned {
		id = vec.PickEqual(rng, t.score, vec.Max(t.score))
	} else {
		all := t.summary()
		group, k := t.ranked.descend(rng.IntN(int(all.ties)), func(g *rankGroup) int { return int(g.ties) * Bit(g.top == all.top) })
		id = group*groupSize + vec.NthEqual(groupOf(t.score, group), all.top, k)
	}
	if id < 0 || t.aside[id] {
		return -1
	}
	return int32(id)
}

// RandomBlamed returns a uniformly chosen movable variable with positive blame, or -1.
func (r *Root) RandomBlamed(rng *rand.Rand) int32 {
	r.readBlame()
	t := r.tracker
	if t == nil {
		id := r.pickFromBlameTable(rng, func(amount int) int { return Bit(amount > 0) })
		if id >= 0 && r.Blame(id) <= 0 {
			return -1
		}
		return id
	}
	if len(t.score) <= mostScanned {
		return int32(vec.PickBit(rng, t.positives()))
	}
	k := int(t.summary().positive)
	if k == 0 {
		return -1
	}
	group, k := t.ranked.descend(rng.IntN(k), func(g *rankGroup) int { return int(g.positive) })
	return vec.AppendPositive(grown(&r.s.scratch.stack, groupSize)[:0], groupOf(t.score, group), group*groupSize)[k]
}

// pickFromBlameTable returns a movable variable with the greatest rank of its blame, or -1.
func (r *Root) pickFromBlameTable(rng *rand.Rand, rank func(amount int) int) int32 {
	if r.blameTable == nil {
		return -1
	}
	best, top, ties := int32(-1), math.MinInt, 0
	for i, id := range r.blameTable.vars {
		if score := rank(r.blameTable.amount[i]); score >= top && r.s.Movable(id) {
			if score > top {
				top, ties = score, 0
			}
			if ties++; ties == 1 || rng.IntN(ties) == 0 {
				best = id
			}
		}
	}
	return best
}

// AppendBlamed appends the movable variables with positive blame, in rising order.
func (r *Root) AppendBlamed(list []int32) []int32 {
	r.readBlame()
	switch t := r.tracker; {
	case t != nil && len(t.score) <= mostScanned:
		return vec.AppendBits(list, t.positives())
	case t != nil:
		t.summary()
		return t.ranked.appendPositive(list, t.score, len(t.ranked.levels)-1, 0)
	case r.blameTable != nil:
		for i, id := range r.blameTable.vars {
			if r.blameTable.amount[i] > 0 && r.s.Movable(id) {
				list = append(list, id)
			}
		}
	}
	return list
}
