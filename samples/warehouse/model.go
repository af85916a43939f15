// Package warehouse solves uncapacitated warehouse location: open sites so that their fixed costs,
// plus the cost of serving each customer from the cheapest open one, are least.
package warehouse

import (
	"io"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/cli"
	"github.com/lslua/lslua/cli/sample"
	"github.com/lslua/lslua/ls"
)

// Sample is the sum of two objectives from the paper's Section 3, with a tabu search.
var Sample = cli.Program{
	Name:    "warehouse",
	Summary: "choose warehouses at the least cost of opening and transport",
	File:    "an OR-Library warehouse file",
	Build:   build,
}

func build(in cli.Input) (*cli.Problem, error) {
	p, err := sample.Load(in, read, generate)
	if err != nil {
		return nil, err
	}

	m := builder.New()
	open := m.Bool("open", len(p.fixed))
	m.Require(open.Sum().Ge(1).Named("some site is open"))
	m.Minimize(open.CondSum(p.fixed).Add(open.MinAssignment(p.serve))).Decimals(p.decimals)
	model, err := m.Close()
	return &cli.Problem{Model: model, Search: search, Print: func(w io.Writer, solution *ls.Solution) {
		sample.Sites(w, solution.Named("open"), p.serve)
	}}, err
}
