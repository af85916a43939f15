// Package fjsp solves the flexible job shop, where each operation also has a choice of machines.
package fjsp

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
	Name:    "fjsp",
	Summary: "flexible job shop: choose machines and orders for the least makespan",
	File:    "an instance in Brandimarte's format",
	Build:   build,
}

func build(in cli.Input) (*cli.Problem, error) {
	operations, err := sample.Load(in, read, generate)
	if err != nil {
		return nil, err
	}
	horizon, able := 0, make([]ls.Domain, len(operations))
	for i, o := range operations {
		horizon, able[i] = horizon+slices.Max(o.duration), builder.Values(o.machines...)
	}

	m := builder.New()
	start, machine := m.Int("start", len(operations), builder.Range(0, horizon)), m.IntEach("machine", able)
	duration := machine.Map(func(i int, k builder.Expr) builder.Expr { return m.Array(operations[i].duration).Element(k) })
	end := start.Map(func(i int, s builder.Expr) builder.Expr { return s.Add(duration.At(i)) })
	for i, o := range operations {
		if !o.first {
			m.Require(end.At(i - 1).Le(start.At(i)).Named("a job keeps its order"))
		}
	}
	m.Require(start.DisjunctiveOn(duration, machine).Named("machine"))
	m.Minimize(end.Max())
	model, err := m.Close()
	return &cli.Problem{Model: model, Print: printSchedule}, err
}

func printSchedule(w io.Writer, solution *ls.Solution) {
	sample.List(w, "start of each operation", solution.Named("start"))
	sample.Groups(w, "machine %d does", solution.Named("machine"), nil)
}
