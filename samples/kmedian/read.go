package kmedian

import (
	"math"
	"slices"

	"github.com/lslua/lslua/cli/sample"
	"github.com/lslua/lslua/cli/textfile"
)

const mostVertices, longestEdge = 10_000, 1_000_000_000

type instance struct {
	k        int
	distance [][]int
}

// read takes the OR-Library format: a graph whose shortest paths are the distances. Of a repeated edge, the last counts.
func read(s *textfile.Scanner) (p instance) {
	n := s.Int("the number of vertices", 1, mostVertices)
	edges := s.Int("the number of edges", n-1, math.MaxInt)
	p.k = s.Int("the number of medians", 1, n)
	if !s.Holds(edges, 3, "edges") {
		return p
	}
	length := map[[2]int]int{}
	for i := 0; i < edges && s.Err() == nil; i++ {
		u, v := s.Int("a vertex", 1, n)-1, s.Int("a vertex", 1, n)-1
		length[[2]int{min(u, v), max(u, v)}] = s.Int("the length of an edge", 0, longestEdge)
	}
	if s.End() != nil {
		return p
	}
	g := make(graph, n)
	for e, d := range length {
		g[e[0]], g[e[1]] = append(g[e[0]], arc{e[1], d}), append(g[e[1]], arc{e[0], d})
	}
	for from := range n {
		p.distance = append(p.distance, g.distancesFrom(from))
		if to := slices.Index(p.distance[from], unreached); to >= 0 {
			_ = s.Failf("expected a connected graph, but no path joins vertices %d and %d", from+1, to+1)
			break
		}
	}
	return p
}

// generate asks for 5 medians among 40 points.
func generate() instance {
	dice := sample.Dice(3)
	points := dice.Points(40)
	return instance{5, sample.Distances(points, points)}
}
