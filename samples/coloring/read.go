package coloring

import (
	"math"
	"strings"

	"github.com/lslua/lslua/cli/sample"
	"github.com/lslua/lslua/cli/textfile"
)

const mostVertices = 5_000_000

// graph has each edge once, the lower vertex first. Vertices count from 0.
type graph struct {
	vertices int
	edges    [][2]int
}

// read takes the DIMACS format. It drops repeated edges, self-loops and weights.
func read(s *textfile.Scanner) (g graph) {
	stated, listed, seen := -1, 0, map[[2]int]bool{}
	for line := s.NextLine(); line != nil; line = s.NextLine() {
		switch kind := strings.ToLower(line.Word("the kind of line")); {
		case kind[0] == 'c':
		case kind == "p" && stated < 0:
			line.Word(`the format, such as "edge"`)
			g.vertices = line.Int("the number of vertices", 1, mostVertices)
			stated = line.Int("the number of edges", 0, math.MaxInt)
			_ = line.End()
		case stated < 0:
			_ = line.Failf(`expected the header "p edge VERTICES EDGES", found %s`, textfile.Quote(kind))
		case kind == "e":
			u, v := line.Int("a vertex", 1, g.vertices)-1, line.Int("a vertex", 1, g.vertices)-1
			if edge := [2]int{min(u, v), max(u, v)}; u != v && !seen[edge] {
				g.edges, seen[edge] = append(g.edges, edge), true
			}
			if listed++; line.More() {
				line.Float("the edge's weight")
			}
			_ = line.End()
		case kind != "n" && kind != "d" && kind != "v" && kind != "x": // weights, geometry and notes on the generator
			_ = line.Failf(`expected an edge "e VERTEX VERTEX", found %s`, textfile.Quote(kind))
		}
	}
	// Published headers count the lines, the distinct edges, or both directions of each.
	if stated < 0 {
		_ = s.Failf(`expected the header "p edge VERTICES EDGES", found the end of the file`)
	} else if stated != listed && stated != len(g.edges) && stated != 2*listed {
		_ = s.Failf("expected %d edges, as the header says, found %d", stated, listed)
	}
	return g
}

// generate joins each pair of 40 vertices with a chance of 3 in 10.
func generate() graph {
	g, dice := graph{vertices: 40}, sample.Dice(1)
	for u := range g.vertices {
		for v := u + 1; v < g.vertices; v++ {
			if dice.Roll(1, 10) <= 3 {
				g.edges = append(g.edges, [2]int{u, v})
			}
		}
	}
	return g
}
