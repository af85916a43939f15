package rcpsp

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lslua/lslua/samples/internal/sampletest"
)

// Jobs 2 and 3 fit side by side, and job 4 beside neither.
const small = `****
jobs (incl. supersource/sink ):  5
RESOURCES
  - renewable                 :  1   R
  - nonrenewable              :  0   N
  - doubly constrained        :  0   D
PRECEDENCE RELATIONS:
jobnr.    #modes  #successors   successors
   1        1          3           2   3   4
   2        1          1           5
   3        1          1           5
   4        1          1           5
   5        1          0
****
REQUESTS/DURATIONS:
jobnr. mode duration  R 1
------
  1      1     0       0
  2      1     3       2
  3      1     4       2
  4      1     5       3
  5      1     0       0
****
RESOURCEAVAILABILITIES:
  R 1
    4
****
`

func TestFindsTheOptimum(t *testing.T) {
	outcome := sampletest.Solve(t, Sample, 100, sampletest.File(t, small))
	assert.Equal(t, []int{9}, outcome.Objectives)
	assert.Equal(t, 9, outcome.Solution.Named("start")[4])
}

func TestRefusesBadFiles(t *testing.T) {
	with := func(old, text string) string { return strings.Replace(small, old, text, 1) }
	sampletest.Refuses(t, read, map[string]string{
		"5 1":                            `1: expected a line that starts with "jobs"`,
		with("):  5", "): x"):            "2: expected a colon and a number",
		with("0   N", "2   N"):           "5: the project has nonrenewable resources",
		with("2   3   4", "2   3   6"):   "9: expected a successor",
		with("2        1", "2        3"): "10: expected the number of modes",
		with("  4      1", "  7      1"): "21: expected the number of the next job",
	})
}

func FuzzRead(f *testing.F) {
	sampletest.Fuzz(f, Sample, read, func(project) bool { return true }, small)
}
