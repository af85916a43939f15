package qap

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/samples/internal/sampletest"
)

func cost(q instance, p []int) (total int) {
	for i, from := range p {
		for j, to := range p {
			total += q.flow[i][j] * q.distance[from-1][to-1]
		}
	}
	return total
}

// least tries every way to complete p.
func least(q instance, p []int) int {
	if len(p) == len(q.flow) {
		return cost(q, p)
	}
	best := math.MaxInt
	for place := 1; place <= len(q.flow); place++ {
		if !slices.Contains(p, place) {
			best = min(best, least(q, append(p, place)))
		}
	}
	return best
}

func TestFindsTheOptimumWhicheverMatrixIsSymmetric(t *testing.T) {
	lopsided := [][]int{{2, 0, 7, 1, 0}, {3, 0, 0, 9, 4}, {1, 8, 5, 0, 2}, {0, 6, -3, 0, 1}, {5, 0, 2, 7, 1}}
	even := [][]int{{1, 4, 2, 8, 0}, {4, 0, 3, 1, 6}, {2, 3, 7, 5, 9}, {8, 1, 5, 0, 2}, {0, 6, 9, 2, 3}}
	for _, q := range []instance{{lopsided, even}, {even, lopsided}, {lopsided, lopsided}, {even, even}} {
		text := strings.NewReplacer("[", "", "]", "\n").Replace(fmt.Sprint("5\n", q.flow, q.distance))
		outcome := sampletest.Solve(t, Sample, 20_000, sampletest.File(t, text))
		p := outcome.Solution.Named("p")
		require.ElementsMatch(t, []int{1, 2, 3, 4, 5}, p)
		assert.Equal(t, least(q, nil), cost(q, p))
		assert.Equal(t, []int{cost(q, p)}, outcome.Objectives)
	}
}

func TestSkipsKnownCostsOnTheFirstLine(t *testing.T) {
	const matrices = "\n1 2 3\n4 5 6\n7 8 9\n\n0 1 0 1 0\n1 0 1 0"
	want := instance{[][]int{{1, 2, 3}, {4, 5, 6}, {7, 8, 9}}, [][]int{{0, 1, 0}, {1, 0, 1}, {0, 1, 0}}}
	for _, first := range []string{"3", " 3 20", "3 0 20", "3\n20"} {
		assert.Equal(t, want, sampletest.Read(t, read, first+matrices))
	}
	for _, start := range []string{"2\n0 1", "2 10\n0 1", "2 8 10\n0 1", "2\n10\n0 1", "2 0 1", "2\n0.0 1e0"} {
		assert.Equal(t, instance{[][]int{{0, 1}, {2, 0}}, [][]int{{0, 5}, {6, 0}}}, sampletest.Read(t, read, start+"\n2 0\n0 5\n6 0"), start)
	}
	assert.Equal(t, instance{[][]int{{2}}, [][]int{{3}}}, sampletest.Read(t, read, "1 6\n2\n3"))
}

func TestRefusesBadFiles(t *testing.T) {
	sampletest.Refuses(t, read, map[string]string{
		"90000000000":              "1: expected the number of items",
		"2000\n1 2 3":              "1: expected 4000 rows",
		"2\n10 20 30 40\n10 20":    "3: expected an entry of the second matrix, found the end of the file",
		"2 10\n0 1\n1 0\n0 50\n50": "5: expected an entry of the second matrix",
		"1\n1.5\n2":                "2: expected an entry of the first matrix",
		"1\n1\n2\n3":               "4: expected the end of the file",
	})
}

func FuzzRead(f *testing.F) {
	sampletest.Fuzz(f, Sample, read, func(instance) bool { return true }, "2\n0 1\n2 0\n0 3\n4 0", "1 0 0")
}
