package fjsp

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lslua/lslua/samples/internal/sampletest"
)

// The first job takes the slower machine at first, since the second needs the other for long.
const small = "2 2 1.3\n2 2 1 2 2 3 1 2 4\n1 1 1 6\n"

func TestFindsTheOptimum(t *testing.T) {
	outcome := sampletest.Solve(t, Sample, 100, sampletest.File(t, small))
	assert.Equal(t, []int{7}, outcome.Objectives)
	assert.Equal(t, []int{2, 2, 1}, outcome.Solution.Named("machine"))
}

func TestRefusesBadFiles(t *testing.T) {
	sampletest.Refuses(t, read, map[string]string{
		"":                  "1: expected the number of jobs",
		"1 2\n1 0":          "2: expected the number of an operation's machines",
		"1 2\n1 1 3 5":      "2: expected a machine",
		"1 2\n1 2 1 5 1 6":  "2: an operation has machine 1 twice",
		"2 2\n1 1 1 5":      "2: expected the number of a job's operations",
		"1 2\n1 1 1 5\n1 1": "3: expected the end of the file",
	})
}

func FuzzRead(f *testing.F) {
	sampletest.Fuzz(f, Sample, read, func([]operation) bool { return true }, small, "1 1\n1 1 0 0")
}
