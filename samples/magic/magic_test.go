package magic

import (
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lslua/lslua/samples/internal/sampletest"
)

func TestEachNumberCountsItsPlace(t *testing.T) {
	for _, n := range []int{4, 7, 30} {
		series := sampletest.Solve(t, Sample, 100_000, "", "n="+strconv.Itoa(n)).Solution.Named("magic")
		counts := make([]int, n)
		for _, v := range series {
			counts[v]++
		}
		assert.Equal(t, counts, series)
	}
}
