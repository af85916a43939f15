// Package queens places n queens on an n by n board so that none attacks another.
package queens

import (
	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/cli"
)

// Sample is the model and search of the paper's Figure 2.
var Sample = cli.Program{
	Name:    "queens",
	Summary: "n queens on a board, none attacking another",
	Params:  []cli.Param{{Name: "n", Help: "the number of queens", Default: "8"}},
	Build:   build,
}

func build(in cli.Input) (*cli.Problem, error) {
	n, err := in.Int("n", 1, 10_000_000)
	if err != nil {
		return nil, err
	}

	m := builder.New()
	queen := m.Int("queen", n, builder.Range(1, n))
	m.Require(
		queen.AllDifferent().Named("rows"),
		queen.PlusIndex(1).AllDifferent().Named("rising diagonals"),
		queen.PlusIndex(-1).AllDifferent().Named("falling diagonals"))
	model, err := m.Close()
	return &cli.Problem{Model: model, Search: search, Print: printBoard}, err
}
