package interval

import (
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lslua/lslua/samples/internal/sampletest"
)

func TestAllNotesAndDistancesOccur(t *testing.T) {
	for _, n := range []int{2, 3, 20} {
		v := sampletest.Solve(t, Sample, 100_000, "", "n="+strconv.Itoa(n)).Solution.Named("v")
		all, distances := []int{0}, []int{0}
		for i := 1; i < n; i++ {
			all, distances = append(all, i), append(distances, max(v[i]-v[i-1], v[i-1]-v[i]))
		}
		assert.ElementsMatch(t, all, v)
		assert.ElementsMatch(t, all, distances)
	}
}
