// Package flowshop orders jobs that all pass the same machines in turn, so that the last ends soonest.
package flowshop

import (
	"io"
	"slices"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/cli"
	"github.com/lslua/lslua/cli/sample"
	"github.com/lslua/lslua/ls"
)

// Sample has no search of its own.
var Sample = cli.Program{
	Name:    "flowshop",
	Summary: "permutation flow shop: order the jobs for the least makespan",
	File:    "an instance in Taillard's format",
	Build:   build,
}

func build(in cli.Input) (*cli.Problem, error) {
	times, err := sample.Load(in, read, generate)
	if err != nil {
		return nil, err
	}
	n := len(times[0])

	m := builder.New()
	order := m.Int("order", n, builder.Range(1, n))
	m.Require(order.AllDifferent().Named("each job once"))
	done := slices.Repeat([]builder.Expr{m.Const(0)}, n) // by place, on the machines so far
	for _, row := range times {
		free, time := m.Const(0), m.Array(row)
		for i := range n {
			free = free.Max(done[i]).Add(time.Element(order.At(i).Add(-1)))
			done[i] = free
		}
	}
	m.Minimize(done[n-1])
	model, err := m.Close()
	return &cli.Problem{Model: model, Print: printOrder}, err
}

func printOrder(w io.Writer, solution *ls.Solution) {
	sample.List(w, "order of the jobs", solution.Named("order"))
}
