// Package magic finds a magic series: n numbers, of which the one at place v says how often v occurs.
package magic

import (
	"fmt"
	"io"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/cli"
	"github.com/lslua/lslua/cli/sample"
	"github.com/lslua/lslua/ls"
)

// Sample is the model and search of the paper's Figure 3.
var Sample = cli.Program{
	Name:    "magic",
	Summary: "a magic series: the number at place v says how often v occurs",
	Params:  []cli.Param{{Name: "n", Help: "the length of the series", Default: "20"}},
	Build:   build,
}

func build(in cli.Input) (*cli.Problem, error) {
	n, err := in.Int("n", 1, 2000)
	if err != nil {
		return nil, err
	}

	m := builder.New()
	magic := m.Int("magic", n, builder.Range(0, n-1))
	places := make([]int, n)
	for v := range n {
		m.Require(magic.Eq(v).Exactly(magic.At(v)).Named(fmt.Sprintf("count of %d", v)))
		places[v] = v
	}
	m.Require(magic.WeightedSum(places).Eq(n).Named("total"))
	model, err := m.Close()
	return &cli.Problem{Model: model, Search: search, Print: printSeries}, err
}

func printSeries(w io.Writer, solution *ls.Solution) {
	sample.List(w, "series", solution.Named("magic"))
}
