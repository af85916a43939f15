// Package frequency gives radio links frequencies that do not interfere: with as few different ones as possible,
// or at the least cost of the interference that is left.
package frequency

import (
	"errors"
	"fmt"
	"io"

	"github.com/lslua/lslua/builder"
	"github.com/lslua/lslua/cli"
	"github.com/lslua/lslua/cli/sample"
	"github.com/lslua/lslua/ls"
)

// Sample is the models of the paper's Figures 5 and 7, with the search of Figure 8 and two stronger ones.
var Sample = cli.Program{
	Name:    "frequency",
	Summary: "a frequency plan for radio links",
	File:    "a CELAR folder, with var.txt, dom.txt, ctr.txt and cst.txt",
	Params: []cli.Param{
		{Name: "goal", Help: "frequencies (use few) or violations (break rules at the least cost)", Default: "frequencies"},
		{Name: "method", Help: "pairs (move duplex links together) or paper (guided local search, as published)", Default: "pairs"},
	},
	Build: build,
}

var relations = map[string]func(builder.Expr, builder.Operand) builder.Constraint{
	"=": builder.Expr.Eq, ">": builder.Expr.Gt, "<": builder.Expr.Lt,
}

// plan is an instance with its description, from which each search makes the objects that guide it.
type plan struct {
	instance
	m    *builder.Model
	freq builder.Array
	// obeys has a constraint for each rule.
	obeys []builder.Constraint
}

func build(in cli.Input) (*cli.Problem, error) {
	goal, err := in.Choice("goal", "frequencies", "violations")
	if err != nil {
		return nil, err
	}
	method, err := in.Choice("method", "pairs", "paper")
	if err != nil {
		return nil, err
	}
	partial, p := goal == "violations", plan{m: builder.New()}
	if in.File == "" {
		p.instance = generate(partial)
	} else if p.instance, err = readFolder(in.File, partial); err != nil {
		return nil, err
	}

	domains := make([]ls.Domain, len(p.links))
	for i, l := range p.links {
		domains[i] = l.domain
	}
	m := p.m
	p.freq = m.IntEach("freq", domains)
	soft := m.SatisfactionSystem()
	for _, r := range p.rules {
		c := relations[r.relation](p.freq.At(r.a).Sub(p.freq.At(r.b)).Abs(), r.gap).
			Named(fmt.Sprintf("|link %d - link %d| %s %d", p.links[r.a].number, p.links[r.b].number, r.relation, r.gap))
		if p.obeys = append(p.obeys, c); partial && r.level > 0 {
			soft.PostWeighted(p.breakPrice[r.level], c)
		} else {
			m.Require(c.Satisfaction())
		}
	}
	for i, l := range p.links {
		if partial && l.mobility > 0 {
			soft.PostWeighted(p.movePrice[l.mobility], p.freq.At(i).Eq(l.initial).Named(fmt.Sprintf("link %d stays at %d", l.number, l.initial)))
		}
	}

	problem := &cli.Problem{Print: p.printPlan}
	switch {
	case partial && method == "paper":
		return nil, errors.New("-p method=paper only lowers the number of frequencies; leave it out with -p goal=violations")
	case partial:
		m.Minimize(soft)
		problem.Search = p.rebuilding()
	case method == "paper":
		m.Minimize(p.freq.MinNbDistinct())
		problem.Search = p.guided()
	default:
		m.Minimize(p.freq.MinNbDistinct())
		problem.Search = p.narrowing()
	}
	problem.Model, err = m.Close()
	return problem, err
}

func (p instance) printPlan(w io.Writer, solution *ls.Solution) {
	numbers := make([]int, len(p.links))
	for i, l := range p.links {
		numbers[i] = l.number
	}
	sample.Groups(w, "links on %d", solution.Named("freq"), numbers)
}
