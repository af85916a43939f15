// Package rcpsp schedules a project whose jobs wait for each other and share resources, so that it ends soonest.
package rcpsp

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
	Name:    "rcpsp",
	Summary: "project scheduling: start jobs that share resources for the least makespan",
	File:    "a single-mode PSPLIB instance (.sm)",
	Build:   build,
}

func build(in cli.Input) (*cli.Problem, error) {
	p, err := sample.Load(in, read, generate)
	if err != nil {
		return nil, err
	}
	horizon := 0
	for _, d := range p.duration {
		horizon += d
	}

	m := builder.New()
	start := m.Int("start", len(p.duration), builder.Range(0, horizon))
	end := start.Map(func(j int, s builder.Expr) builder.Expr { return s.Add(p.duration[j]) })
	for j, successors := range p.successors {
		for _, next := range successors {
			m.Require(end.At(j).Le(start.At(next)).Named("precedence"))
		}
	}
	for r, capacity := range p.capacity {
		m.Require(start.Cumulative(p.duration, p.demand[r], capacity).Named(fmt.Sprint("resource ", r+1)))
	}
	m.Minimize(end.Max())
	model, err := m.Close()
	return &cli.Problem{Model: model, Print: printStarts}, err
}

func printStarts(w io.Writer, solution *ls.Solution) {
	sample.List(w, "start of each job", solution.Named("start"))
}
