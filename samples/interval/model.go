// Package interval finds an all-interval series: an order of 0 to n-1 in which the distances between neighbours all differ.
package interval

import (
	"io"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/cli"
	"github.com/lslua/lslua/cli/sample"
	"github.com/lslua/lslua/ls"
)

// Sample is the model and search of the paper's Figure 9.
var Sample = cli.Program{
	Name:    "interval",
	Summary: "an all-interval series: 0 to n-1 with all steps of different sizes",
	Params:  []cli.Param{{Name: "n", Help: "the length of the series", Default: "12"}},
	Build:   build,
}

func build(in cli.Input) (*cli.Problem, error) {
	n, err := in.Int("n", 2, 10_000)
	if err != nil {
		return nil, err
	}

	m := builder.New()
	v := m.Int("v", n, builder.Range(0, n-1))
	distance := m.ArrayOf(n-1, func(i int) builder.Expr { return v.At(i + 1).Sub(v.At(i)).Abs() })
	m.Require(v.AllDifferent().Named("notes"), distance.AllDifferent().Named("distances"))
	// Few pairs are far apart, so the long distances are the hard ones to find.
	weight := m.ArrayOf(n-1, func(i int) builder.Expr { return m.Const((i + 1) * (i + 1) * (i + 1)) })
	missing := distance.MaxNbDistinctWeighted(builder.Range(1, n-1), weight)
	model, err := m.Close()
	return &cli.Problem{Model: model, Search: search(missing), Print: printSeries}, err
}

func printSeries(w io.Writer, solution *ls.Solution) {
	v := solution.Named("v")
	distances := make([]int, len(v)-1)
	for i := range distances {
		distances[i] = max(v[i+1]-v[i], v[i]-v[i+1])
	}
	sample.List(w, "series", v)
	sample.List(w, "distances", distances)
}
