package ls

import (
	"math"
	"math/rand/v2"
)

// SelectMin returns an i below n with the least score, or -1 if there is none. Ties break uniformly at random.
// Only those for which keep returns true take part; a nil keep keeps all.
func SelectMin(rng *rand.Rand, n int, score func(i int) int, keep func(i int) bool) int {
	best, least, ties := -1, math.MaxInt, 0
	for i := range n {
		if keep != nil && !keep(i) {
			continue
		}
		if s := score(i); s < least {
			best, least, ties = i, s, 1
		} else if s == least {
			if ties++; rng.IntN(ties) == 0 {
				best = i
			}
		}
	}
	return best
}

// SelectMax is [SelectMin] for the greatest score.
func SelectMax(rng *rand.Rand, n int, score func(i int) int, keep func(i int) bool) int {
	return SelectMin(rng, n, func(i int) int { return ^score(i) }, keep)
}

// SelectRandom returns a uniformly chosen i below n for which keep returns true, or -1. A nil keep keeps all.
func SelectRandom(rng *rand.Rand, n int, keep func(i int) bool) int {
	if keep == nil && n > 0 {
		return rng.IntN(n)
	}
	return SelectMin(rng, n, func(int) int { return 0 }, keep)
}
