package sample

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestDiceGiveLehmersSequence(t *testing.T) {
	dice := Dice(1)
	for range 10_000 {
		dice.Roll(0, 1)
	}
	assert.Equal(t, Dice(399268537), dice)
}

func TestListWrapsAndStops(t *testing.T) {
	var out strings.Builder
	List(&out, "v", slices.Repeat([]int{123}, mostListed+5))
	assert.Equal(t, mostListed, strings.Count(out.String(), "123"))
	assert.Contains(t, out.String(), "and 5 more")
	for line := range strings.SplitSeq(out.String(), "\n") {
		assert.LessOrEqual(t, len(line), lineWidth)
	}
}

func TestGroupsRiseByValue(t *testing.T) {
	var out strings.Builder
	Groups(&out, "on %d", []int{30, 4, 30}, []int{7, 8, 9})
	assert.Equal(t, "on 4: 8\non 30: 7 9\n", out.String())
}
