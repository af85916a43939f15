package kmedian

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/samples/internal/sampletest"
)

const small = "4 5 1\n1 2 1\n2 3 2\n3 4 3\n1 4 20\n2 1 4\n"

func TestNoSwapImprovesThePlan(t *testing.T) {
	p, outcome := generate(), sampletest.Solve(t, Sample, 200, "")
	cost := func(sites []int) (total int) {
		for _, row := range p.distance {
			least := math.MaxInt
			for _, site := range sites {
				least = min(least, row[site])
			}
			total += least
		}
		return total
	}
	var sites []int
	for site, open := range outcome.Solution.Named("open") {
		if open == 1 {
			sites = append(sites, site)
		}
	}
	require.Len(t, sites, p.k)
	assert.Equal(t, []int{cost(sites)}, outcome.Objectives)
	for i := range sites {
		for other := range p.distance {
			require.GreaterOrEqual(t, cost(slices.Replace(slices.Clone(sites), i, i+1, other)), cost(sites))
		}
	}
}

func TestDistancesAreShortestPathsOverTheLastOfEachEdge(t *testing.T) {
	assert.Equal(t, instance{1, [][]int{{0, 4, 6, 9}, {4, 0, 2, 5}, {6, 2, 0, 3}, {9, 5, 3, 0}}}, sampletest.Read(t, read, small))
	assert.Equal(t, []int{11}, sampletest.Solve(t, Sample, 100, sampletest.File(t, small)).Objectives)
}

func TestRefusesBadFiles(t *testing.T) {
	sampletest.Refuses(t, read, map[string]string{
		"3 90000000000 1":     "1: expected 90000000000 edges",
		"3 2 4":               "1: expected the number of medians",
		"3 2 1\n1 2 500\n2 3": "3: expected the length of an edge",
		"3 2 1\n1 2 5\n2 4 1": "3: expected a vertex",
		"3 2 1\n1 2 5\n2 1 5": "3: expected a connected graph, but no path joins vertices 1 and 3",
		"2 1 1\n1 2 5\n2 1 5": "3: expected the end of the file",
	})
}

func FuzzRead(f *testing.F) {
	sampletest.Fuzz(f, Sample, read, func(instance) bool { return true }, small, "1 0 1", "2 1 2 1 2 0")
}
