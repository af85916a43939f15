// Package cars orders the cars on an assembly line so that no station for an option is overloaded.
package cars

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/cli"
	"github.com/lslua/lslua/cli/sample"
	"github.com/lslua/lslua/ls"
)

// Sample has no search of its own.
var Sample = cli.Program{
	Name:    "cars",
	Summary: "sequence cars on an assembly line",
	File:    "a CSPLib car sequencing instance",
	Build:   build,
}

func build(in cli.Input) (*cli.Problem, error) {
	p, err := sample.Load(in, read, generate)
	if err != nil {
		return nil, err
	}

	m := builder.New()
	slot := m.Int("slot", p.cars, builder.Values(p.classes...))
	m.Require(slot.GlobalCardinality(p.classes, p.demand, p.demand).Named("demand"))
	for i, o := range p.options {
		if len(o.classes) > 0 {
			// A line shorter than the window is one window.
			fits := slot.Sequence(builder.Values(o.classes...), min(o.window, p.cars), 0, o.most)
			m.Require(fits.Named(fmt.Sprintf("option %d: at most %d in %d", i+1, o.most, o.window)))
		}
	}
	model, err := m.Close()
	return &cli.Problem{Model: model, Print: p.printLine}, err
}

// printLine marks the cars that have each option, if the line fits on the screen.
func (p instance) printLine(w io.Writer, solution *ls.Solution) {
	const longestDrawn = 200
	slots := solution.Named("slot")
	sample.List(w, "class of each car", slots)
	for i := 0; i < len(p.options) && p.cars <= longestDrawn; i++ {
		marks := bytes.Repeat([]byte{'.'}, p.cars)
		for car, class := range slots {
			if slices.Contains(p.options[i].classes, class) {
				marks[car] = '#'
			}
		}
		fmt.Fprintf(w, "option %d, %d in %d: %s\n", i+1, p.options[i].most, p.options[i].window, marks)
	}
}
