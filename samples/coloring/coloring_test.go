package coloring

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lslua/lslua/samples/internal/sampletest"
)

// A wheel with five spokes needs four colours.
const wheel = "c wheel\np edge 6 10\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\ne 6 1\ne 6 2\ne 6 3\ne 6 4\ne 6 5\n"

func TestNeighboursDiffer(t *testing.T) {
	for _, params := range [][]string{{"k=6"}, nil} {
		outcome := sampletest.Solve(t, Sample, 5000, "", params...)
		color, used := outcome.Solution.Named("color"), map[int]bool{}
		for _, e := range generate().edges {
			require.NotEqual(t, color[e[0]], color[e[1]])
			used[color[e[0]]], used[color[e[1]]] = true, true
		}
		assert.Len(t, used, 6)
	}
}

func TestFindsTheFewestColours(t *testing.T) {
	// Greedy colouring gives this path three colours.
	for text, fewest := range map[string]int{wheel: 4, "p edge 3 0": 1, "p edge 4 3\ne 1 3\ne 3 4\ne 4 2": 2} {
		assert.Equal(t, []int{fewest}, sampletest.Solve(t, Sample, 1000, sampletest.File(t, text)).Objectives)
	}
}

func TestReadsThePublishedForms(t *testing.T) {
	for _, text := range []string{
		"p edge 3 2\ne 1 2\ne 3 2", "p col 3 4\ne 1 2\ne 2 1\nc both ways\ne 2 3\ne 3 2", "p edges 3 4\ne 1 2\ne 2 3",
		"p edge 3 3\ne 1 2\ne 2 2\ne 2 3", "c\nP EDGE 3 2\nn 1 7\nE 1 2 5\n\ne\t2\t3 1",
	} {
		assert.Equal(t, graph{3, [][2]int{{0, 1}, {1, 2}}}, sampletest.Read(t, read, text))
	}
}

func TestRefusesBadFiles(t *testing.T) {
	sampletest.Refuses(t, read, map[string]string{
		"":                       "1: expected the header",
		"e 1 2":                  "1: expected the header",
		"p edge 90000000000 1":   "1: expected the number of vertices",
		"p edge 3 3\ne 1 2":      "2: expected 3 edges",
		"p edge 3 1\ne 1":        "2: expected a vertex, found the end of the line",
		"p edge 3 1\ne 1 4":      "2: expected a vertex, a whole number from 1 to 3",
		"p edge 3 1\n1 2":        "2: expected an edge",
		"p edge 3 0\np edge 4 0": "2: expected an edge",
	})
}

func FuzzRead(f *testing.F) {
	sampletest.Fuzz(f, Sample, read, func(g graph) bool { return g.vertices < 100 }, wheel, "p col 1 1\ne 1 1")
}
