// Package kmedian chooses k vertices of a graph so that the distances from all vertices to the nearest of them sum to the least.
package kmedian

import (
	"io"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/cli"
	"github.com/lslua/lslua/cli/sample"
	"github.com/lslua/lslua/ls"
)

// Sample is one MinAssignment, with a tabu search over swaps.
var Sample = cli.Program{
	Name:    "kmedian",
	Summary: "choose k sites that are nearest to everyone",
	File:    "an OR-Library p-median file",
	Build:   build,
}

func build(in cli.Input) (*cli.Problem, error) {
	p, err := sample.Load(in, read, generate)
	if err != nil {
		return nil, err
	}

	m := builder.New()
	open := m.Bool("open", len(p.distance))
	m.Require(open.Sum().Eq(p.k).Named("k sites are open"))
	m.Minimize(open.MinAssignment(p.distance))
	model, err := m.Close()
	return &cli.Problem{Model: model, Search: search, Print: func(w io.Writer, solution *ls.Solution) {
		sample.Sites(w, solution.Named("open"), p.distance)
	}}, err
}
