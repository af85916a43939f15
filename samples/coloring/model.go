// Package coloring colours the vertices of a graph so that the ends of each edge differ.
package coloring

import (
	"fmt"
	"io"
	"slices"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/cli"
	"github.com/lslua/lslua/cli/sample"
	"github.com/lslua/lslua/ls"
)

// Sample colours a graph with k colours, or with as few as it can.
var Sample = cli.Program{
	Name:    "coloring",
	Summary: "colour a graph so that neighbours differ",
	File:    "a DIMACS graph (.col)",
	Params:  []cli.Param{{Name: "k", Help: "the number of colours; without it, as few as possible"}},
	Build:   build,
}

// mostChoices limits vertices times colours, the size of the search's tables.
const mostChoices = 200_000_000

func build(in cli.Input) (*cli.Problem, error) {
	g, err := sample.Load(in, read, generate)
	if err != nil {
		return nil, err
	}
	var start []int
	var k int
	if _, given := in.Params["k"]; !given {
		start = g.greedyColors()
		k = slices.Max(start)
	} else if k, err = in.Int("k", 1, mostVertices); err != nil {
		return nil, err
	}
	if g.vertices*k > mostChoices {
		return nil, fmt.Errorf("%d vertices times %d colours is past the limit of %d; give a smaller -p k", g.vertices, k, mostChoices)
	}

	m := builder.New()
	color := m.Int("color", g.vertices, builder.Range(1, k))
	for _, e := range g.edges {
		m.Require(color.At(e[0]).Ne(color.At(e[1])).Named(fmt.Sprintf("edge %d-%d", e[0]+1, e[1]+1)))
	}
	search := searchFixed
	if start != nil {
		m.Minimize(color.MinNbDistinct())
		search = searchFewest(start)
	}
	model, err := m.Close()
	return &cli.Problem{Model: model, Search: search, Print: printClasses}, err
}

// greedyColors gives each vertex in turn the least colour that its earlier neighbours lack.
func (g graph) greedyColors() []int {
	earlier := make([][]int, g.vertices)
	for _, e := range g.edges {
		earlier[e[1]] = append(earlier[e[1]], e[0])
	}
	colors, takenFor := make([]int, g.vertices), slices.Repeat([]int{-1}, g.vertices+1)
	for v := range colors {
		for _, u := range earlier[v] {
			takenFor[colors[u]] = v
		}
		for colors[v] = 1; takenFor[colors[v]] == v; {
			colors[v]++
		}
	}
	return colors
}

func printClasses(w io.Writer, solution *ls.Solution) {
	sample.Groups(w, "colour %d", solution.Named("color"), nil)
}
