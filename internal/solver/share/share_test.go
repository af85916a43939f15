package share

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTurnsFollowSharesAndSuccess(t *testing.T) {
	s := Scheduler{Favour: 4, Memory: 10}
	shares, turns := []float64{1, 2, 1, 1}, make([]int, 4)
	for range shares {
		s.Add()
	}
	const improving, late = 2, 3
	for turn := range 1000 {
		i := s.Next(func(i int) bool { return i != late || turn >= 900 })
		turns[i]++
		s.Charge(i, 1, shares[i], i == improving)
	}
	assert.InDelta(t, 2*turns[0], turns[1], 2)
	assert.Greater(t, turns[improving], 3*turns[0])
	assert.Less(t, turns[late], 20, "it does not make up for the turns that it sat out")
	assert.Equal(t, 1.0, s.Lead(improving))
	assert.Equal(t, -1, s.Next(func(int) bool { return false }))
}
