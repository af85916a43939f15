package flowshop

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lslua/lslua/samples/internal/sampletest"
)

const small = "4 2 99 0 0\n5 1 9 3\n2 6 7 8\n"

// On two machines Johnson's rule is optimal: the second never waits after the first job.
func TestFindsTheOptimum(t *testing.T) {
	outcome := sampletest.Solve(t, Sample, 10, sampletest.File(t, small))
	assert.Equal(t, []int{24}, outcome.Objectives)
	assert.Equal(t, 2, outcome.Solution.Named("order")[0])
}

func TestReadsTaillardsOwnLayout(t *testing.T) {
	text := "number of jobs, number of machines :\n 2 2 1 9 8\nprocessing times :\n 1 2\n 3 4\n"
	assert.Equal(t, [][]int{{1, 2}, {3, 4}}, sampletest.Read(t, read, text))
}

func TestRefusesBadFiles(t *testing.T) {
	sampletest.Refuses(t, read, map[string]string{
		"":               "1: expected the number of jobs",
		"9000 900\n1 2":  "1: expected 900 rows of times",
		"2 1\n10 -20":    "2: expected a processing time",
		"2 1\n10 20\n30": "3: expected the end of the file",
	})
}

func FuzzRead(f *testing.F) {
	sampletest.Fuzz(f, Sample, read, func([][]int) bool { return true }, small, "1 1\n0")
}
