// Package cnf satisfies a Boolean formula in conjunctive normal form.
package cnf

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
	Name:    "cnf",
	Summary: "satisfy a Boolean formula",
	File:    "a DIMACS formula (.cnf)",
	Build:   build,
}

func build(in cli.Input) (*cli.Problem, error) {
	f, err := sample.Load(in, read, generate)
	if err != nil {
		return nil, err
	}

	m := builder.New()
	x := m.Bool("x", f.variables)
	for c, clause := range f.clauses {
		literals := m.ArrayOf(len(clause), func(i int) builder.Expr {
			if clause[i] < 0 {
				return m.Const(1).Sub(x.At(-clause[i] - 1))
			}
			return x.At(clause[i] - 1)
		})
		m.Require(literals.Sum().Ge(1).Named(fmt.Sprintf("clause %d", c+1)))
	}
	model, err := m.Close()
	return &cli.Problem{Model: model, Print: printTrue}, err
}

func printTrue(w io.Writer, solution *ls.Solution) {
	sample.List(w, "true variables", sample.Places(solution.Named("x"), 1))
}
