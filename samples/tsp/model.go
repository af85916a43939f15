// Package tsp finds a short round trip through all cities.
package tsp

import (
	"fmt"
	"io"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/cli"
	"github.com/lslua/lslua/cli/sample"
	"github.com/lslua/lslua/ls"
)

// Sample has no search of its own.
var Sample = cli.Program{
	Name:    "tsp",
	Summary: "the travelling salesman's shortest tour",
	File:    "a TSPLIB instance (.tsp or .atsp)",
	Build:   build,
}

func build(in cli.Input) (*cli.Problem, error) {
	p, err := sample.Load(in, read, generate)
	if err != nil {
		return nil, err
	}

	m := builder.New()
	next := m.IntEach("next", p.successors())
	m.Require(next.Circuit(0).Named("one round trip"))
	for _, e := range p.fixed {
		taken := next.At(e[0]).Eq(e[1])
		if !p.directed {
			taken = taken.Or(next.At(e[1]).Eq(e[0]))
		}
		m.Require(taken.Satisfaction().Named(fmt.Sprintf("fixed edge %d-%d", e[0]+1, e[1]+1)))
	}
	legs := next.Map(func(city int, to builder.Expr) builder.Expr { return m.Array(p.distance[city]).Element(to) })
	m.Minimize(legs.Sum())
	model, err := m.Close()
	return &cli.Problem{
		Model:      model,
		Print:      func(w io.Writer, solution *ls.Solution) { sample.List(w, "tour", tour(solution)) },
		Report:     func(solution *ls.Solution) any { return map[string][]int{"tour": tour(solution)} },
		FromReport: func(values map[string][]int) (*ls.Solution, error) { return fromTour(model, values["tour"]) },
	}, err
}
