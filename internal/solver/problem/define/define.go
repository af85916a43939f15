// Package define decides which variables of a problem a local search moves, and computes the others from those.
package define

import (
	"slices"

	"github.com/lslua/lslua/internal/solver/problem"
)

// Var is a variable of the problem.
type Var = problem.Var

// How says in which way a constraint gives a variable its value.
type How uint8

// The ways.
const (
	Free     How = iota // none does: the search moves it, unless it is fixed
	Function            // it is the Result
	Truth               // it is the Control
	Solved              // an equality is solved for it
	Column              // the other columns of a table determine it
	Tight               // it is as low, or as high, as some inequalities allow
	Either              // a Boolean switches it between two values
	Selected            // it is 1 if a Selector has its number, of Booleans of which exactly one is
)

// Definition gives a variable its value.
type Definition struct {
	How How
	// By lists the constraints that hold by this definition. If Partly is set, they say more, and are still needed.
	By     []int32
	Partly bool
	// At is the variable's position in the constraint. For a Tight one it is -1 for low and 1 for high.
	At int
	// Lookup is set for a Column.
	Lookup *Lookup
	// Branches is set for Either.
	Branches *Branches
}

// Plan has a definition for each variable of a problem, without cycles.
type Plan struct {
	Problem     *problem.Problem
	Definitions []Definition
	// Order lists the variables that are not fixed, each after those that it is computed from.
	Order []Var
	// Absorbed marks the constraints that hold by a definition.
	Absorbed []bool
	// Selectors lists the constraints that the Selected variables come from. The search moves one number for each.
	Selectors []int32
}

// candidate is a definition that can be used once all its inputs have theirs.
type candidate struct {
	Definition
	defines Var
	inputs  []Var
	waiting int
}

// planner takes definitions in the order in which their inputs become known, and frees a variable whenever
// none is ready.
type planner struct {
	*Plan
	p           *problem.Problem
	occurrences [][]int32
	// firm has for each variable one definition that is worth waiting for, or nil.
	firm []*candidate
	// kept marks the variables that are better moved than computed, because moves can keep a global on them true.
	kept []bool
	// rank is a variable's place in the search annotation, from 1, or 0.
	rank []int

	known   []bool
	waiters [][]*candidate
	unknown []int32 // by constraint, for the plain equalities: how many of its variables are not known yet
	passed  int     // how much of Order has been told to those who wait
}

// New returns a plan with every kind of definition.
func New(p *problem.Problem) *Plan {
	b := newPlanner(p)
	b.proposeFunctions()
	b.proposeEither()
	b.proposeTight()
	b.selectOneHots()
	b.order()
	return b.Plan
}

// Equations returns a plan that only follows functions and solves equations. The variables in moved stay free.
func Equations(p *problem.Problem, moved []Var) *Plan {
	b := newPlanner(p)
	for _, x := range moved {
		b.accept(x, Definition{})
	}
	b.proposeFunctions()
	b.order()
	return b.Plan
}

func newPlanner(p *problem.Problem) *planner {
	n := len(p.Domains)
	b := &planner{
		Plan: &Plan{Problem: p, Definitions: make([]Definition, n), Absorbed: make([]bool, len(p.Constraints))},
		p:    p, occurrences: p.Occurrences(), firm: make([]*candidate, n), kept: make([]bool, n), rank: make([]int, n),
		known: make([]bool, n), waiters: make([][]*candidate, n), unknown: make([]int32, len(p.Constraints)),
	}
	for x := range Var(n) {
		b.known[x] = p.Fixed(x)
	}
	b.survey()
	return b
}

// keepable reports whether moves can keep a global true.
func keepable(c *problem.Constraint) bool {
	switch c.Form.(type) {
	case problem.AllDifferent[Var], problem.Circuit[Var], problem.Inverse[Var], problem.Cardinality[Var]:
		return true
	}
	return false
}

func (b *planner) survey() {
	place := 0
	for _, phase := range b.p.Search {
		for _, x := range phase.Vars {
			place++
			if b.rank[x] == 0 && x != b.p.Objective {
				b.rank[x] = place
			}
		}
	}
	for i := range b.p.Constraints {
		c := &b.p.Constraints[i]
		_, isEquation := c.Equation()
		for _, x := range c.Vars {
			if keepable(c) {
				b.kept[x] = true
			} else if isEquation && !b.known[x] {
				b.unknown[i]++
			}
		}
	}
}

// propose adds a definition, unless the variable is fixed or among its own inputs.
func (b *planner) propose(x Var, d Definition, inputs []Var) {
	c := &candidate{Definition: d, defines: x, inputs: inputs}
	if b.known[x] || slices.Contains(inputs, x) {
		return
	}
	for _, input := range inputs {
		if !b.p.Fixed(input) {
			b.waiters[input] = append(b.waiters[input], c)
			c.waiting++
		}
	}
	if b.firm[x] == nil {
		b.firm[x] = c
	}
	if c.waiting == 0 {
		b.accept(x, d)
	}
}

// accept gives a variable its definition, unless it has one or the constraint is taken.
func (b *planner) accept(x Var, d Definition) {
	if b.known[x] || d.How != Selected && slices.ContainsFunc(d.By, func(i int32) bool { return b.Absorbed[i] }) {
		return
	}
	for _, i := range d.By {
		b.Absorbed[i] = !d.Partly
	}
	b.known[x], b.Definitions[x], b.Order = true, d, append(b.Order, x)
}
