package engine

import (
	"math"

	"github.com/lslua/lslua/internal/engine/vec"
)

const (
	groupBits = 5
	groupSize = 1 << groupBits
	// mostScanned is the number of variables up to which a vector scan beats the tree.
	mostScanned = vec.Block
)

// ranking is a tree over the scores of a tracker, which finds the greatest without a scan.
// A change only marks its group; the groups are summed up again when someone asks.
type ranking struct {
	levels []rankLevel // from the groups of scores up to a single root
}

type rankLevel struct {
	groups []rankGroup
	stale  []int32
}

type rankGroup struct {
	top      int
	ties     int32 // how many scores equal top
	positive int32 // how many are above 0
	stale    bool
}

func newRanking(scores int) *ranking {
	r := &ranking{}
	for n := scores; n > 1; {
		n = (n + groupSize - 1) / groupSize
		r.levels = append(r.levels, rankLevel{make([]rankGroup, n), make([]int32, 0, n)})
	}
	for id := 0; id < scores; id += groupSize {
		r.touch(int32(id))
	}
	return r
}

func (r *ranking) touch(id int32) { r.levels[0].mark(id >> groupBits) }

func (l *rankLevel) mark(group int32) {
	if g := &l.groups[group]; !g.stale {
		g.stale, l.stale = true, append(l.stale, group)
	}
}

func groupOf[T any](items []T, group int) []T {
	return items[group*groupSize : min(len(items), (group+1)*groupSize)]
}

// refresh returns the summary of all scores.
func (r *ranking) refresh(scores []int) rankGroup {
	for depth := range r.levels {
		level := &r.levels[depth]
		for _, group := range level.stale {
			var sum rankGroup
			if depth == 0 {
				part := groupOf(scores, int(group))
				sum.top = vec.Max(part)
				sum.ties, sum.positive = int32(vec.CountEqual(part, sum.top)), int32(vec.CountPositive(part))
			} else {
				sum = merge(groupOf(r.levels[depth-1].groups, int(group)))
			}
			old := &level.groups[group]
			if old.stale = false; *old != sum && depth+1 < len(r.levels) {
				r.levels[depth+1].mark(group >> groupBits)
			}
			*old = sum
		}
		level.stale = level.stale[:0]
	}
	return r.levels[len(r.levels)-1].groups[0]
}

func merge(groups []rankGroup) rankGroup {
	sum := rankGroup{top: math.MinInt}
	for i := range groups {
		sum.top = max(sum.top, groups[i].top)
		sum.positive += groups[i].positive
	}
	for i := range groups {
		sum.ties += groups[i].ties * int32(Bit(groups[i].top == sum.top))
	}
	return sum
}

// descend finds the group of scores that holds the k-th of the scores that count counts, and its rank there.
func (r *ranking) descend(k int, count func(*rankGroup) int) (group, rank int) {
	for depth := len(r.levels) - 2; depth >= 0; depth-- {
		for group *= groupSize; ; group++ {
			n := count(&r.levels[depth].groups[group])
			if k < n {
				break
			}
			k -= n
		}
	}
	return group, k
}

// appendPositive lists the scores above 0 under one group.
func (r *ranking) appendPositive(list []int32, scores []int, depth, group int) []int32 {
	if r.levels[depth].groups[group].positive == 0 {
		return list
	}
	if depth == 0 {
		return vec.AppendPositive(list, groupOf(scores, group), group*groupSize)
	}
	for i := range groupOf(r.levels[depth-1].groups, group) {
		list = r.appendPositive(list, scores, depth-1, group*groupSize+i)
	}
	return list
}

func (t *tracker) summary() rankGroup {
	if t.ranked == nil {
		t.ranked = newRanking(len(t.score))
	}
	return t.ranked.refresh(t.score)
}
