package opb

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/samples/internal/sampletest"
)

const small = "* #variable= 4 #constraint= 3\nmin: +3 x1 -2 ~x2 +5 x3 x4 +1 x4;\n+1 x1 +1 x2\n +1 x3 >= 2 ;\n+1 x2 +1 ~x3 = 1;\n+4000000000000 x1 <= 4000000000000;\n"

func TestEveryTeamPlaysOnceARound(t *testing.T) {
	x := sampletest.Solve(t, Sample, 100_000, "").Solution.Named("x")
	busy := map[[2]int]bool{}
	for a := range 6 {
		for b := a + 1; b < 6; b++ {
			require.ElementsMatch(t, []int{0, 0, 0, 0, 1}, x[:5])
			for round, played := range x[:5] {
				if played == 1 {
					busy[[2]int{a, round}], busy[[2]int{b, round}] = true, true
				}
			}
			x = x[5:]
		}
	}
	assert.Len(t, busy, 6*5)
}

func TestOptimises(t *testing.T) {
	outcome := sampletest.Solve(t, Sample, 5000, sampletest.File(t, small))
	assert.Equal(t, []int{0, 1, 1, 0}, outcome.Solution.Named("x"))
	assert.Equal(t, []int{0}, outcome.Objectives)
	outcome = sampletest.Solve(t, Sample, 5000, sampletest.File(t, "max: 2 x1 3 x2 4 ~x1 x3;\n1 x2 1 x3 < 2;\n1 x1 1 x3 > 0;"))
	assert.Equal(t, []int{5}, outcome.Objectives)
}

func TestReadsThePublishedForms(t *testing.T) {
	want := program{2, []row{{[]term{{2, []int{1}}, {-3, []int{-2}}}, ">=", -1}}, "min:", []term{{1, []int{1, 2}}}}
	for _, text := range []string{
		"min: +1 x1 x2 ;\n+2 x1 -3 ~x2 >= -1 ;", "min:1*x1*x2;+2*x1-3*~x2>=-1;", "MIN: + 1 X1 X2;\n* note\n2 x1\n- 3\n~x2\n>=\n-1\n;",
		"* #variable= 2 #constraint= 1 #product= 1 sizeproduct= 2\nmin: 1 x1 x2;\n2 x1 -3 ~x2 >= -1;",
	} {
		assert.Equal(t, want, sampletest.Read(t, read, text))
	}
}

func TestRefusesBadFiles(t *testing.T) {
	sampletest.Refuses(t, read, map[string]string{
		"* nothing":                  "1: expected a row",
		"1 x1 >= 1;\n1 x2 >= 1":      "2: expected the rest of a row",
		"1 x1 >= 1\n1 x2 >= 1;":      `2: expected ";" after the bound`,
		"1 x1;":                      `1: expected ">="`,
		"x1 >= 1;":                   "1: expected a coefficient such as",
		"1.5 x1 >= 1;":               "1: expected a variable such as",
		"1 x0 >= 1;":                 "1: expected a variable from x1",
		"1 x1 >= x2;":                "1: expected the row's bound",
		"min: 1 x1;\nmin: 1 x2;":     "2: expected a coefficient",
		"99999999999999999999 x1=1;": "1: expected a coefficient, a whole number from",
		"* #variable= 90000000000 #constraint= 1":   "1: expected the number of variables",
		"* #variable= 1 #constraint= 2\n1 x1 >= 1;": "2: expected 2 rows",
		"* #variable= 1 #constraint= 1\n1 x2 >= 1;": "2: expected a variable from x1 to x1",
	})
}

func FuzzRead(f *testing.F) {
	sampletest.Fuzz(f, Sample, read, func(p program) bool { return p.variables < 100 }, small, "min:;>=1;1 x1=0;", "1 ~ x1\v\u0085>1;")
}
