package cnf

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/lslua/lslua/samples/internal/sampletest"
)

func TestEveryClauseHolds(t *testing.T) {
	x := sampletest.Solve(t, Sample, 200_000, "").Solution.Named("x")
	for _, clause := range generate().clauses {
		assert.True(t, slices.ContainsFunc(clause, func(l int) bool { return l > 0 && x[l-1] == 1 || l < 0 && x[-l-1] == 0 }), clause)
	}
}

func TestRepeatedAndOpposedLiterals(t *testing.T) {
	outcome := sampletest.Solve(t, Sample, 1000, sampletest.File(t, "p cnf 2 3\n1 -1 0\n-1 -1 0\n1 2 2 0"))
	assert.Equal(t, "true variables: 2\n", outcome.Text)
}

func TestReadsThePublishedForms(t *testing.T) {
	for _, text := range []string{"p cnf 3 2\n1 -2 0\n3 0\n%\n0\n", "c x\np  cnf 3  2\n 1\nc y\n-2 0 3", "p cnf 3 2\n1 -2 0\n3 0\n0"} {
		assert.Equal(t, formula{3, [][]int{{1, -2}, {3}}}, sampletest.Read(t, read, text))
	}
}

func TestRefusesBadFiles(t *testing.T) {
	sampletest.Refuses(t, read, map[string]string{
		"c":                        "1: expected the header",
		"1 2 0":                    "1: expected the header",
		"p wcnf 2 1":               `1: expected "cnf"`,
		"p cnf 90000000000 1":      "1: expected the number of variables",
		"p cnf 2 90000000000\n1 0": "2: expected 90000000000 clauses",
		"p cnf 2 1\n1 0\n2 0":      "3: expected 1 clauses",
		"p cnf 2 1\n1 -3 0":        "2: expected a literal, a whole number from -2 to 2",
	})
}

func FuzzRead(f *testing.F) {
	sampletest.Fuzz(f, Sample, read, func(f formula) bool { return f.variables < 100 }, "c x\np cnf 3 2\n1 -2 0\n3 0\n%\n0", "p cnf 0 1\n0")
}
