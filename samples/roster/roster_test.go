package roster

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lslua/lslua/samples/internal/sampletest"
)

func TestRosterKeepsTheRulesAtTheClaimedPenalty(t *testing.T) {
	outcome := sampletest.Solve(t, Sample, 200_000, "")
	rows := slices.Collect(slices.Chunk(outcome.Solution.Named("shift"), 14))
	for d := range 14 {
		var staff [4]int
		for _, row := range rows {
			staff[row[d]]++
		}
		assert.Equal(t, [4]int{3, 2, 2, 1}, staff)
	}
	penalty := 0
	for n, row := range rows {
		streak, nights := 0, 0
		for d, shift := range row {
			if streak++; shift == off {
				streak = 0
			} else if shift == night {
				nights++
			}
			assert.LessOrEqual(t, streak, 5)
			assert.True(t, streak < 2 || row[d-1] <= shift)
			if shift != off && slices.Contains(wishedDaysOff(8, 2)[n], d) {
				penalty += 3
			}
			if d%7 == 6 && (shift == off) != (row[d-1] == off) {
				penalty += 2
			}
		}
		penalty += 5 * max(0, nights-2)
	}
	assert.Equal(t, []int{penalty}, outcome.Objectives)
	assert.Contains(t, outcome.Text, "week    1  M T W T F S S  M T W T F S S\nnurse   1  ")
}
