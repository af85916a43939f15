package jobshop

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lslua/lslua/samples/internal/sampletest"
)

// Machine 1 has 9 units of work, and only the second job can begin on it.
const small = "# two jobs\n2 2\n0 3 1 4\n1 5 0 2\n"

func TestFindsTheOptimum(t *testing.T) {
	outcome := sampletest.Solve(t, Sample, 100, sampletest.File(t, small))
	assert.Equal(t, []int{9}, outcome.Objectives)
	assert.Equal(t, "job 1 starts at: 0 5\njob 2 starts at: 0 5\n", outcome.Text)
}

func TestRefusesBadFiles(t *testing.T) {
	sampletest.Refuses(t, read, map[string]string{
		"0 2":                 "1: expected the number of jobs",
		"9000 9000\n0 1":      "1: expected 9000 jobs",
		"1 2\n0 3 7 4":        "2: expected a machine",
		"1 2\n0 3 1 -4":       "2: expected a duration",
		"1 2\n0 3 1 4\n0 1 1": "3: expected the end of the file",
	})
}

func FuzzRead(f *testing.F) {
	sampletest.Fuzz(f, Sample, read, func(instance) bool { return true }, small, "1 1\n0 0")
}
