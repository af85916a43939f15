// Package opb solves pseudo-Boolean problems, such as Walser's 0-1 models of the ACC basketball schedule.
package opb

import (
	"fmt"
	"io"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/cli"
	"github.com/lslua/lslua/cli/sample"
	"github.com/lslua/lslua/heuristics"
	"github.com/lslua/lslua/ls"
)

// Sample runs Walser's integer search, and leaves a problem with an objective to Solve.
var Sample = cli.Program{
	Name:    "opb",
	Summary: "a 0-1 integer program, such as the ACC basketball schedule",
	File:    "a pseudo-Boolean file (.opb)",
	Build:   build,
}

var relations = map[string]func(builder.Expr, builder.Operand) builder.Constraint{
	"=": builder.Expr.Eq, ">=": builder.Expr.Ge, "<=": builder.Expr.Le, ">": builder.Expr.Gt, "<": builder.Expr.Lt,
}

func build(in cli.Input) (*cli.Problem, error) {
	p, err := sample.Load(in, read, generate)
	if err != nil {
		return nil, err
	}

	m := builder.New()
	x := m.Bool("x", p.variables)
	literal := func(l int) builder.Expr {
		if l < 0 {
			return m.Const(1).Sub(x.At(-l - 1))
		}
		return x.At(l - 1)
	}
	sum := func(terms []term) builder.Expr {
		coefficients := make([]int, len(terms))
		return m.ArrayOf(len(terms), func(i int) builder.Expr {
			product := literal(terms[i].literals[0])
			for _, l := range terms[i].literals[1:] {
				product = product.Mul(literal(l))
			}
			coefficients[i] = terms[i].coefficient
			return product
		}).WeightedSum(coefficients)
	}
	for i, r := range p.rows {
		m.Require(relations[r.relation](sum(r.terms), r.bound).Named(fmt.Sprintf("row %d", i+1)))
	}
	problem := &cli.Problem{Print: printOnes}
	switch p.sense {
	case "min:":
		m.Minimize(sum(p.objective))
	case "max:":
		m.Maximize(sum(p.objective))
	default:
		problem.Search = heuristics.Walser
	}
	problem.Model, err = m.Close()
	return problem, err
}

func printOnes(w io.Writer, solution *ls.Solution) {
	sample.List(w, "variables at 1", sample.Places(solution.Named("x"), 1))
}
